//! Prints a paradigm as tables for a terminal, for `generate` and `add`.
//!
//! A cell holds all its forms: the dative singular of *Haus* has *Haus* and *Hause*.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vollform_build_lexicon::dialogue::Language;
use vollform_corpus::TableLayout;
use vollform_runtime::inflection::{Cell, Paradigm, ParadigmTable, Title};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::Stts;

/// Reads the value of `--language`.
pub fn languages() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(["de", "en"]).map(|name| match name.as_str() {
        "de" => Language::German,
        _ => Language::English,
    })
}

/// The tables of a paradigm, with rare forms in brackets. Without `all`, a verb's declined and
/// compared participles are left out. A verb's perfect comes last.
pub fn print_paradigm(
    lexicon: &Lexicon,
    paradigm: &Paradigm,
    language: Language,
    all: bool,
) -> String {
    let is_verb = |table: &&ParadigmTable| {
        let mut variants = table.cells.iter().flatten().flatten();
        variants.any(|variant| !matches!(variant.tag.stts(), Stts::Adja | Stts::Adjd))
    };
    let is_brief = !all && paradigm.tables.iter().any(|table| is_verb(&table));
    let is_brief = is_brief && paradigm.entries.iter().all(|entry| entry.is_verb());
    let title = |title: &Title| language.title(title).to_owned();
    let layout = TableLayout {
        indent: "  ",
        ..TableLayout::default()
    };
    let mut out = String::new();
    for table in paradigm.tables.iter().filter(|t| !is_brief || is_verb(t)) {
        let has_side = table.rows.iter().any(|row| !title(row).is_empty());
        let side = |text: String| has_side.then_some(text).into_iter();
        let headings = side(String::new()).chain(table.columns.iter().map(title));
        let mut rows = vec![headings.collect::<Vec<_>>()];
        rows.retain(|headings| headings.iter().any(|heading| !heading.is_empty()));
        for (row, cells) in table.rows.iter().zip(&table.cells) {
            rows.push(side(title(row)).chain(cells.iter().map(cell)).collect());
        }
        out.extend(["\n", &title(&table.title), "\n", &layout.align(&rows)]);
    }
    let perfect = lexicon.perfect(paradigm).join(", ");
    if !perfect.is_empty() {
        let heading = title(&Title::new("Perfekt", "Perfect"));
        out.extend(["\n", &heading, "\n", layout.indent, &perfect, "\n"]);
    }
    out
}

fn cell(cell: &Cell) -> String {
    let mut forms = Vec::new();
    for variant in cell {
        let form = variant.separated.as_ref().unwrap_or(&variant.form);
        let form = if variant.rare {
            format!("({form})")
        } else {
            form.clone()
        };
        if !forms.contains(&form) {
            forms.push(form);
        }
    }
    if forms.is_empty() {
        "-".to_owned()
    } else {
        forms.join(", ")
    }
}

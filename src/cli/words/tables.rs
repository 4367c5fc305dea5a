//! Aligned tables for a terminal.

use vollform_runtime::inflection::{Cell, Paradigm, Table, Title};
use vollform_runtime::tag::Stts;

/// A wider column does not push the next one further.
const MAX_WIDTH: usize = 60;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Language {
    #[value(name = "de")]
    German,
    #[default]
    #[value(name = "en")]
    English,
}

impl Language {
    pub fn of(self, title: &Title) -> &str {
        match self {
            Self::German => &title.german,
            Self::English => &title.english,
        }
    }
}

pub fn align(rows: &[Vec<String>], indent: &str) -> String {
    let width = |text: &String| text.chars().count().min(MAX_WIDTH);
    let columns = 0..rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(width)
            .max()
    };
    let widths: Vec<usize> = columns.filter_map(widest).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).filter(|cell| *cell.1 > 0);
        let cells: String = cells
            .map(|(cell, &width)| format!("{cell:width$}  "))
            .collect();
        format!(
            "{indent}{}\n",
            cells.trim_end().replace(char::is_control, "\u{fffd}")
        )
    };
    rows.iter().map(line).collect()
}

/// The tables of a paradigm, with rare forms in brackets. Without `all`, a verb's declined and
/// compared participles are left out.
pub fn print_paradigm(paradigm: &Paradigm, language: Language, all: bool) -> String {
    let is_verb = |table: &&Table| {
        let mut variants = table.cells.iter().flatten().flatten();
        variants.any(|variant| !matches!(variant.tag.stts(), Stts::Adja | Stts::Adjd))
    };
    let is_brief = !all && paradigm.tables.iter().any(|table| is_verb(&table));
    let is_brief = is_brief && paradigm.entries.iter().all(|entry| entry.is_verb());
    let mut out = String::new();
    for table in paradigm
        .tables
        .iter()
        .filter(|table| !is_brief || is_verb(table))
    {
        let headings = table
            .columns
            .iter()
            .map(|title| language.of(title).to_owned());
        let mut rows = vec![
            [String::new()]
                .into_iter()
                .chain(headings)
                .collect::<Vec<_>>(),
        ];
        rows.retain(|headings| headings.iter().any(|heading| !heading.is_empty()));
        for (title, cells) in table.rows.iter().zip(&table.cells) {
            rows.push(
                [language.of(title).to_owned()]
                    .into_iter()
                    .chain(cells.iter().map(cell))
                    .collect(),
            );
        }
        out.extend(["\n", language.of(&table.title), "\n", &align(&rows, "  ")]);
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

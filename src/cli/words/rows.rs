//! Prints the readings of `analyze` and `generate`, one to a row, in each output format.
//!
//! In TSV, a reading of *Häusern* is `Häusern NN Haus Case=Dat|Gender=Neut|Number=Plur`.

use std::fmt::Write;

use foldhash::HashMap;
use vollform_corpus::{CellStyle, TableLayout, escape_xml};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::Tag;
use vollform_runtime::tagset::{Tagset, ud_features};

use crate::cli::guard::{Destination, Guard, OutputOption};
use crate::cli::output_name::Content;

/// A longer word pushes its own row to the right, and not the whole table.
const WIDEST_COLUMN: usize = 60;

/// The columns of a row. Only `analyze` has the last two.
const NAMES: [&str; 6] = ["form", "tag", "lemma", "features", "structure", "source"];

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum RowFormat {
    Table,
    Tsv,
    Csv,
    Jsonl,
    Conllu,
    Vrt,
}

/// The values of `--format`, with the default first.
const FORMATS: &[(RowFormat, Content)] = &[
    (RowFormat::Tsv, Content::Tsv),
    (RowFormat::Csv, Content::Csv),
    (RowFormat::Jsonl, Content::Jsonl),
    (RowFormat::Conllu, Content::Conllu),
    (RowFormat::Vrt, Content::Vrt),
    (RowFormat::Table, Content::Text),
];

#[derive(clap::Args)]
pub struct RowOptions {
    /// The output format [default: by the output's extension, else tsv; on a terminal, table]
    #[arg(long)]
    format: Option<RowFormat>,

    /// The tag set: stts, upos, small or large
    #[arg(long, default_value_t)]
    tagset: Tagset,

    #[command(flatten)]
    destination: OutputOption,
}

impl RowOptions {
    /// Where the rows go, and in which format.
    pub fn open(&self, guard: &Guard) -> anyhow::Result<(Destination, RowFormat)> {
        let (destination, format) = self.destination.open_as(guard, self.format, FORMATS)?;
        let is_shown = self.format.is_none() && destination.is_terminal();
        Ok((
            destination,
            if is_shown { RowFormat::Table } else { format },
        ))
    }

    pub fn printer(&self, format: RowFormat, lexicon: &Lexicon) -> RowPrinter {
        RowPrinter {
            format,
            tagset: self.tagset,
            lexicon: lexicon.clone(),
            printed_tags: HashMap::default(),
        }
    }
}

/// One reading of a form. A form with no reading has a row with no tag.
pub struct ReadingRow<'a> {
    pub form: &'a str,
    pub tag: Option<Tag>,
    pub lemma: &'a str,
    /// The structure and the source, which only `analyze` has.
    pub origin: Option<[&'a str; 2]>,
}

#[derive(Clone)]
pub struct RowPrinter {
    pub format: RowFormat,
    tagset: Tagset,
    lexicon: Lexicon,
    /// Each tag that was met, with its name and its features as they are printed.
    printed_tags: HashMap<Option<Tag>, [String; 2]>,
}

impl RowPrinter {
    /// What stands before the first row. CSV has a header, and in a file a byte-order mark for Excel.
    pub fn header(&self, destination: &Destination, has_origin: bool) -> String {
        if self.format != RowFormat::Csv {
            return String::new();
        }
        let names = NAMES.into_iter().take(if has_origin { 6 } else { 4 });
        let mark = if destination.is_file() {
            "\u{feff}"
        } else {
            ""
        };
        format!("{mark}{}", CellStyle::CSV.row(names))
    }

    /// Prints the rows that belong to one word.
    pub fn print<'a>(
        &mut self,
        word: &str,
        rows: impl Iterator<Item = ReadingRow<'a>>,
        out: &mut String,
    ) {
        let mut table = Vec::new();
        match self.format {
            RowFormat::Conllu => out.extend(["# word = ", word, "\n"]),
            RowFormat::Vrt => out.extend(["<word form=\"", &escape_xml(word), "\">\n"]),
            _ => {}
        }
        for (index, row) in rows.enumerate() {
            let spell = || match row.tag {
                Some(tag) => [
                    self.tagset.display(tag).to_string(),
                    tag.features().to_string(),
                ],
                None => ["_", "_"].map(str::to_owned),
            };
            let [tag, features] = self.printed_tags.entry(row.tag).or_insert_with(spell);
            let [structure, source] = row.origin.unwrap_or_default();
            let columns = [row.form, tag, row.lemma, features, structure, source];
            let columns = &columns[..if row.origin.is_some() { 6 } else { 4 }];
            match self.format {
                RowFormat::Table => table.push(columns.iter().map(|&c| c.to_owned()).collect()),
                RowFormat::Tsv => separated(columns.iter(), out),
                RowFormat::Csv => out.push_str(&CellStyle::CSV.row(columns.iter().copied())),
                RowFormat::Vrt => separated(columns.iter().map(|column| escape_xml(column)), out),
                RowFormat::Jsonl => json(&row, columns, out),
                RowFormat::Conllu => conllu(index + 1, &row, tag, &self.lexicon, out),
            }
        }
        let layout = TableLayout {
            widest: Some(WIDEST_COLUMN),
            ..TableLayout::default()
        };
        match self.format {
            RowFormat::Table => out.extend([&layout.align(&table), "\n"]),
            RowFormat::Conllu => out.push('\n'),
            RowFormat::Vrt => out.push_str("</word>\n"),
            _ => {}
        }
    }
}

fn separated(columns: impl Iterator<Item: AsRef<str>>, out: &mut String) {
    for column in columns {
        out.push_str(column.as_ref());
        out.push('\t');
    }
    out.pop();
    out.push('\n');
}

fn json(row: &ReadingRow<'_>, columns: &[&str], out: &mut String) {
    for (index, (name, &column)) in NAMES.into_iter().zip(columns).enumerate() {
        let value = match (name, row.tag) {
            ("features", Some(tag)) => tag.features().pairs().collect(),
            ("features", None) => serde_json::json!({}),
            ("tag" | "lemma" | "structure", None) => serde_json::Value::Null,
            _ => column.into(),
        };
        let before = if index == 0 { '{' } else { ',' };
        let _ = write!(out, "{before}\"{name}\":{value}");
    }
    out.push_str("}\n");
}

fn conllu(id: usize, row: &ReadingRow<'_>, xpos: &str, lexicon: &Lexicon, out: &mut String) {
    let upos = row.tag.map_or("_", |tag| tag.upos().as_str());
    let features = |tag| ud_features(tag, row.lemma, lexicon.lists()).to_string();
    let features = row.tag.map_or("_".into(), features);
    let misc = row.origin.map_or("_".into(), |[structure, source]| {
        let structure = structure.replace('|', "\\p");
        format!("Source={source}|Structure={structure}")
    });
    let (form, lemma) = (row.form, row.lemma);
    let _ = writeln!(
        out,
        "{id}\t{form}\t{lemma}\t{upos}\t{xpos}\t{features}\t_\t_\t_\t{misc}"
    );
}

//! The names that `--columns` takes, and what each stands for.
//!
//! A name that is none of ours is that of a record's field. `field:tag` is the field *tag*, although
//! we have a column of that name.

use crate::options::{Format, Options};

/// What marks a name as that of a record's field.
pub const FIELD_PREFIX: &str = "field:";

/// What the cells of a column hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Column {
    Document,
    File,
    /// A field of the record, or else a piece of the document's metadata.
    Field(String),
    Lemmas,
    Sentence,
    Position,
    Form,
    Lemma,
    JoinedLemma,
    Tag,
    Upos,
    Features,
    Start,
    End,
    ByteStart,
    ByteEnd,
    TagConfidence,
    Confidence,
    Alternatives,
}

type Named = &'static [(&'static str, Column)];

/// The columns that the CSV of `tag` has unless the user picks others.
pub const USUAL: Named = &[
    ("document", Column::Document),
    ("sentence", Column::Sentence),
    ("position", Column::Position),
    ("form", Column::Form),
    ("lemma", Column::Lemma),
    ("tag", Column::Tag),
    ("upos", Column::Upos),
    ("features", Column::Features),
    ("start", Column::Start),
    ("end", Column::End),
];

/// The columns that `--confidence` adds to those.
pub const CONFIDENCE: Named = &[
    ("tag_confidence", Column::TagConfidence),
    ("confidence", Column::Confidence),
    ("alternatives", Column::Alternatives),
];

const FURTHER: Named = &[
    ("joined_lemma", Column::JoinedLemma),
    ("byte_start", Column::ByteStart),
    ("byte_end", Column::ByteEnd),
    ("file", Column::File),
];

const OF_LEMMATIZE: Named = &[
    ("document", Column::Document),
    ("file", Column::File),
    ("lemmas", Column::Lemmas),
];

/// All columns of ours that a table in `format` can have.
pub fn ours(format: Format) -> impl Iterator<Item = &'static (&'static str, Column)> {
    let groups: &[Named] = match format {
        Format::LemmaCsv => &[OF_LEMMATIZE],
        _ => &[USUAL, FURTHER, CONFIDENCE],
    };
    groups.iter().copied().flatten()
}

/// Whether the output has probabilities, which the tagger works out only if it is asked to.
pub fn asks_for_confidence(options: &Options) -> bool {
    let is_picked = |(own, _): &(&str, _)| options.table.columns.iter().any(|name| name == own);
    options.confidence || options.format != Format::LemmaCsv && CONFIDENCE.iter().any(is_picked)
}

impl Column {
    /// The column that `name` stands for in a table in `format`.
    pub fn named(name: &str, format: Format) -> Self {
        match ours(format).find(|(own, _)| *own == name) {
            Some((_, column)) => column.clone(),
            None => Self::Field(name.strip_prefix(FIELD_PREFIX).unwrap_or(name).into()),
        }
    }
}

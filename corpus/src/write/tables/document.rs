//! The cells of a row that tell of its document: its id, its file, and its fields or metadata.
//!
//! The record `{"id": 7, "ort": "Köln", "text": "…"}` is the document `7`, and has `Köln` in the
//! column `ort`.

use std::borrow::Cow;

use serde_json::Value;

use super::column::Column;
use crate::parse::{Item, Metadata, Record};
use crate::write::print::BlockPlace;

/// The value of the field `name` of `record`, whose block has `text`.
///
/// The name may differ in letter case, or be a path such as `user.name`.
pub fn field_value<'a>(record: &Record, text: &'a str, name: &str) -> Option<Cow<'a, str>> {
    let in_any_case = || {
        let name = name.to_lowercase();
        (record.fields.iter()).find(|field| field.name.of(text).to_lowercase() == name)
    };
    let is_table = record.json.is_none();
    let field = record.field(text, name);
    if let Some(field) = field.or_else(|| is_table.then(in_any_case)?) {
        return Some(field.cell(text).into());
    }
    let (first, path) = name.split_once('.')?;
    let outer = record.field(text, first).filter(|field| field.is_json)?;
    let outer: Value = serde_json::from_str(outer.value.of(text)).ok()?;
    let inner = outer.pointer(&format!("/{}", path.replace('.', "/")))?;
    Some(match inner {
        Value::String(string) => string.clone().into(),
        Value::Null => "".into(),
        other => other.to_string().into(),
    })
}

/// Whether `item` starts a document inside a file of CoNLL-U or VRT, and if so its id or nothing.
pub fn started_document<'a>(item: &Item, text: &'a str) -> Option<&'a str> {
    let lines = match item {
        Item::Markup(tag) => {
            let attributes = tag.of(text).strip_prefix("<text")?;
            let id = attributes.split_once(" id=").and_then(|(_, value)| {
                let quote = value.chars().next()?;
                value.split(quote).nth(1)
            });
            return attributes
                .starts_with([' ', '>'])
                .then(|| id.unwrap_or_default());
        }
        Item::Sentence(sentence) => sentence.rows?,
        Item::Comments(lines) => *lines,
        _ => return None,
    };
    let mut comments = lines
        .of(text)
        .lines()
        .map_while(|line| line.strip_prefix('#'));
    let rest = comments.find_map(|comment| comment.trim_start().strip_prefix("newdoc"))?;
    Some(rest.split_once('=').map_or("", |(_, id)| id.trim()))
}

/// What is known of the document that a row belongs to.
pub struct RowOrigin<'a> {
    pub place: BlockPlace<'a>,
    /// The block's text.
    pub text: &'a str,
    /// The id that the file gives the document, which may be empty.
    pub id: &'a str,
    pub metadata: Metadata,
}

impl<'a> RowOrigin<'a> {
    /// The origin of the first row in the block with `text`.
    pub fn new(place: BlockPlace<'a>, text: &'a str) -> Self {
        Self {
            place,
            text,
            id: place.table.document_id.as_deref().unwrap_or_default(),
            metadata: Metadata::default(),
        }
    }

    /// The cell in `column`, which is empty if that does not tell of the document.
    pub fn cell(&self, column: &Column, record: Option<&Record>) -> Cow<'a, str> {
        match (column, record) {
            (Column::Document, Some(record)) => self.record_id(record),
            (Column::Document, None) if !self.id.is_empty() => self.id.into(),
            (Column::Document | Column::File, _) => self.place.file.into(),
            (Column::Field(name), Some(record)) => {
                field_value(record, self.text, name).unwrap_or_default()
            }
            (Column::Field(name), None) => {
                let found = self.metadata.iter().find(|(own, _)| own == name);
                found.map_or("".into(), |(_, value)| value.clone().into())
            }
            _ => "".into(),
        }
    }

    /// A record without an id has its number, which needs the file's name if there are several.
    fn record_id(&self, record: &Record) -> Cow<'a, str> {
        record
            .id(self.text)
            .unwrap_or_else(|| match self.place.name {
                Some(file) => format!("{file}:{}", record.number).into(),
                None => record.number.to_string().into(),
            })
    }
}

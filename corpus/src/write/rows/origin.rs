//! The cells of a row that tell of its document: its id, its file, and its fields or metadata.
//!
//! The record `{"id": 7, "ort": "Köln", "text": "…"}` is the document `7`, and has `Köln` in the
//! column `ort`.

use std::borrow::Cow;

use crate::parse::{Metadata, Record};
use crate::write::print::BlockPlace;
use crate::write::tables::{Column, field_value};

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

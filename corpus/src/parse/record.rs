//! A record: one row of a table, or one object of a JSON file. One of its fields has the text.
//!
//! The row `7;Es regnet.` under the header `id;text` and the object `{"id": 7, "text": "Es regnet."}`
//! both give a record of two fields. Names and values are places in the text of the record's block,
//! which the methods take as `block`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::Value;

use crate::span::ByteSpan;

/// One cell of a row, or one member of an object.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// In a table without a header, the name is the number of the column.
    pub name: ByteSpan,
    /// A string without its quotes and escapes, or any other JSON value as the input spells it.
    pub value: ByteSpan,
    /// Whether the value is JSON, such as `1.5`, `null` or `[1, 2]`, and no string.
    pub is_json: bool,
}

/// One document in a file of records.
#[derive(Debug)]
pub struct Record {
    /// Its number in its file, from 1. Empty rows do not count, and skipped records do.
    pub number: u64,
    /// All fields in the order of the input, the one with the text too. No two have one name.
    pub fields: Vec<Field>,
    /// Which field is the text. None is if the text lies deeper in the record, or is missing.
    pub text_field: Option<usize>,
    /// The text, which the offsets of its tokens refer to.
    pub text: ByteSpan,
    /// The record as a JSON object on one line, if the input is JSON.
    pub json: Option<ByteSpan>,
}

impl Field {
    /// The value as a table would show it, where JSON's `null` is an empty cell.
    pub fn cell<'a>(&self, block: &'a str) -> &'a str {
        match self.value.of(block) {
            "null" if self.is_json => "",
            value => value,
        }
    }

    /// The value as metadata, with JSON in its shortest spelling.
    fn compact<'a>(&self, block: &'a str) -> Cow<'a, str> {
        let value = self.value.of(block);
        let json = self.is_json.then(|| serde_json::from_str::<Value>(value));
        (json.and_then(Result::ok)).map_or(value.into(), |json| json.to_string().into())
    }
}

impl Record {
    /// The field with exactly this name.
    pub fn field(&self, block: &str, name: &str) -> Option<&Field> {
        (self.fields.iter()).find(|field| field.name.of(block) == name)
    }

    /// Whether `name` is that of the field with the id: `id`, which a table may spell in any case.
    pub fn is_id(&self, name: &str) -> bool {
        name == "id" || self.json.is_none() && name.eq_ignore_ascii_case("id")
    }

    /// The record's id, if it has one that is not empty.
    pub fn id<'a>(&self, block: &'a str) -> Option<Cow<'a, str>> {
        let (_, field) = self.others(block).find(|(name, _)| self.is_id(name))?;
        let id = match field.compact(block) {
            Cow::Borrowed(string) => string.trim().into(),
            json => json,
        };
        Some(id).filter(|id| !id.is_empty())
    }

    /// The names and values of all fields but the text. Those of JSON are sorted by their names.
    pub fn metadata<'a>(&self, block: &'a str) -> Vec<(&'a str, Cow<'a, str>)> {
        let others = self.others(block);
        let pairs = others.map(|(name, field)| (name, field.compact(block)));
        match self.json {
            Some(_) => BTreeMap::from_iter(pairs).into_iter().collect(),
            None => pairs.collect(),
        }
    }

    fn others<'a>(&self, block: &'a str) -> impl Iterator<Item = (&'a str, &Field)> {
        let fields = self.fields.iter().enumerate();
        let others = fields.filter(|&(index, _)| Some(index) != self.text_field);
        others.map(move |(_, field)| (field.name.of(block), field))
    }
}

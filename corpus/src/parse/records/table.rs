//! The columns of a table, and the record that one of its rows makes.

use std::borrow::Cow;
use std::collections::HashSet;

use super::rows::{Cell, Rows};
use crate::parse::batch::Batch;
use crate::parse::record::{Field, Record};
use crate::span::ByteSpan;

/// A row may lack so many cells at its end. The limit keeps a block of tiny rows in a wide table
/// from filling the memory with empty fields.
const MOST_MISSING: usize = 64;

/// What all rows of a table share.
#[derive(Debug)]
pub struct Table {
    pub separator: u8,
    /// The names of the columns, which all differ.
    names: Vec<String>,
    /// How many columns there are up to the last that has a name or the text. A separator at the
    /// end of each row makes one more.
    named: usize,
    text_column: usize,
}

impl Table {
    /// A column with no name in `header` is named by its number, and a second `Note` in the fifth
    /// column is `Note.5`.
    pub fn new(separator: u8, header: &[String], text_column: usize) -> Self {
        let mut taken = HashSet::new();
        let unique = |(name, number): (&String, usize)| {
            let mut name = match name.is_empty() {
                true => number.to_string(),
                false => name.clone(),
            };
            while !taken.insert(name.clone()) {
                name = format!("{name}.{number}");
            }
            name
        };
        let last_named = header.iter().rposition(|name| !name.is_empty());
        Self {
            separator,
            names: header.iter().zip(1..).map(unique).collect(),
            named: last_named.map_or(header.len(), |last| last.max(text_column) + 1),
            text_column,
        }
    }
}

/// Makes records of the rows in one block.
pub struct RowReader<'a> {
    table: &'a Table,
    text: &'a str,
    names: Vec<ByteSpan>,
    cells: Vec<Cell>,
}

impl<'a> RowReader<'a> {
    pub fn new(table: &'a Table, text: &'a str, batch: &mut Batch) -> Self {
        let store = |name: &String| batch.store(|stored| stored.push_str(name));
        Self {
            table,
            text,
            names: table.names.iter().map(store).collect(),
            cells: Vec::new(),
        }
    }

    /// Whether the last row lacked cells that the header names.
    pub fn was_short(&self) -> bool {
        self.cells.len() < self.table.named
    }

    /// The record of the row at `span`, and its text.
    pub fn read(
        &mut self,
        span: ByteSpan,
        number: u64,
        batch: &mut Batch,
    ) -> Result<(Record, Cow<'a, str>), String> {
        let (table, text) = (self.table, self.text);
        let rows = Rows {
            text: &text[..span.range().end],
            separator: table.separator,
            is_whole: true,
        };
        rows.read(span.range().start, &mut self.cells);
        let used = self.cells.iter().rposition(|cell| !cell.is_blank(text));
        let used = used.map_or(0, |last| last + 1);
        let (count, width) = (self.cells.len(), self.names.len());
        if used > width || count <= table.text_column || count + MOST_MISSING < table.named {
            let (cells, mark) = match used > width {
                true => ("cells", "separator"),
                false => (if count == 1 { "cell" } else { "cells" }, "line break"),
            };
            return Err(format!(
                "a row of {count} {cells} in a table of {width} columns; a cell with a {mark} in it needs quotes"
            ));
        }
        let field = |(column, &name): (usize, &ByteSpan)| Field {
            name,
            value: match self.cells.get(column).map(|cell| (cell, cell.value(text))) {
                Some((cell, Cow::Borrowed(_))) => cell.range.clone().into(),
                Some((_, Cow::Owned(value))) => batch.store(|stored| stored.push_str(&value)),
                None => ByteSpan::default(),
            },
            is_json: false,
        };
        let names = self.names[..used.max(table.named)].iter();
        let fields: Vec<_> = names.enumerate().map(field).collect();
        let record = Record {
            number,
            text: fields[table.text_column].value,
            fields,
            text_field: Some(table.text_column),
            json: None,
        };
        Ok((record, self.cells[table.text_column].value(text)))
    }
}

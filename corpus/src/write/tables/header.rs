//! Decides which columns a table has, and checks those that the user names.
//!
//! The columns may depend on the input: `lemmatize` gives records with the fields `id` and `text`
//! the header `id,text,lemmas`. So the blocks pass a [`TableState`] on to each other, in their order.

use std::collections::HashSet;
use std::sync::Arc;

use super::cells::CellStyle;
use super::column::{CONFIDENCE, Column, FIELD_PREFIX, USUAL, ours};
use super::document::{field_value, started_document};
use super::relay::Relay;
use crate::error::{Cause, Fault};
use crate::notice::{Notice, Remark};
use crate::options::{Format, Input, Options};
use crate::parse::document::FIELDS;
use crate::parse::{Batch, Item, Record};
use crate::read::Block;
use crate::write::record::free_name;

/// The columns of one output.
#[derive(Debug)]
pub struct Header {
    pub columns: Vec<Column>,
    /// The row of their names. TSV has none.
    pub row: String,
    /// Whether a file starts with a byte-order mark, without which Excel garbles umlauts.
    pub wants_mark: bool,
}

fn records(batch: &Batch) -> impl Iterator<Item = &Record> {
    batch.items.iter().filter_map(|item| match item {
        Item::RecordStart(record) => Some(record),
        _ => None,
    })
}

/// The names of the fields of all records in `batch`, each where it comes first.
fn field_names<'a>(batch: &Batch, text: &'a str) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    let fields = records(batch).flat_map(|record| &record.fields);
    let names = fields.map(|field| field.name.of(text));
    names.filter(|&name| seen.insert(name)).collect()
}

/// The columns of `lemmatize` for records with `fields`, or for a document without any.
fn lemma_columns(fields: &[&str], has_several_files: bool) -> Vec<(String, Column)> {
    let free = |name| free_name(name, |name| fields.contains(&name));
    let mut columns = Vec::new();
    if fields.is_empty() {
        columns.push(("document".into(), Column::Document));
    } else if has_several_files {
        columns.push((free("file"), Column::File));
    }
    columns.extend((fields.iter()).map(|&name| (name.into(), Column::Field(name.into()))));
    columns.push((free("lemmas"), Column::Lemmas));
    columns
}

impl Header {
    /// The header of an output whose first records have `fields`, if its format is a table.
    pub fn new(options: &Options, fields: &[&str], has_several_files: bool) -> Option<Self> {
        let picked = |name: &String| {
            let title = name.strip_prefix(FIELD_PREFIX).unwrap_or(name);
            (title.to_owned(), Column::named(name, options.format))
        };
        let named: Vec<_> = match (options.format, &options.table.columns[..]) {
            (Format::LemmaCsv, []) => lemma_columns(fields, has_several_files),
            (Format::Csv, []) => {
                let added = if options.confidence { CONFIDENCE } else { &[] };
                let own = |(name, column): &(&str, Column)| (name.to_string(), column.clone());
                USUAL.iter().chain(added).map(own).collect()
            }
            (Format::LemmaCsv | Format::Csv | Format::Tsv, names @ [_, ..]) => {
                names.iter().map(picked).collect()
            }
            _ => return None,
        };
        let (titles, columns): (Vec<String>, _) = named.into_iter().unzip();
        let style = CellStyle::of(options);
        let row = (!style.is_tsv()).then(|| style.row(titles.iter().map(String::as_str)));
        Some(Self {
            columns,
            wants_mark: row.is_some() && !options.table.exact,
            row: row.unwrap_or_default(),
        })
    }

    /// Whether a row has no place for one of `fields`, or for the name of a document without any.
    fn leaves_out(&self, fields: &[&str]) -> bool {
        let names = self.columns.iter().filter_map(|column| match column {
            Column::Field(name) => Some(name.as_str()),
            _ => None,
        });
        let names: HashSet<_> = names.collect();
        let names_file = |column: &Column| matches!(column, Column::Document | Column::File);
        fields.iter().any(|field| !names.contains(field))
            || fields.is_empty() && !self.columns.iter().any(names_file)
    }
}

/// Fails if the user names a column that is neither ours nor a field of a record in `batch`.
fn check(options: &Options, fields: &[&str], batch: &Batch, text: &str) -> Result<(), Fault> {
    let is_record = records(batch).next().is_some();
    let metadata: &[&str] = if is_record { &[] } else { &FIELDS };
    let own_names = || ours(options.format).map(|(name, _)| *name);
    let known = || own_names().chain(metadata.iter().chain(fields).copied());
    let is_known = |name: &str| {
        name.starts_with(FIELD_PREFIX)
            || known().any(|own| own == name)
            || records(batch).any(|record| field_value(record, text, name).is_some())
    };
    let Some(unknown) = options.table.columns.iter().find(|name| !is_known(name)) else {
        return Ok(());
    };
    let known: Vec<_> = known()
        .map(|name| name.escape_debug().to_string())
        .collect();
    let mut message = format!("--columns: {unknown:?} is none of {}", known.join(", "));
    if records(batch).any(|record| record.json.is_some()) {
        message += &format!("; if only later records have it, write {FIELD_PREFIX}{unknown}");
    }
    Err(Cause::Malformed(message).into())
}

/// What the printer of a table must know of the blocks before its own.
#[derive(Clone, Debug, Default)]
pub struct TableState {
    /// The header of the output, if its format is a table.
    pub header: Option<Arc<Header>>,
    /// The id of the document that is open in a file of CoNLL-U or VRT.
    pub document_id: Option<Arc<str>>,
    pub relay: Relay,
    /// Whether the header stays. Until the first record has come, it may still gain fields.
    is_settled: bool,
    /// Whether the user's columns were looked for in this file.
    is_checked: bool,
}

impl TableState {
    /// Moves past a block, and returns the state for its printer. `has_several_files` says whether
    /// other files go to the same output.
    ///
    /// # Errors
    ///
    /// The user names a column that the block's file does not have.
    pub fn pass(
        &mut self,
        options: &Options,
        input: Input,
        has_several_files: bool,
        block: &mut Block,
        batch: &Batch,
    ) -> Result<Self, Fault> {
        if block.is_first {
            (self.document_id, self.is_checked) = (None, false);
            self.is_settled &= has_several_files;
        }
        let shows_fields = !input.has_records() || records(batch).next().is_some();
        let keeps_all = options.format == Format::LemmaCsv && options.table.columns.is_empty();
        let is_due = shows_fields && !self.is_checked && !options.table.columns.is_empty();
        let fields = match input {
            Input::Lines if options.format == Format::LemmaCsv => vec!["text"],
            _ if keeps_all || is_due => field_names(batch, &block.text),
            _ => Vec::new(),
        };
        if is_due {
            check(options, &fields, batch, &block.text)?;
            self.is_checked = true;
        }
        if !self.is_settled {
            self.header = Header::new(options, &fields, has_several_files).map(Arc::new);
            self.is_settled = shows_fields;
        }
        self.relay = match block.is_first {
            true => Relay::default(),
            false => self.relay.next(),
        };
        let Some(header) = &self.header else {
            return Ok(self.clone());
        };
        if keeps_all && shows_fields && header.leaves_out(&fields) {
            let (line, remark) = (block.line, Remark::FieldsLeftOut);
            block.notices.push(Notice { line, remark });
        }
        let before = self.clone();
        let mut items = batch.items.iter().rev();
        if let Some(id) = items.find_map(|item| started_document(item, &block.text)) {
            self.document_id = Some(id.into());
        }
        Ok(before)
    }
}

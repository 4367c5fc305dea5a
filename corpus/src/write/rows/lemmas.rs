//! The rows of `lemmatize` in CSV and JSONL: each record, line or file with all its lemmas.
//!
//! The record `7,Die Züge kamen an` becomes `7,Die Züge kamen an,"der Zug ankommen"`. The row of a
//! file is printed block by block, so that a long file is never held in memory.

use super::origin::RowOrigin;
use crate::buffer::Buffer;
use crate::options::{Input, Options};
use crate::parse::{Item, Record};
use crate::read::Block;
use crate::write::lemmas::for_each_lemma;
use crate::write::print::{BlockPlace, Print, View};
use crate::write::record::{free_name, open_object};
use crate::write::tables::{CellStyle, Column};

pub struct LemmaRowPrinter<'a> {
    options: &'a Options,
    style: CellStyle,
    /// The columns of CSV. JSONL has none.
    columns: Option<&'a [Column]>,
    origin: RowOrigin<'a>,
    block: &'a Block,
    /// What the open row has before its lemmas, and after them.
    head: Vec<u8>,
    tail: Vec<u8>,
    /// The lemmas of the open row, each with a separator before it.
    lemmas: Vec<u8>,
}

impl<'a> LemmaRowPrinter<'a> {
    pub fn new(options: &'a Options, block: &'a Block, place: BlockPlace<'a>) -> Self {
        Self {
            options,
            style: CellStyle::of(options),
            columns: (place.table.header.as_ref()).map(|header| &header.columns[..]),
            origin: RowOrigin {
                id: "",
                ..RowOrigin::new(place, &block.text)
            },
            block,
            head: Vec::new(),
            tail: Vec::new(),
            lemmas: Vec::new(),
        }
    }

    /// Fills the head and the tail for a `record`, for a `line`, or else for the file.
    fn open_row(&mut self, record: Option<&Record>, line: Option<&str>) {
        self.head.clear();
        self.tail.clear();
        let Some(columns) = self.columns else {
            return self.open_json(record, line);
        };
        let mut cells = &mut self.head;
        for column in columns {
            match (column, line) {
                (Column::Lemmas, _) => {
                    cells.push(b'"');
                    cells = &mut self.tail;
                    cells.push(b'"');
                    self.style.separate(cells);
                }
                (Column::Field(name), Some(line)) if name == "text" => self.style.cell(cells, line),
                _ => self.style.cell(cells, &self.origin.cell(column, record)),
            }
        }
        self.style.end_row(&mut self.tail, 0);
    }

    fn open_json(&mut self, record: Option<&Record>, line: Option<&str>) {
        let (out, text, place) = (&mut self.head, self.origin.text, self.origin.place);
        match record {
            Some(record) => open_object(out, record, text),
            None => out.push(b'{'),
        }
        let file = match (record, line) {
            (None, None) => ("document", Some(place.file)),
            _ => ("file", place.name),
        };
        let is_taken = |name: &str| record.is_some_and(|own| own.field(text, name).is_some());
        let metadata = self.origin.metadata.iter();
        let metadata = metadata.map(|(name, value)| (*name, Some(value.as_str())));
        for (name, value) in [file, ("text", line)].into_iter().chain(metadata) {
            if let Some(value) = value {
                out.text(&format!("\"{}\":\"", free_name(name, is_taken)));
                out.json(value);
                out.text("\",");
            }
        }
        out.text(&format!("\"{}\":[", free_name("lemmas", is_taken)));
        self.tail.text("]}\n");
    }

    /// Prints the lemmas so far. With `follow_others`, their row has some already.
    fn print_lemmas(&mut self, out: &mut Vec<u8>, follow_others: bool) {
        let skipped = usize::from(!follow_others).min(self.lemmas.len());
        let lemmas = &self.lemmas[skipped..];
        if self.columns.is_some() {
            let lemmas = String::from_utf8_lossy(lemmas);
            self.style.inside_quotes(out, &lemmas);
        } else {
            out.extend_from_slice(lemmas);
        }
        self.lemmas.clear();
    }

    fn print_row(&mut self, out: &mut Vec<u8>) {
        out.extend_from_slice(&self.head);
        self.print_lemmas(out, false);
        out.extend_from_slice(&self.tail);
    }
}

impl Print for LemmaRowPrinter<'_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        for_each_lemma(view, &self.options.only, |lemma| {
            if self.columns.is_some() {
                self.lemmas.push(b' ');
                self.lemmas.text(lemma);
            } else {
                self.lemmas.text(",\"");
                self.lemmas.json(lemma);
                self.lemmas.push(b'"');
            }
        });
        if self.origin.place.input == Input::Lines {
            let mut line = Vec::new();
            view.write_text(&mut line, |line, form| line.span(view.text, form));
            self.open_row(None, Some(&String::from_utf8_lossy(&line)));
            self.print_row(out);
        }
    }

    fn other(&mut self, out: &mut Vec<u8>, item: &Item) {
        match item {
            Item::RecordStart(record) => self.open_row(Some(record), None),
            Item::Metadata(metadata, _) if self.origin.metadata.is_empty() => {
                self.origin.metadata = metadata.clone()
            }
            Item::RecordEnd => self.print_row(out),
            Item::EmptyLines(count) => {
                self.open_row(None, Some(""));
                (0..*count).for_each(|_| self.print_row(out));
            }
            _ => {}
        }
    }

    fn end_block(&mut self, out: &mut Vec<u8>) {
        let BlockPlace { input, table, .. } = self.origin.place;
        if input.has_records() || input == Input::Lines {
            return;
        }
        self.open_row(None, None);
        if self.block.is_first {
            out.extend_from_slice(&self.head);
        }
        let follow_others = table.relay.pass_on(!self.lemmas.is_empty());
        self.print_lemmas(out, follow_others);
        if self.block.is_last {
            out.extend_from_slice(&self.tail);
        }
    }
}

impl Drop for LemmaRowPrinter<'_> {
    fn drop(&mut self) {
        self.origin.place.table.relay.give_up();
    }
}

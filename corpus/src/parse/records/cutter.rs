//! Finds the records in the text that has been read so far, so that a block ends after one.
//!
//! What is found does not depend on how the text arrives, and a record is handed on as soon as it
//! is complete, so that a program at the other end of a pipe gets its answer.

use std::ops::Range;
use std::sync::Arc;

use vollform_runtime::text::is_space;

use super::header_search::HeaderSearch;
use super::json_values::{ValueSplitter, has_record_lines};
use super::rows::{Cell, Rows};
use super::rules::{DEFAULT_FIELD, MAX_BYTES, too_long};
use super::table::Table;
use super::{json, xlsx};
use crate::error::Fault;
use crate::lines;
use crate::notice::Notice;
use crate::options::{Input, Options};
use crate::read::Block;
use crate::span::{ByteSpan, range_of};

/// If none of so many JSON records at the start of a file has the text's field, its name is wrong.
const RECORDS_WITHOUT_FIELD: usize = 1000;

/// A record that has not been read yet.
pub struct RawRecord {
    pub span: ByteSpan,
    pub line: u64,
    pub number: u64,
    /// Why it is bad, if its outline shows that.
    pub fault: Option<String>,
}

/// The records of one block.
#[derive(Default)]
pub struct RecordList {
    /// The table that they are rows of. Without one, they are JSON.
    pub table: Option<Arc<Table>>,
    pub records: Vec<RawRecord>,
}

/// How the records of a file are told apart.
enum Layout {
    /// The start of the file has yet to show it.
    Unknown,
    Table(Arc<Table>),
    JsonLines,
    JsonValues(ValueSplitter),
}

/// Cuts one file of records.
pub struct RecordCutter<'a> {
    input: Input,
    options: &'a Options,
    layout: Layout,
    header: HeaderSearch,
    found: Vec<RawRecord>,
    count: u64,
    /// Where the pending text has been divided up to, and where it ended when that was done.
    position: usize,
    seen: usize,
    /// A place in the pending text, and how many lines end before it.
    counted: (usize, u64),
    /// Whether the rest of a line that is too long is still to be passed over.
    is_skipping: bool,
    /// How many of the first JSON records are known to lack the text's field, until one has it.
    lacking: Option<usize>,
    cells: Vec<Cell>,
}

impl<'a> RecordCutter<'a> {
    pub fn new(input: Input, options: &'a Options) -> Self {
        Self {
            input,
            options,
            layout: Layout::Unknown,
            header: HeaderSearch::default(),
            found: Vec::new(),
            count: 0,
            position: 0,
            seen: 0,
            counted: (0, 0),
            is_skipping: false,
            lacking: matches!(input, Input::Json | Input::Jsonl).then_some(0),
            cells: Vec::new(),
        }
    }

    /// Where a block may end in `pending`, or `None` if more must be read first. The records up to
    /// there are moved to `list`.
    pub fn cut(
        &mut self,
        pending: &mut Block,
        list: &mut RecordList,
    ) -> Result<Option<usize>, Fault> {
        // A line feed may follow a carriage return.
        let unsure = !pending.is_last && pending.text.ends_with('\r');
        let end = pending.text.len() - usize::from(unsure);
        if matches!(self.layout, Layout::Unknown) {
            self.learn_layout(pending, end)?;
        }
        let text = &pending.text[..end];
        match &self.layout {
            Layout::Unknown => return Ok(None),
            Layout::Table(table) => self.rows(text, table.separator, pending)?,
            Layout::JsonLines => self.lines(text, pending),
            Layout::JsonValues(_) => self.values(text, pending)?,
        }
        self.seen = text.len();
        if !self.field_is_settled(pending)? || self.position == 0 && !pending.is_last {
            return Ok(None);
        }
        list.table = match &self.layout {
            Layout::Table(table) => Some(table.clone()),
            _ => None,
        };
        list.records.clear();
        list.records.append(&mut self.found);
        (self.seen, self.counted) = (self.seen - self.position, (0, 0));
        Ok(Some(std::mem::take(&mut self.position)))
    }

    fn learn_layout(&mut self, pending: &mut Block, end: usize) -> Result<(), Fault> {
        let text = &pending.text[..end];
        if matches!(self.input, Input::Json | Input::Jsonl) {
            self.layout =
                match has_record_lines(text, self.input, pending.is_last || end > MAX_BYTES) {
                    Some(true) => Layout::JsonLines,
                    Some(false) => Layout::JsonValues(ValueSplitter::default()),
                    None => Layout::Unknown,
                };
            return Ok(());
        }
        let separator = (self.input == Input::Xlsx).then_some(xlsx::SEPARATOR);
        let start = match self
            .header
            .advance(text, pending.is_last, separator, self.options)
        {
            Some(start) => start.map_err(|(at, why)| Fault::at(pending.line_at(at), why))?,
            None => return Ok(()),
        };
        if let Some((at, remark)) = start.remark {
            let line = pending.line_at(at);
            pending.notices.push(Notice { line, remark });
        }
        self.layout = Layout::Table(Arc::new(start.table));
        (self.position, self.seen) = (start.data, start.data);
        Ok(())
    }

    fn push(&mut self, range: Range<usize>, fault: Option<&str>, pending: &Block) {
        let (from, before) = self.counted;
        let passed = lines::count(&pending.text[from..], range.start - from);
        self.counted = (range.start, before + passed);
        self.count += 1;
        self.found.push(RawRecord {
            fault: (range.len() > MAX_BYTES)
                .then(too_long)
                .or(fault.map(Into::into)),
            span: range.into(),
            line: pending.line + before + passed,
            number: self.count,
        });
    }

    /// Fails if the record that is not complete yet is too long already.
    fn check_rest(&self, text: &str, pending: &Block, hint: &str) -> Result<(), Fault> {
        match text.len() - self.position > MAX_BYTES {
            true => Err(Fault::at(pending.line_at(self.position), too_long() + hint)),
            false => Ok(()),
        }
    }

    fn rows(&mut self, text: &str, separator: u8, pending: &Block) -> Result<(), Fault> {
        let rows = Rows {
            text,
            separator,
            is_whole: pending.is_last,
        };
        let new = &text.as_bytes()[self.seen..];
        let may_end = pending.is_last || memchr::memchr2(b'\n', b'\r', new).is_some();
        while may_end
            && self.position < text.len()
            && let Some(end) = rows.read(self.position, &mut self.cells)
        {
            if !self.cells.iter().all(|cell| cell.is_blank(text)) {
                let fault = "a quote opens a cell, and none closes it";
                let fault = end.has_open_quote.then_some(fault);
                self.push(self.position..end.next, fault, pending);
            }
            self.position = end.next;
        }
        self.check_rest(text, pending, ", unless a closing quote is missing")
    }

    fn lines(&mut self, text: &str, pending: &Block) {
        let start = self.position;
        let new = &text.as_bytes()[self.seen..];
        let last_end = memchr::memrchr2(b'\n', b'\r', new).map(|at| self.seen + at + 1);
        let end = if pending.is_last {
            Some(text.len())
        } else {
            last_end
        };
        self.position = end.unwrap_or(start);
        for line in lines::lines(&text[start..self.position]) {
            let json = line.text.trim_matches(is_space);
            if !std::mem::take(&mut self.is_skipping) && !json.is_empty() {
                self.push(range_of(text, json), None, pending);
            }
        }
        if !self.is_skipping && text.len() - self.position > MAX_BYTES {
            self.push(self.position..text.len(), None, pending);
            self.is_skipping = true;
        }
        if self.is_skipping {
            self.position = text.len();
        }
    }

    fn values(&mut self, text: &str, pending: &Block) -> Result<(), Fault> {
        while let Layout::JsonValues(splitter) = &mut self.layout {
            let (next, in_array) = (splitter.next(text, self.position), splitter.in_array);
            self.position = next.clone().map_or_else(|start| start, |range| range.end);
            match next {
                Ok(range) => self.push(range, None, pending),
                Err(start) if pending.is_last && (in_array || start < text.len()) => {
                    let fault = "not valid JSON: the file ends before this is closed";
                    self.push(start..text.len(), Some(fault), pending);
                    self.position = text.len();
                    break;
                }
                Err(_) => break,
            }
        }
        self.check_rest(
            text,
            pending,
            "; `jq -c '.NAME[]'` makes records of a list in it",
        )
    }

    /// Whether the JSON records may be handed on. They wait until one has the text's field, since
    /// a file in which none has it is refused.
    fn field_is_settled(&mut self, pending: &Block) -> Result<bool, Fault> {
        let Some(lacking) = self.lacking else {
            return Ok(true);
        };
        let path = self.options.text_field.as_deref().unwrap_or(DEFAULT_FIELD);
        let check = |raw: &RawRecord| match raw.fault {
            Some(_) => None,
            None => json::has_field(raw.span.of(&pending.text), path),
        };
        let is_early = |raw: &&RawRecord| raw.span.range().start <= MAX_BYTES;
        let first = self
            .found
            .iter()
            .take(RECORDS_WITHOUT_FIELD)
            .take_while(is_early);
        let skips = self.options.skip_bad_records;
        // A bad record that fails the file need not wait either.
        let settles = |raw| check(raw).map_or(!skips, |found| found.is_ok());
        if !first.clone().skip(lacking).any(settles) {
            let is_enough = self.found.len() >= RECORDS_WITHOUT_FIELD || self.position > MAX_BYTES;
            if !(pending.is_last || is_enough) {
                self.lacking = Some(self.found.len());
                return Ok(false);
            }
            let refusal = |raw: &RawRecord| Some(Fault::at(raw.line, check(raw)?.err()?));
            first.filter_map(refusal).next().map_or(Ok(()), Err)?;
        }
        self.lacking = None;
        Ok(true)
    }
}

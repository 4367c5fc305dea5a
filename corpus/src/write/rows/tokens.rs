//! A table with one row for each token.
//!
//! In CSV, *Häusern* becomes a row such as `brief.txt,1,3,Häusern,Haus,NN,NOUN,Case=Dat|…,8,15`.

use vollform_runtime::tag::Tag;

use super::origin::RowOrigin;
use crate::buffer::{Buffer, Printed, TagCache};
use crate::options::Options;
use crate::parse::{Item, Record};
use crate::read::{Block, Offsets};
use crate::write::confidence::ConfidenceColumns;
use crate::write::print::{BlockPlace, Print, View};
use crate::write::tables::{CellStyle, Column, Header, started_document};

/// The cells that depend on the tag alone, each with its separator.
pub struct TagCells {
    tag: Printed,
    upos: Printed,
    features: Printed,
}

fn printed(style: CellStyle, text: &str) -> Printed {
    let mut cell = Vec::new();
    style.cell(&mut cell, text);
    Printed::new(&String::from_utf8_lossy(&cell))
}

impl TagCells {
    #[cold]
    fn new(tag: Tag, options: &Options) -> Self {
        let style = CellStyle::of(options);
        Self {
            tag: printed(style, &options.tagset.display(tag).to_string()),
            upos: printed(style, tag.upos().as_str()),
            features: printed(style, &tag.features().to_string()),
        }
    }
}

pub struct TokenRowPrinter<'a> {
    options: &'a Options,
    style: CellStyle,
    columns: &'a [Column],
    tags: &'a mut TagCache<TagCells>,
    confidence: &'a mut ConfidenceColumns,
    origin: RowOrigin<'a>,
    /// For each column that tells of the document, the cell of the present one.
    document_cells: Vec<Printed>,
    /// It is `None` if no column needs it.
    offsets: Option<Offsets<'a>>,
}

impl<'a> TokenRowPrinter<'a> {
    pub fn new(
        options: &'a Options,
        header: &'a Header,
        tags: &'a mut TagCache<TagCells>,
        confidence: &'a mut ConfidenceColumns,
        block: &'a Block,
        place: BlockPlace<'a>,
    ) -> Self {
        let offsets = || Offsets::new(&block.text, block.origin, &block.widths);
        let mut printer = Self {
            options,
            style: CellStyle::of(options),
            columns: &header.columns,
            tags,
            confidence,
            origin: RowOrigin::new(place, &block.text),
            document_cells: Vec::new(),
            offsets: options.prints_offsets().then(offsets),
        };
        printer.start_document(None);
        printer
    }

    fn start_document(&mut self, record: Option<&Record>) {
        let cell = |column: &Column| match column {
            Column::Document | Column::File | Column::Field(_) => {
                printed(self.style, &self.origin.cell(column, record))
            }
            _ => Printed::new(""),
        };
        self.document_cells.clear();
        self.document_cells.extend(self.columns.iter().map(cell));
    }

    fn notice_document(&mut self, item: &Item) {
        if let Some(id) = started_document(item, self.origin.text) {
            self.origin.id = id;
            self.start_document(None);
        }
    }

    fn token(&mut self, out: &mut Vec<u8>, view: &View<'_>, at: usize) {
        let (style, options, row_start) = (self.style, self.options, out.len());
        let (choice, source) = (view.tagged.get(at), view.tokens[at].source.range());
        let cells = (self.tags).get(choice.tag, || TagCells::new(choice.tag, options));
        let offsets = self.offsets.as_mut();
        let offsets = offsets.map(|offsets| (offsets.at(source.start), offsets.at(source.end)));
        let (start, end) = offsets.unwrap_or_default();
        let number = |out: &mut Vec<u8>, number| {
            out.number(number);
            style.separate(out);
        };
        let probability = |out: &mut Vec<u8>, probability| {
            out.probability(probability);
            style.separate(out);
        };
        for (column, document_cell) in self.columns.iter().zip(&self.document_cells) {
            match column {
                Column::Document | Column::File | Column::Field(_) => out.printed(document_cell),
                Column::Sentence => number(out, view.id),
                Column::Position => number(out, at as u64 + 1),
                Column::Form => style.cell(out, view.form(at)),
                Column::Lemma | Column::Lemmas => style.cell(out, choice.lemma),
                Column::JoinedLemma => {
                    let joined = view.tagged.joined_lemma(at);
                    style.cell(out, joined.as_deref().unwrap_or(choice.lemma));
                }
                Column::Tag => out.printed(&cells.tag),
                Column::Upos => out.printed(&cells.upos),
                Column::Features => out.printed(&cells.features),
                Column::Start => number(out, start.characters),
                Column::End => number(out, end.characters),
                Column::ByteStart => number(out, start.bytes),
                Column::ByteEnd => number(out, end.bytes),
                Column::TagConfidence => probability(out, view.tagged.class_probability(at)),
                Column::Confidence => probability(out, view.tagged.probability(at)),
                Column::Alternatives => {
                    let others = self.confidence.runners_up(&view.tagged, at);
                    style.cell(out, others.unwrap_or("_"));
                }
            }
        }
        style.end_row(out, row_start);
    }
}

impl Print for TokenRowPrinter<'_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        if let Some(rows) = view.sentence.rows {
            self.notice_document(&Item::Comments(rows));
        }
        for at in 0..view.tokens.len() {
            self.token(out, view, at);
        }
        if self.style.is_tsv() {
            out.push(b'\n');
        }
    }

    fn other(&mut self, _: &mut Vec<u8>, item: &Item) {
        match item {
            Item::RecordStart(record) => {
                self.start_document(Some(record));
                if let Some(offsets) = &mut self.offsets {
                    offsets.restart(record.text.range().start);
                }
            }
            Item::Metadata(metadata, _) => {
                self.origin.metadata = metadata.clone();
                self.start_document(None);
            }
            _ => self.notice_document(item),
        }
    }
}

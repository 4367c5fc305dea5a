//! The tokens of one block, whatever its format was.

use std::ops::Range;

use serde_json::{Map, Value};
use vollform_runtime::tag::Label;

use crate::error::{Notice, Remark};
use crate::read::Block;

/// A token of more bytes than this is no word, and the analyser leaves it alone.
pub const LONG_TOKEN: usize = 1024;

/// Bytes of a block's text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn of(self, text: &str) -> &str {
        &text[self.range()]
    }
}

impl From<Range<usize>> for Span {
    #[inline]
    fn from(range: Range<usize>) -> Self {
        Self {
            start: range.start as u32,
            end: range.end as u32,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub form: Span,
    /// Where the input has it. That is the form, unless it has an entity or a line end.
    pub source: Span,
    pub space_after: bool,
}

impl Token {
    /// A token that the input has as it is, with a space after it.
    pub fn verbatim(span: impl Into<Span>) -> Self {
        let form = span.into();
        Self {
            form,
            source: form,
            space_after: true,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Sentence {
    pub tokens: Range<usize>,
    /// Which of the batch's inner markup it holds.
    pub markup: Range<usize>,
    pub starts_paragraph: bool,
    /// Whether the input has an `<s>` element around it.
    pub is_element: bool,
    /// Its lines in CoNLL-U input.
    pub rows: Option<Span>,
}

/// A document in JSONL input.
#[derive(Debug)]
pub struct Record {
    pub line: Span,
    /// Where its text starts.
    pub text: usize,
    /// All fields but the text.
    pub fields: Map<String, Value>,
}

#[derive(Debug)]
pub enum Item {
    Sentence(Sentence),
    /// Markup between sentences.
    Markup(Span),
    /// CoNLL-U comments that belong to no sentence.
    Comments(Span),
    /// Empty lines in a file of lines.
    EmptyLines(u64),
    RecordStart(Record),
    RecordEnd,
}

#[derive(Default)]
pub struct Batch {
    pub items: Vec<Item>,
    pub tokens: Vec<Token>,
    /// Markup inside sentences, each with the index of the token after it.
    pub markup: Vec<(usize, Span)>,
    /// For each token, what else its line had: VRT columns, or a given lemma. Or none at all.
    pub columns: Vec<Span>,
    /// For each token, what the input says of its tag. Or none at all.
    pub pins: Vec<Option<Label>>,
    pub sentences: u64,
    /// Memory for the tokeniser.
    pub spans: Vec<Range<usize>>,
    /// Text that the block lacks, which will be appended at `base`.
    extra: String,
    base: usize,
    remarks: Vec<(usize, Remark)>,
    /// The tokens and the inner markup that finished sentences hold.
    closed: (usize, usize),
}

impl Batch {
    pub(super) fn start(&mut self, block: &Block) {
        self.items.clear();
        self.tokens.clear();
        self.markup.clear();
        self.columns.clear();
        self.pins.clear();
        self.extra.clear();
        self.remarks.clear();
        (self.sentences, self.base, self.closed) = (0, block.text.len(), (0, 0));
    }

    pub(super) fn finish(&mut self, block: &mut Block) {
        self.remarks.sort_by_key(|&(position, _)| position);
        for &(position, remark) in &self.remarks {
            let line = block.line_at(position);
            block.notices.push(Notice { line, remark });
        }
        block.text.push_str(&self.extra);
    }

    /// Stores text that is no slice of the block.
    pub(super) fn store(&mut self, write: impl FnOnce(&mut String)) -> Span {
        let start = self.base + self.extra.len();
        write(&mut self.extra);
        (start..self.base + self.extra.len()).into()
    }

    /// Notes the first place in the block that deserves `remark`.
    pub(super) fn remark(&mut self, position: usize, remark: Remark) {
        if !self.remarks.iter().any(|&(_, made)| made == remark) {
            self.remarks.push((position, remark));
        }
    }

    /// The tokens that belong to no sentence yet.
    pub(super) fn open_tokens(&self) -> &[Token] {
        &self.tokens[self.closed.0..]
    }

    /// Makes a sentence of the open tokens, if there are any. It is at `position` in the block.
    pub(super) fn end_sentence(&mut self, position: usize, sentence: Sentence) {
        let open = self.open_tokens();
        let (Some(first), Some(last)) = (open.first(), open.last()) else {
            return;
        };
        if (last.source.end - first.source.start) as usize > LONG_TOKEN
            && let Some(long) = open
                .iter()
                .find(|token| token.form.range().len() > LONG_TOKEN)
        {
            let start = long.source.start as usize;
            self.remark(
                if start < self.base { start } else { position },
                Remark::LongToken,
            );
        }
        let ends = (self.tokens.len(), self.markup.len());
        self.items.push(Item::Sentence(Sentence {
            tokens: self.closed.0..ends.0,
            markup: self.closed.1..ends.1,
            ..sentence
        }));
        self.closed = ends;
        self.sentences += 1;
    }

    /// Adds markup after the last token, inside its sentence if that is still open.
    pub(super) fn push_markup(&mut self, span: Span) {
        match self.open_tokens() {
            [] => self.items.push(Item::Markup(span)),
            _ => self.markup.push((self.tokens.len(), span)),
        }
    }
}

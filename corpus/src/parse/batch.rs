//! What every input format is parsed into: the sentences and tokens of one block, and what stands
//! between them. A thread reuses its batch, so parsing allocates nothing per token.

use std::ops::Range;

use vollform_runtime::tag::Label;

use super::record::Record;
use crate::notice::{LONG_TOKEN, Notice, Remark};
use crate::read::Block;
use crate::span::ByteSpan;

/// How much text makes a block: its tokens and its output should stay in the processor's cache.
pub const BLOCK: usize = 48 << 10;

/// What a document says about itself, as names and values: `title`, `author` and `date`.
pub type Metadata = std::sync::Arc<Vec<(&'static str, String)>>;

/// A token as places in its block's text.
#[derive(Clone, Copy, Debug)]
pub struct ParsedToken {
    pub form: ByteSpan,
    /// The token as the input has it. This differs from the form if an entity was decoded, or a
    /// word that was broken at a line end was rejoined.
    pub source: ByteSpan,
    pub space_after: bool,
}

impl ParsedToken {
    /// A token that the input has as it is, with a space after it.
    pub fn verbatim(span: impl Into<ByteSpan>) -> Self {
        let form = span.into();
        Self {
            form,
            source: form,
            space_after: true,
        }
    }
}

/// A sentence as ranges of its batch's tokens and markup.
#[derive(Clone, Debug, Default)]
pub struct ParsedSentence {
    pub tokens: Range<usize>,
    /// Which of the batch's inner markup it holds.
    pub markup: Range<usize>,
    pub starts_paragraph: bool,
    /// Whether the input has an `<s>` element around it.
    pub is_element: bool,
    /// Its lines in CoNLL-U input.
    pub rows: Option<ByteSpan>,
}

/// One of the things that a block consists of.
#[derive(Debug)]
pub enum Item {
    Sentence(ParsedSentence),
    /// Markup between sentences.
    Markup(ByteSpan),
    /// CoNLL-U comments that belong to no sentence.
    Comments(ByteSpan),
    /// Empty lines in a file of lines.
    EmptyLines(u64),
    /// The metadata of the sentences that follow, and whether no earlier block has had it.
    Metadata(Metadata, bool),
    RecordStart(Record),
    RecordEnd,
}

/// The result of parsing one block.
#[derive(Default)]
pub struct Batch {
    pub items: Vec<Item>,
    pub tokens: Vec<ParsedToken>,
    /// Markup inside sentences, each with the index of the token after it.
    pub markup: Vec<(usize, ByteSpan)>,
    /// For each token, what else its line had: VRT columns, or a given lemma. This is empty if the
    /// format has neither.
    pub columns: Vec<ByteSpan>,
    /// For each token, what the input says of its tag. This is empty if the format cannot say it.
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
        for (position, remark) in self.remarks.drain(..) {
            let line = block.line_at(position);
            block.notices.push(Notice { line, remark });
        }
        block.text.push_str(&self.extra);
    }

    /// Stores text that is no slice of the block.
    pub(super) fn store(&mut self, write: impl FnOnce(&mut String)) -> ByteSpan {
        let start = self.base + self.extra.len();
        write(&mut self.extra);
        (start..self.base + self.extra.len()).into()
    }

    /// Notes the first place in the block that deserves `remark`.
    pub(super) fn remark(&mut self, position: usize, remark: Remark) {
        if !self.remarks.iter().any(|(_, made)| *made == remark) {
            self.remarks.push((position, remark));
        }
    }

    /// The tokens that belong to no sentence yet.
    pub(super) fn open_tokens(&self) -> &[ParsedToken] {
        &self.tokens[self.closed.0..]
    }

    /// Makes a sentence of the open tokens, if there are any. It is at `position` in the block.
    pub(super) fn end_sentence(&mut self, position: usize, sentence: ParsedSentence) {
        let open = self.open_tokens();
        let (Some(first), Some(last)) = (open.first(), open.last()) else {
            return;
        };
        let is_long = |token: &&ParsedToken| token.form.range().len() > LONG_TOKEN;
        if (last.source.end - first.source.start) as usize > LONG_TOKEN
            && let Some(long) = open.iter().find(is_long)
        {
            let start = long.source.start as usize;
            let place = if start < self.base { start } else { position };
            self.remark(place, Remark::LongToken);
        }
        let ends = (self.tokens.len(), self.markup.len());
        self.items.push(Item::Sentence(ParsedSentence {
            tokens: self.closed.0..ends.0,
            markup: self.closed.1..ends.1,
            ..sentence
        }));
        self.closed = ends;
        self.sentences += 1;
    }

    /// Adds markup after the last token, inside its sentence if that is still open.
    pub(super) fn push_markup(&mut self, span: ByteSpan) {
        match self.open_tokens() {
            [] => self.items.push(Item::Markup(span)),
            _ => self.markup.push((self.tokens.len(), span)),
        }
    }
}

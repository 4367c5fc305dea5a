//! The tokeniser's limits, what it is told about a text, and what it says about a sentence.

use std::ops::Range;

/// The most tokens in a sentence. A longer one is divided.
pub const MAX_SENTENCE_TOKENS: usize = 1000;
/// A sentence is also divided at the first token that ends this many bytes after its start.
pub const MAX_SENTENCE_BYTES: usize = 64 << 10;
/// The most bytes in a token. A longer one is divided.
pub const MAX_TOKEN_BYTES: usize = 256 << 10;

/// The bytes of a token in its text.
pub type Span = Range<usize>;

/// What ends a sentence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// Punctuation, a blank line, and the line end of a heading or a list item.
    #[default]
    Text,
    /// Punctuation and a blank line. A single line end is a space, as in XML.
    Flowing,
    /// A line end alone.
    Lines,
    /// Nothing: the text is one sentence.
    Sentence,
}

/// Where the next sentence is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cursor {
    /// The byte after the last token.
    pub position: usize,
    /// Whether no token of the document has come yet.
    pub is_first: bool,
}

impl Cursor {
    /// The start of a document.
    pub const START: Self = Self {
        position: 0,
        is_first: true,
    };
}

/// What is known of a sentence besides its tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SentenceFacts {
    /// Whether it is the first, or follows a blank line.
    pub starts_paragraph: bool,
    /// Whether it ends at one of the limits, and not where the text ends it.
    pub is_divided: bool,
    /// Whether a token spans a line end, so that its form is what [`rejoin`] gives.
    pub has_broken_word: bool,
    /// Whether more lines after the end of the text could change it.
    pub(super) is_open: bool,
}

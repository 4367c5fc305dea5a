//! The tokeniser and sentence splitter.
//!
//! A sentence depends on nothing before its first token but the white space there. That is what
//! lets [`Tokenizer::cut`] divide a stream into blocks with the result of the whole.

mod characters;
mod cut;
pub mod encoding;
mod line_break;
mod plain;
mod punctuation;
mod sentence;
mod special;
mod stop;
mod vocabulary;
mod word;

use std::ops::Range;

pub use characters::is_space;
pub use cut::Cut;
pub use encoding::{DecodeError, decode_file};
pub use special::{Special, special};
pub use word::rejoin;

use crate::analysis::Lexicon;
use sentence::Scanner;
use vocabulary::Vocabulary;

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
pub struct Sentence {
    /// Whether it is the first, or follows a blank line.
    pub starts_paragraph: bool,
    /// Whether it ends at one of the limits, and not where the text ends it.
    pub is_divided: bool,
    /// Whether a token spans a line end, so that its form is what [`rejoin`] gives.
    pub has_broken_word: bool,
    /// Whether more lines after the end of the text could change it.
    is_open: bool,
}

/// Splits German text into sentences and tokens. It owns a small cache, so keep one per thread.
#[derive(Clone)]
pub struct Tokenizer {
    vocabulary: Vocabulary,
    layout: Layout,
    dehyphenate: bool,
}

impl Tokenizer {
    /// A tokeniser for running text that knows the abbreviations of `lexicon`.
    pub fn new(lexicon: &Lexicon) -> Self {
        Self {
            vocabulary: Vocabulary::new(lexicon),
            layout: Layout::Text,
            dehyphenate: false,
        }
    }

    /// Sets what ends a sentence.
    pub fn set_layout(&mut self, layout: Layout) {
        self.layout = layout;
    }

    /// Sets whether a word that is hyphenated at a line end is one token. See [`rejoin`].
    pub fn set_dehyphenate(&mut self, dehyphenate: bool) {
        self.dehyphenate = dehyphenate;
    }

    /// The sentences of `text`, each as the spans of its tokens.
    pub fn sentences<'a>(&'a mut self, text: &'a str) -> impl Iterator<Item = Vec<Span>> + 'a {
        let mut cursor = Cursor::START;
        std::iter::from_fn(move || {
            let mut tokens = Vec::new();
            self.next_sentence(text, &mut cursor, &mut tokens)?;
            Some(tokens)
        })
    }

    /// Puts the sentence at `cursor` into `tokens`, in place of what was there, and moves on.
    pub fn next_sentence(
        &mut self,
        text: &str,
        cursor: &mut Cursor,
        tokens: &mut Vec<Span>,
    ) -> Option<Sentence> {
        tokens.clear();
        let sentence = Scanner::new(self, text, tokens).sentence(*cursor)?;
        *cursor = Cursor {
            position: tokens.last()?.end,
            is_first: false,
        };
        Some(sentence)
    }
}

//! A tagged sentence and its tokens.

use std::fmt;
use std::ops::Range;

use vollform_runtime::tagger::Tagged;

use crate::{Source, Tag};

/// A tagged sentence. It owns a copy of its text.
#[derive(Clone, PartialEq, Eq)]
pub struct Sentence {
    /// The text, and then the lemmas.
    strings: String,
    /// The bytes of the text in the input.
    range: Range<usize>,
    rows: Vec<Row>,
}

#[derive(Clone, PartialEq, Eq)]
struct Row {
    bytes: Range<usize>,
    chars: Range<usize>,
    lemma: Range<usize>,
    /// The joined lemma, which may be empty, lies between the lemma and this.
    joined_end: usize,
    tag: Tag,
    source: Source,
    is_joined_particle: bool,
}

/// Counts the characters before ever later bytes of a text.
pub(crate) struct CharCounter<'a> {
    pub text: &'a str,
    pub byte: usize,
    pub chars: usize,
}

impl CharCounter<'_> {
    #[inline]
    fn advance(&mut self, byte: usize) -> usize {
        let passed = self.text.as_bytes()[self.byte..byte].iter();
        self.chars += passed.filter(|&&byte| byte & 0xc0 != 0x80).count();
        self.byte = byte;
        self.chars
    }
}

impl Sentence {
    /// The sentence with the tokens at `spans`, which have yet to be pushed.
    pub(crate) fn new(input: &str, spans: &[Range<usize>]) -> Self {
        let ends = spans.first().zip(spans.last());
        let range = ends.map_or(0..0, |(first, last)| first.start..last.end);
        let mut strings = String::with_capacity(2 * range.len() + 16);
        strings.push_str(&input[range.clone()]);
        Self {
            strings,
            range,
            rows: Vec::with_capacity(spans.len()),
        }
    }

    pub(crate) fn push(
        &mut self,
        spans: &[Range<usize>],
        tagged: Tagged<'_>,
        counter: &mut CharCounter<'_>,
    ) {
        for (at, (span, choice)) in spans.iter().zip(tagged.iter()).enumerate() {
            let start = self.strings.len();
            self.strings.push_str(choice.lemma);
            let lemma = start..self.strings.len();
            self.strings.extend(tagged.joined_lemma(at));
            self.rows.push(Row {
                bytes: span.clone(),
                chars: counter.advance(span.start)..counter.advance(span.end),
                lemma,
                joined_end: self.strings.len(),
                tag: Tag(choice.tag),
                source: choice.source,
                is_joined_particle: tagged.is_joined_particle(at),
            });
        }
    }

    /// The input from the start of the first token to the end of the last.
    pub fn text(&self) -> &str {
        &self.strings[..self.range.len()]
    }

    /// The bytes of [`text`](Self::text) in the input.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// Whether there is no token, as after tagging an empty list.
    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// The token at an index from 0.
    pub fn get(&self, index: usize) -> Option<Token<'_>> {
        self.rows.get(index).map(|row| self.token(row))
    }

    /// The tokens in order.
    #[inline]
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Token<'_>> + ExactSizeIterator + Clone {
        self.rows.iter().map(|row| self.token(row))
    }

    /// The lemmas as `vollform lemmatize` prints them: *kommt … an* gives one, *ankommen*.
    pub fn lemmas(&self) -> impl Iterator<Item = &str> {
        let words = self.tokens().filter(|token| !token.is_joined_particle());
        words.map(|token| token.joined_lemma().unwrap_or(token.lemma()))
    }

    #[inline]
    fn token<'a>(&'a self, row: &'a Row) -> Token<'a> {
        Token {
            sentence: self,
            row,
        }
    }
}

impl fmt::Debug for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.tokens()).finish()
    }
}

/// A token of a [`Sentence`], with the reading that was chosen for it.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    sentence: &'a Sentence,
    row: &'a Row,
}

impl<'a> Token<'a> {
    /// The token as the input has it.
    #[inline]
    pub fn form(self) -> &'a str {
        let (bytes, base) = (&self.row.bytes, self.sentence.range.start);
        &self.sentence.strings[bytes.start - base..bytes.end - base]
    }

    /// The lemma. A verb with a separated particle has the bare verb, as in treebanks.
    #[inline]
    pub fn lemma(self) -> &'a str {
        &self.sentence.strings[self.row.lemma.clone()]
    }

    /// For a verb with a separated particle, the lemma of both: *anfangen* for *fängt … an*.
    #[inline]
    pub fn joined_lemma(self) -> Option<&'a str> {
        let joined = self.row.lemma.end..self.row.joined_end;
        (!joined.is_empty()).then(|| &self.sentence.strings[joined])
    }

    /// Whether this is the particle in another token's [`joined_lemma`](Self::joined_lemma).
    #[inline]
    pub fn is_joined_particle(self) -> bool {
        self.row.is_joined_particle
    }

    /// The part of speech and the features.
    #[inline]
    pub fn tag(self) -> Tag {
        self.row.tag
    }

    /// What found the reading.
    #[inline]
    pub fn source(self) -> Source {
        self.row.source
    }

    /// The token's bytes in the input.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.row.bytes.clone()
    }

    /// The token's place in the input, counted in `char`s.
    #[inline]
    pub fn char_range(self) -> Range<usize> {
        self.row.chars.clone()
    }
}

impl fmt::Debug for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Token")
            .field("form", &self.form())
            .field("lemma", &self.lemma())
            .field("tag", &self.tag())
            .field("range", &self.range())
            .finish_non_exhaustive()
    }
}

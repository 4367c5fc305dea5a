//! A tagged sentence and its tokens.
//!
//! The tagger's choices come in as views of its cache, and are copied into two buffers that the
//! sentence owns. A [`Token`] is a view of those. For *Züge* it gives the lemma *Zug* and the tag.

use std::fmt;
use std::ops::Range;

use vollform_runtime::tagger::Tagged;

use crate::{Source, Tag};

/// A tagged sentence. It owns a copy of its text.
///
/// It displays as one line for each token, so `println!` prints what `tag --format tsv` does.
#[derive(Clone, PartialEq)]
pub struct Sentence {
    /// The text, and then the lemmas.
    pub(crate) strings: String,
    /// The bytes of the text in the input.
    pub(crate) range: Range<usize>,
    pub(crate) tokens: Vec<StoredToken>,
}

// The only floats are probabilities, and none of them is NaN.
impl Eq for Sentence {}

/// What a sentence keeps of a token.
#[derive(Clone, PartialEq)]
pub(crate) struct StoredToken {
    /// The token's bytes in the input.
    pub bytes: Range<usize>,
    pub chars: Range<usize>,
    /// The lemma's bytes in the sentence's strings.
    pub lemma: Range<usize>,
    /// The joined lemma, which may be empty, lies between the end of the lemma and this byte.
    pub joined_end: usize,
    pub tag: Tag,
    pub source: Source,
    pub is_joined_particle: bool,
    pub confidence: Option<Box<Confidence>>,
}

/// How sure the tagger is of a token's reading.
#[derive(Clone, PartialEq)]
pub(crate) struct Confidence {
    pub of_stts: f32,
    pub of_reading: f32,
    pub alternatives: Vec<Alternative>,
}

/// A reading that the tagger did not choose for a token, from [`Token::alternatives`].
///
/// It displays as STTS tag, lemma, features and confidence, separated by tabs.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Alternative {
    /// The lemma.
    pub lemma: String,
    /// The part of speech and the features.
    pub tag: Tag,
    /// The probability that this reading is the right one.
    pub confidence: f32,
}

impl Confidence {
    fn of(tagged: Tagged<'_>, at: usize) -> Box<Self> {
        let alternatives = tagged.runners_up(at).map(|other| Alternative {
            lemma: other.lemma.to_owned(),
            tag: Tag(other.tag),
            confidence: other.probability,
        });
        Box::new(Self {
            of_stts: tagged.class_probability(at),
            of_reading: tagged.probability(at),
            alternatives: alternatives.collect(),
        })
    }
}

/// Turns byte offsets into character offsets. It only moves forwards, so a text is read once.
pub(crate) struct CharCounter<'a> {
    pub text: &'a str,
    pub byte: usize,
    /// The number of characters before `byte`.
    pub chars: usize,
}

impl CharCounter<'_> {
    #[inline]
    fn advance(&mut self, byte: usize) -> usize {
        // In UTF-8, every byte starts a character unless its two top bits are 10.
        let passed = self.text.as_bytes()[self.byte..byte].iter();
        self.chars += passed.filter(|&&byte| byte & 0xc0 != 0x80).count();
        self.byte = byte;
        self.chars
    }
}

impl Sentence {
    pub(crate) const EMPTY: Self = Self {
        strings: String::new(),
        range: 0..0,
        tokens: Vec::new(),
    };

    /// Reuses the buffers for the sentence whose tokens lie at `spans` and have yet to be pushed.
    pub(crate) fn restart(&mut self, input: &str, spans: &[Range<usize>]) {
        let ends = spans.first().zip(spans.last());
        self.range = ends.map_or(0..0, |(first, last)| first.start..last.end);
        self.strings.clear();
        // The lemmas are about as long as the text, and a joined lemma adds a word.
        self.strings.reserve(2 * self.range.len() + 16);
        self.strings.push_str(&input[self.range()]);
        self.tokens.clear();
        self.tokens.reserve(spans.len());
    }

    /// Appends the tokens at `spans`, with the readings that were chosen for them.
    pub(crate) fn push(
        &mut self,
        spans: &[Range<usize>],
        tagged: Tagged<'_>,
        counter: &mut CharCounter<'_>,
        with_confidence: bool,
    ) {
        for (at, (span, choice)) in spans.iter().zip(tagged.iter()).enumerate() {
            let start = self.strings.len();
            self.strings.push_str(choice.lemma);
            let lemma = start..self.strings.len();
            tagged.push_joined_lemma(at, &mut self.strings);
            self.tokens.push(StoredToken {
                bytes: span.clone(),
                chars: counter.advance(span.start)..counter.advance(span.end),
                lemma,
                joined_end: self.strings.len(),
                tag: Tag(choice.tag),
                source: choice.source,
                is_joined_particle: tagged.is_joined_particle(at),
                confidence: with_confidence.then(|| Confidence::of(tagged, at)),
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
        self.tokens.len()
    }

    /// Whether there is no token, as after tagging an empty list.
    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The token at an index from 0.
    pub fn get(&self, index: usize) -> Option<Token<'_>> {
        self.tokens.get(index).map(|stored| self.token(stored))
    }

    /// The tokens in order.
    #[inline]
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Token<'_>> + ExactSizeIterator + Clone {
        self.tokens.iter().map(|stored| self.token(stored))
    }

    /// The lemmas as `vollform lemmatize` prints them: *kommt … an* gives one, *ankommen*.
    pub fn lemmas(&self) -> impl Iterator<Item = &str> {
        let words = self.tokens().filter(|token| !token.is_joined_particle());
        words.map(|token| token.joined_lemma().unwrap_or(token.lemma()))
    }

    #[inline]
    fn token<'a>(&'a self, stored: &'a StoredToken) -> Token<'a> {
        Token {
            sentence: self,
            stored,
        }
    }
}

impl fmt::Debug for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.tokens()).finish()
    }
}

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tokens().try_for_each(|token| writeln!(f, "{token}"))
    }
}

/// A token of a [`Sentence`], with the reading that was chosen for it.
///
/// It displays as form, STTS tag, lemma and features, separated by tabs.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    sentence: &'a Sentence,
    stored: &'a StoredToken,
}

impl<'a> Token<'a> {
    /// The token as the input has it.
    #[inline]
    pub fn form(self) -> &'a str {
        let (bytes, base) = (&self.stored.bytes, self.sentence.range.start);
        &self.sentence.strings[bytes.start - base..bytes.end - base]
    }

    /// The lemma. A verb with a separated particle has the bare verb, as in treebanks.
    #[inline]
    pub fn lemma(self) -> &'a str {
        &self.sentence.strings[self.stored.lemma.clone()]
    }

    /// For a verb with a separated particle, the lemma of both: *anfangen* for *fängt … an*.
    #[inline]
    pub fn joined_lemma(self) -> Option<&'a str> {
        let joined = self.stored.lemma.end..self.stored.joined_end;
        (!joined.is_empty()).then(|| &self.sentence.strings[joined])
    }

    /// Whether this is the particle in another token's [`joined_lemma`](Self::joined_lemma).
    #[inline]
    pub fn is_joined_particle(self) -> bool {
        self.stored.is_joined_particle
    }

    /// The part of speech and the features.
    #[inline]
    pub fn tag(self) -> Tag {
        self.stored.tag
    }

    /// What found the reading.
    #[inline]
    pub fn source(self) -> Source {
        self.stored.source
    }

    /// The token's bytes in the input.
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.stored.bytes.clone()
    }

    /// The token's place in the input, counted in `char`s.
    #[inline]
    pub fn char_range(self) -> Range<usize> {
        self.stored.chars.clone()
    }

    /// The probability that the STTS tag is right, from a tagger
    /// [with confidence](crate::Tagger::with_confidence).
    pub fn tag_confidence(self) -> Option<f32> {
        Some(self.stored.confidence.as_ref()?.of_stts)
    }

    /// The probability that the STTS tag and all features are right, from a tagger
    /// [with confidence](crate::Tagger::with_confidence).
    pub fn confidence(self) -> Option<f32> {
        Some(self.stored.confidence.as_ref()?.of_reading)
    }

    /// The runners-up, the likeliest first: up to three, each with a confidence of 0.001 or more.
    ///
    /// Only a tagger [with confidence](crate::Tagger::with_confidence) gives any.
    pub fn alternatives(self) -> &'a [Alternative] {
        let confidence = self.stored.confidence.as_ref();
        confidence.map_or(&[], |confidence| &confidence.alternatives)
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

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\t{}", self.form(), self.tag().columns(self.lemma()))
    }
}

impl fmt::Display for Alternative {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}\t{:.4}",
            self.tag.columns(&self.lemma),
            self.confidence
        )
    }
}

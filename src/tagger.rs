//! Turns a text into tagged sentences.
//!
//! The runtime's tokeniser finds one sentence at a time, its worker chooses a reading for each
//! token, and the result is copied into a [`Sentence`]. *Es regnet. Wir bleiben.* gives two.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};
use std::{fmt, mem};

use vollform_runtime::tagger::{self, Request, Worker};
use vollform_runtime::text::{Cursor, MAX_SENTENCE_TOKENS, Tokenizer};

use crate::sentence::CharCounter;
use crate::{Algorithm, Lexicon, Model, Sentence};

/// Splits, tags and lemmatises German text, with the results of `vollform tag`.
///
/// The default has the built-in lexicon and model. A tagger keeps a cache of word types, whose
/// size is bounded, so use one for the whole run. A clone shares the lexicon, the model and the
/// cache. The cache never changes a result.
pub struct Tagger {
    shared: tagger::Tagger,
    with_confidence: bool,
    /// This is made on first use, so that a tagger that is only cloned costs nothing. The mutex is
    /// never locked: it keeps the tagger `Sync` whatever the worker holds.
    buffers: Mutex<Option<Box<Buffers>>>,
}

/// All that changes while a tagger works.
struct Buffers {
    tokenizer: Tokenizer,
    worker: Worker,
    /// The bytes of each token of the current sentence.
    spans: Vec<Range<usize>>,
    sentence: Sentence,
}

/// Some whole sentences of a text, from [`Tagger::divide`].
#[derive(Clone)]
pub struct Passage<'a> {
    /// The whole text, since what follows a full stop decides whether it ends a sentence.
    text: &'a str,
    range: Range<usize>,
    chars_before: usize,
}

/// The sentences of a text, from [`Tagger::tag`]. Each is tagged when the iterator reaches it.
#[must_use = "nothing is tagged until the sentences are read"]
pub struct Sentences<'a> {
    buffers: &'a mut Buffers,
    with_confidence: bool,
    counter: CharCounter<'a>,
    cursor: Cursor,
    /// A sentence that starts at this byte or later belongs to the next passage.
    end: usize,
}

impl Tagger {
    /// A tagger with the default algorithm.
    pub fn new(lexicon: Lexicon, model: Model) -> Self {
        Self::of(crate::builtin::tagger::new(lexicon.0, model.0), false)
    }

    /// This tagger with another algorithm.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self::of(self.shared.with_algorithm(algorithm), self.with_confidence)
    }

    /// This tagger with or without each token's [`confidence`](crate::Token::confidence) and
    /// [`alternatives`](crate::Token::alternatives).
    ///
    /// They take time, so they are off by default. They never change the chosen readings.
    #[must_use]
    pub fn with_confidence(mut self, is_wanted: bool) -> Self {
        self.with_confidence = is_wanted;
        self
    }

    /// The sentences of a running text.
    pub fn tag<'a>(&'a mut self, text: &'a str) -> Sentences<'a> {
        self.tag_passage(&Passage {
            text,
            range: 0..text.len(),
            chars_before: 0,
        })
    }

    /// Tags the tokens of one sentence as they are.
    ///
    /// The sentence's text, which offsets refer to, is the tokens with a space between each two.
    pub fn tag_tokens(&mut self, tokens: impl IntoIterator<Item: AsRef<str>>) -> Sentence {
        let (with_confidence, buffers) = (self.with_confidence, self.buffers());
        let mut text = String::new();
        buffers.spans.clear();
        for token in tokens {
            let start = text.len();
            text.push_str(token.as_ref());
            buffers.spans.push(start..text.len());
            text.push(' ');
        }
        let mut counter = CharCounter {
            text: &text,
            byte: 0,
            chars: 0,
        };
        buffers.tag_spans(&mut counter, with_confidence);
        mem::replace(&mut buffers.sentence, Sentence::EMPTY)
    }

    /// The [`lemmas`](Sentence::lemmas) of each sentence of a text.
    pub fn lemmatize(&mut self, text: &str) -> Vec<Vec<String>> {
        let lemmas = |sentence: Sentence| sentence.lemmas().map(str::to_owned).collect();
        self.tag(text).map(lemmas).collect()
    }

    /// Divides a text into passages of roughly `size` bytes, so that threads can share it.
    ///
    /// The passages cover the text in order, and end only where a sentence ends. Tagged by this
    /// tagger or its clones, they give the sentences and the offsets that [`tag`](Self::tag) gives.
    ///
    /// ```
    /// let text = "Die Züge kamen pünktlich an. Wir stiegen ein.\n\n".repeat(1000);
    /// let mut tagger = vollform::Tagger::default();
    /// let passages = tagger.divide(&text, text.len() / 4);
    /// let sentences: Vec<_> = std::thread::scope(|scope| {
    ///     let spawn = |passage| {
    ///         let mut tagger = tagger.clone();
    ///         scope.spawn(move || tagger.tag_passage(passage).collect::<Vec<_>>())
    ///     };
    ///     let threads: Vec<_> = passages.iter().map(spawn).collect();
    ///     threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    /// });
    /// assert!(sentences.into_iter().eq(tagger.tag(&text)));
    /// ```
    pub fn divide<'a>(&mut self, text: &'a str, size: usize) -> Vec<Passage<'a>> {
        let (mut passages, mut last, mut chars_before) = (Vec::new(), 0..0, 0);
        while last.end < text.len() {
            chars_before += text[last.clone()].chars().count();
            last = last.end..self.passage_end(text, last.end, size);
            passages.push(Passage {
                text,
                range: last.clone(),
                chars_before,
            });
        }
        passages
    }

    /// The sentences of a passage. Their offsets refer to the whole text.
    pub fn tag_passage<'a>(&'a mut self, passage: &Passage<'a>) -> Sentences<'a> {
        let Range { start, end } = passage.range;
        Sentences {
            with_confidence: self.with_confidence,
            buffers: self.buffers(),
            counter: CharCounter {
                text: passage.text,
                byte: start,
                chars: passage.chars_before,
            },
            cursor: Cursor {
                position: start,
                is_first: start == 0,
            },
            end,
        }
    }

    /// Finds a sure sentence end in the `size` bytes after `start`, or else in twice as many.
    ///
    /// What is left at the end of the text joins the last passage if it is no longer than `size`.
    fn passage_end(&mut self, text: &str, start: usize, mut size: usize) -> usize {
        while size < (text.len() - start) / 2 {
            let window = &text[start..text.floor_char_boundary(start + size)];
            match self.buffers().tokenizer.cut(window, start == 0, false) {
                Some(cut) if cut.end > 0 => return start + cut.end,
                _ => size = 2 * size + 1,
            }
        }
        text.len()
    }

    fn of(shared: tagger::Tagger, with_confidence: bool) -> Self {
        Self {
            shared,
            with_confidence,
            buffers: Mutex::default(),
        }
    }

    fn buffers(&mut self) -> &mut Buffers {
        let buffers = self.buffers.get_mut();
        buffers
            .unwrap_or_else(PoisonError::into_inner)
            .get_or_insert_with(|| {
                Box::new(Buffers {
                    tokenizer: Tokenizer::new(self.shared.lexicon()),
                    worker: self.shared.worker(),
                    spans: Vec::new(),
                    sentence: Sentence::EMPTY,
                })
            })
    }
}

impl Buffers {
    /// Fills `sentence` with the tokens at `spans` of the counter's text.
    fn tag_spans(&mut self, counter: &mut CharCounter<'_>, confidence: bool) {
        let (text, pins) = (counter.text, &[]);
        self.sentence.restart(text, &self.spans);
        // A list of tokens may be a whole corpus, and the cache is bounded only between calls.
        for spans in self.spans.chunks(MAX_SENTENCE_TOKENS) {
            let forms = spans.iter().map(|span| &text[span.clone()]);
            let tagged = self.worker.tag_with(forms, Request { pins, confidence });
            self.sentence.push(spans, tagged, counter, confidence);
        }
    }
}

impl Passage<'_> {
    /// The passage's bytes in the text.
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }
}

impl Sentences<'_> {
    /// Like [`next`](Iterator::next), but lends the sentence from a buffer that the tagger reuses.
    ///
    /// With the default algorithm and no confidence, this allocates nothing once the cache knows
    /// the sentence's word types and the buffers have grown to its length.
    pub fn next_ref(&mut self) -> Option<&Sentence> {
        let Buffers {
            tokenizer, spans, ..
        } = self.buffers;
        tokenizer.next_sentence(self.counter.text, &mut self.cursor, spans)?;
        (spans[0].start < self.end).then(|| {
            self.buffers
                .tag_spans(&mut self.counter, self.with_confidence);
            &self.buffers.sentence
        })
    }
}

impl Iterator for Sentences<'_> {
    type Item = Sentence;

    fn next(&mut self) -> Option<Sentence> {
        self.next_ref()?;
        Some(mem::replace(&mut self.buffers.sentence, Sentence::EMPTY))
    }
}

impl Default for Tagger {
    fn default() -> Self {
        Self::new(Lexicon::default(), Model::default())
    }
}

impl Clone for Tagger {
    fn clone(&self) -> Self {
        Self::of(self.shared.clone(), self.with_confidence)
    }
}

impl fmt::Debug for Tagger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tagger")
            .field("lexicon", self.shared.lexicon())
            .field("algorithm", &self.shared.algorithm())
            .field("with_confidence", &self.with_confidence)
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for Passage<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Passage({:?})", self.range)
    }
}

impl fmt::Debug for Sentences<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Sentences({:?})", self.cursor.position..self.end)
    }
}

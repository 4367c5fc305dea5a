//! From a text to tagged sentences.

use std::fmt;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use vollform_runtime::tagger::{self, Worker};
use vollform_runtime::text::{Cursor, MAX_SENTENCE_TOKENS, Tokenizer};

use crate::sentence::CharCounter;
use crate::{Algorithm, Lexicon, Model, Sentence};

/// Splits, tags and lemmatises German text, with the results of `vollform tag`.
///
/// The default has the built-in lexicon and model. A tagger caches word types, in up to about
/// 100 MB, so keep it for the whole run. A clone shares the lexicon and the model, and starts
/// with an empty cache. The cache never changes a result.
pub struct Tagger {
    data: tagger::Tagger,
    /// It is made on first use, so that a tagger that is only cloned costs nothing. The mutex is
    /// never locked: it keeps the tagger `Sync` whatever the worker holds.
    state: Mutex<Option<Box<State>>>,
}

struct State {
    tokenizer: Tokenizer,
    worker: Worker,
    spans: Vec<Range<usize>>,
}

impl Tagger {
    /// A tagger with the default algorithm.
    pub fn new(lexicon: Lexicon, model: Model) -> Self {
        Self::of(tagger::Tagger::new(lexicon.0, model.0))
    }

    /// This tagger with another algorithm.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self::of(self.data.with_algorithm(algorithm))
    }

    /// The sentences of a running text. Each is tagged when the iterator reaches it.
    pub fn tag(&mut self, text: &str) -> impl Iterator<Item = Sentence> {
        self.tag_block(text, 0..text.len(), 0)
    }

    /// Tags the tokens of one sentence as they are.
    ///
    /// The sentence's text, which offsets refer to, is the tokens with a space between each two.
    pub fn tag_tokens(&mut self, tokens: impl IntoIterator<Item: AsRef<str>>) -> Sentence {
        let (state, mut text) = (self.state(), String::new());
        state.spans.clear();
        for token in tokens {
            let start = text.len();
            text.push_str(token.as_ref());
            state.spans.push(start..text.len());
            text.push(' ');
        }
        state.tag_spans(&mut CharCounter {
            text: &text,
            byte: 0,
            chars: 0,
        })
    }

    /// The [`lemmas`](Sentence::lemmas) of each sentence of a text.
    pub fn lemmatize(&mut self, text: &str) -> Vec<Vec<String>> {
        let lemmas = |sentence: Sentence| sentence.lemmas().map(str::to_owned).collect();
        self.tag(text).map(lemmas).collect()
    }

    /// Where a block of about `size` bytes ends that starts at 0 or at the end of another block.
    ///
    /// This and `tag_block` let the Python package share a long text among threads. They are no
    /// part of the stable API.
    #[doc(hidden)]
    pub fn block_end(&mut self, text: &str, start: usize, mut size: usize) -> usize {
        while start + 2 * size < text.len() {
            let window = &text[start..text.floor_char_boundary(start + size)];
            match self.state().tokenizer.cut(window, start == 0, false) {
                Some(cut) if cut.end > 0 => return start + cut.end,
                _ => size = 2 * size + 1,
            }
        }
        text.len()
    }

    /// The sentences in one block of a text, which has `chars` characters before it.
    #[doc(hidden)]
    pub fn tag_block(
        &mut self,
        text: &str,
        block: Range<usize>,
        chars: usize,
    ) -> impl Iterator<Item = Sentence> {
        let (state, byte) = (self.state(), block.start);
        let mut counter = CharCounter { text, byte, chars };
        let mut cursor = Cursor {
            position: byte,
            is_first: byte == 0,
        };
        std::iter::from_fn(move || {
            let spans = &mut state.spans;
            state.tokenizer.next_sentence(text, &mut cursor, spans)?;
            let is_inside = spans[0].start < block.end;
            is_inside.then(|| state.tag_spans(&mut counter))
        })
    }

    fn of(data: tagger::Tagger) -> Self {
        let state = Mutex::default();
        Self { data, state }
    }

    fn state(&mut self) -> &mut State {
        let state = self.state.get_mut().unwrap_or_else(PoisonError::into_inner);
        state.get_or_insert_with(|| {
            Box::new(State {
                tokenizer: Tokenizer::new(self.data.lexicon()),
                worker: self.data.worker(),
                spans: Vec::new(),
            })
        })
    }
}

impl State {
    fn tag_spans(&mut self, counter: &mut CharCounter<'_>) -> Sentence {
        let text = counter.text;
        let mut sentence = Sentence::new(text, &self.spans);
        // A list of tokens may be a whole corpus, and the cache is bounded only between calls.
        for spans in self.spans.chunks(MAX_SENTENCE_TOKENS) {
            let forms = spans.iter().map(|span| &text[span.clone()]);
            sentence.push(spans, self.worker.tag(forms), counter);
        }
        sentence
    }
}

impl Default for Tagger {
    fn default() -> Self {
        Self::new(Lexicon::default(), Model::default())
    }
}

impl Clone for Tagger {
    fn clone(&self) -> Self {
        Self::of(self.data.clone())
    }
}

impl fmt::Debug for Tagger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tagger")
            .field("lexicon", self.data.lexicon())
            .field("algorithm", &self.data.algorithm())
            .finish_non_exhaustive()
    }
}

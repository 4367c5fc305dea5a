//! Tags a sentence from the counts alone, with one of the paper's two algorithms.
//!
//! Each token's candidates come in, and become nodes of a lattice. The index of the chosen
//! candidate goes out.

use std::cell::Cell;

use super::variable_context::VariableContext;
use super::viterbi::{Lattice, Viterbi};
use crate::tag::Tag;
use crate::tagger::model::counts::format::trigram_key;
use crate::tagger::model::counts::lexical::opens_sentence;
use crate::tagger::model::counts::nodes::{NodeStore, Reading, WordNodes};
use crate::tagger::model::counts::{CountedCandidate, Counts};

/// There is room for the scores of 2 to this power trigrams, which stay near the processor.
const REMEMBERED_BITS: u32 = 16;
/// A path this far behind the best, in natural logarithms, is given up.
const PATH_BEAM: f32 = 9.0;

/// An algorithm of the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Method {
    /// Church (1988): the tags with the best product of lexical and trigram probabilities.
    Church,
    /// Word by word, the tag that fits the longest tag sequences of the training text.
    VariableContext,
}

/// The buffers for one sentence: [`clear`](Self::clear), [`push`](Self::push) each token, then
/// [`decode`](Self::decode).
///
/// A decoder and its clones serve one [`Counts`]: they share the index of its tag sequence,
/// which is built when the variable-context algorithm first runs.
#[derive(Clone, Debug)]
pub struct CountsDecoder {
    is_initial: bool,
    lattice: Lattice,
    store: NodeStore,
    words: Vec<WordNodes>,
    /// For each token, how many candidates come before its own, and the same for the end.
    starts: Vec<usize>,
    path: Vec<usize>,
    probabilities: Vec<f32>,
    viterbi: Viterbi,
    /// The trigrams that were last used, each with the complement of its key.
    trigrams: Vec<(u32, f32)>,
    variable_context: VariableContext,
    candidates: Vec<CountedCandidate>,
}

impl Default for CountsDecoder {
    fn default() -> Self {
        Self {
            is_initial: true,
            lattice: Lattice::default(),
            store: NodeStore::default(),
            words: Vec::new(),
            starts: vec![0],
            path: Vec::new(),
            probabilities: Vec::new(),
            viterbi: Viterbi::with_beam(PATH_BEAM),
            variable_context: VariableContext::default(),
            trigrams: Vec::new(),
            candidates: Vec::new(),
        }
    }
}

/// [`Counts::trigram`], with the scores that were last used kept in `remembered`.
fn transitions(
    remembered: &mut Vec<(u32, f32)>,
    counts: &Counts<'_>,
) -> impl Fn(u16, u16, u16) -> f32 {
    // No trigram has the key whose complement is 0.
    remembered.resize(1 << REMEMBERED_BITS, (0, 0.0));
    let entries = Cell::from_mut(&mut remembered[..]).as_slice_of_cells();
    move |a, b, c| {
        let key = trigram_key([a, b, c]);
        let entry = &entries[(key >> (32 - REMEMBERED_BITS)) as usize];
        if entry.get().0 != !key {
            entry.set((!key, counts.trigram(a, b, c)));
        }
        entry.get().1
    }
}

impl CountsDecoder {
    /// Starts a sentence.
    pub fn clear(&mut self) {
        self.is_initial = true;
        self.lattice.clear();
        self.words.clear();
        self.store.make_room();
        self.starts.truncate(1);
    }

    /// Adds a token, which must have a candidate.
    pub fn push(
        &mut self,
        counts: &Counts<'_>,
        form: &str,
        candidates: impl IntoIterator<Item = CountedCandidate>,
    ) {
        self.candidates.clear();
        self.candidates.extend(candidates);
        let word = self
            .store
            .word(counts, form, self.is_initial, &self.candidates);
        self.add_token(form, word);
    }

    /// Adds a token for `method` to tag by its context alone, as in some of the paper's trials.
    pub fn push_without_lexical_probabilities(
        &mut self,
        counts: &Counts<'_>,
        method: Method,
        form: &str,
        candidates: impl IntoIterator<Item = CountedCandidate>,
    ) {
        self.candidates.clear();
        self.candidates.extend(candidates);
        let neutral = |candidate: &CountedCandidate| match method {
            Method::Church => 1.0,
            Method::VariableContext => counts.unigram(counts.symbol(candidate.tag)).exp(),
        };
        let word = self.store.weighted(counts, &self.candidates, neutral);
        self.add_token(form, word);
    }

    fn add_token(&mut self, form: &str, word: WordNodes) {
        self.is_initial = opens_sentence(form);
        self.starts
            .push(self.starts[self.words.len()] + self.candidates.len());
        for node in self.store.nodes(&word) {
            self.lattice.push(node.symbol, node.score);
        }
        self.lattice.end_token();
        self.words.push(word);
    }

    /// Chooses a candidate for each token, and with `confidence` gives each a probability.
    pub fn decode(&mut self, counts: &Counts<'_>, method: Method, confidence: bool) {
        self.path.clear();
        let posteriors = match method {
            Method::Church => {
                let transition = &transitions(&mut self.trigrams, counts);
                self.path
                    .extend(self.viterbi.best_path(&self.lattice, transition));
                confidence.then(|| self.viterbi.posteriors(&self.lattice, transition))
            }
            Method::VariableContext => {
                let shares = self
                    .variable_context
                    .decode(counts, &self.lattice, &mut self.path);
                confidence.then_some(shares)
            }
        };
        self.probabilities.clear();
        self.probabilities
            .resize(self.starts[self.lattice.len()], 0.0);
        let Some(posteriors) = posteriors else { return };
        for (token, word) in self.words.iter().enumerate() {
            let posteriors = &posteriors[self.lattice.range(token)];
            for reading in self.store.readings(word) {
                self.probabilities[self.starts[token] + usize::from(reading.candidate)] +=
                    posteriors[usize::from(reading.node)] * reading.share;
            }
        }
    }

    fn reading(&self, token: usize) -> &Reading {
        self.store
            .best_reading(&self.words[token], self.path[token])
    }

    /// The index of the token's chosen candidate.
    pub fn chosen(&self, token: usize) -> usize {
        self.reading(token).candidate.into()
    }

    /// The tag of the chosen candidate, a preposition with the case that it governs.
    pub fn tag(&self, token: usize) -> Tag {
        self.reading(token).tag
    }

    /// The probability of each of the token's candidates, if confidence was asked for.
    pub fn probabilities(&self, token: usize) -> &[f32] {
        &self.probabilities[self.starts[token]..self.starts[token + 1]]
    }
}

//! Tags a sentence from the counts alone, with one of the paper's two algorithms.
//!
//! Each token's candidates come in, and become nodes of a lattice. The index of the chosen
//! candidate goes out.

use std::sync::{Arc, OnceLock};

use super::church_path::{PATH_BEAM, PathSearch};
use super::variable_context::VariableContext;
use super::viterbi::{Lattice, Viterbi};
use crate::tag::Tag;
use crate::tagger::model::counts::lexical::opens_sentence;
use crate::tagger::model::counts::nodes::{Node, NodeStore, WordNodes};
use crate::tagger::model::counts::trigrams::Trigrams;
use crate::tagger::model::counts::{CountedCandidate, Counts};
use crate::tagger::model::network::Version;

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
/// A decoder and its clones serve one [`Counts`]: they share the indexes of its trigrams and of
/// its tag sequences. Each is built when its algorithm first runs.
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
    search: PathSearch,
    trigrams: Arc<OnceLock<Trigrams>>,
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
            search: PathSearch::default(),
            trigrams: Arc::default(),
            candidates: Vec::new(),
        }
    }
}

impl CountsDecoder {
    /// A decoder for a model of this version. Version 1 considers as many readings as it always has.
    pub fn for_version(version: Version) -> Self {
        let mut decoder = Self::default();
        decoder.store.has_narrow_beam = version != Version::One;
        decoder
    }

    /// Starts a sentence.
    pub fn clear(&mut self) {
        self.is_initial = true;
        self.words.clear();
        self.store.make_room();
        self.starts.truncate(1);
    }

    /// Forgets which number stands for which word type.
    pub fn forget_numbers(&mut self) {
        self.store.forget_numbers();
    }

    /// Adds a token, which must have a candidate. Tokens with one `number` must have the same form and
    /// candidates, since only the first is looked at.
    pub fn push(
        &mut self,
        counts: &Counts<'_>,
        (number, form): (u32, &str),
        candidates: impl ExactSizeIterator<Item = CountedCandidate>,
    ) {
        let len = candidates.len();
        let word = self
            .store
            .known(number, self.is_initial)
            .unwrap_or_else(|| {
                self.candidates.clear();
                self.candidates.extend(candidates);
                self.store
                    .word(counts, (number, form), self.is_initial, &self.candidates)
            });
        self.add_token(form, word, len);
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
        self.add_token(form, word, self.candidates.len());
    }

    fn add_token(&mut self, form: &str, word: WordNodes, candidates: usize) {
        self.is_initial = opens_sentence(form);
        self.starts.push(self.starts[self.words.len()] + candidates);
        self.words.push(word);
    }

    /// Chooses a candidate for each token, and with `confidence` gives each a probability.
    pub fn decode(&mut self, counts: &Counts<'_>, method: Method, confidence: bool) {
        self.lattice.clear();
        for word in &self.words {
            for node in self.store.nodes(word) {
                self.lattice.push(node.symbol, node.score);
            }
            self.lattice.end_token();
        }
        self.path.clear();
        let posteriors = match method {
            Method::Church => {
                let trigrams = self.trigrams.get_or_init(|| Trigrams::new(counts));
                self.search.run(trigrams, &self.lattice, &mut self.path);
                let transition = |a, b, c| {
                    let [a, b, c] = [a, b, c].map(|symbol| trigrams.rank(symbol));
                    trigrams.score(trigrams.pair(a, b), c, trigrams.bigram(b, c))
                };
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

    fn node(&self, token: usize) -> &Node {
        &self.store.nodes(&self.words[token])[self.path[token]]
    }

    /// The index of the token's chosen candidate.
    pub fn chosen(&self, token: usize) -> usize {
        self.node(token).candidate.into()
    }

    /// The tag of the chosen candidate, a preposition with the case that it governs.
    pub fn tag(&self, token: usize) -> Tag {
        self.node(token).tag
    }

    /// The probability of each of the token's candidates, if confidence was asked for.
    pub fn probabilities(&self, token: usize) -> &[f32] {
        &self.probabilities[self.starts[token]..self.starts[token + 1]]
    }
}

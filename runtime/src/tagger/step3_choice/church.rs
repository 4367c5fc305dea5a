//! Tags a sentence from the counts alone, with one of the paper's two algorithms.
//!
//! Each token's candidates come in. A preposition becomes one node for each case that it may govern,
//! so that *mit* can ask for the dative of what follows. The index of the chosen candidate goes out.

use super::variable_context::VariableContext;
use super::viterbi::{Lattice, Viterbi};
use crate::tag::Tag;
use crate::tagger::model::counts::lexical::{self, normalise, opens_sentence};
use crate::tagger::model::counts::{CountedCandidate, Counts, with_governed_cases};

/// A reading this many times less likely than the word's likeliest is not considered.
const LEXICAL_BEAM: f32 = 1e-4;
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

/// A candidate, or one of the cases of a preposition.
#[derive(Clone, Copy, Debug)]
struct Expansion {
    tag: Tag,
    candidate: usize,
    /// Its place among the token's nodes in the lattice, unless it was dropped.
    node: Option<usize>,
    /// Its part of the node, which readings with one symbol share.
    share: f32,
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
    readings: Vec<Expansion>,
    /// For each token, where its readings and its candidates start, and the same for the end.
    starts: Vec<(usize, usize)>,
    path: Vec<usize>,
    probabilities: Vec<f32>,
    viterbi: Viterbi,
    variable_context: VariableContext,
    expanded: Vec<CountedCandidate>,
    lexical: Vec<f32>,
    nodes: Vec<(u16, f32)>,
}

impl Default for CountsDecoder {
    fn default() -> Self {
        Self {
            is_initial: true,
            lattice: Lattice::default(),
            readings: Vec::new(),
            starts: vec![(0, 0)],
            path: Vec::new(),
            probabilities: Vec::new(),
            viterbi: Viterbi::with_beam(PATH_BEAM),
            variable_context: VariableContext::default(),
            expanded: Vec::new(),
            lexical: Vec::new(),
            nodes: Vec::new(),
        }
    }
}

impl CountsDecoder {
    /// Starts a sentence.
    pub fn clear(&mut self) {
        self.is_initial = true;
        self.lattice.clear();
        self.readings.clear();
        self.starts.truncate(1);
    }

    /// Adds a token, which must have a candidate.
    pub fn push(
        &mut self,
        counts: &Counts<'_>,
        form: &str,
        candidates: impl IntoIterator<Item = CountedCandidate>,
    ) {
        self.add_readings(candidates);
        let (candidates, out) = (&self.expanded, &mut self.lexical);
        lexical::probabilities(counts, form, self.is_initial, candidates, out);
        self.add_nodes(counts, form);
    }

    /// Adds a token for `method` to tag by its context alone, as in some of the paper's trials.
    pub fn push_without_lexical_probabilities(
        &mut self,
        counts: &Counts<'_>,
        method: Method,
        form: &str,
        candidates: impl IntoIterator<Item = CountedCandidate>,
    ) {
        self.add_readings(candidates);
        let neutral = |candidate: &CountedCandidate| match method {
            Method::Church => 1.0,
            Method::VariableContext => counts.unigram(counts.symbol(candidate.tag)).exp(),
        };
        self.lexical.clear();
        self.lexical.extend(self.expanded.iter().map(neutral));
        normalise(&mut self.lexical);
        self.add_nodes(counts, form);
    }

    fn add_readings(&mut self, candidates: impl IntoIterator<Item = CountedCandidate>) {
        let offered_before = self.starts[self.lattice.len()].1;
        let mut offered = 0;
        self.expanded.clear();
        for candidate in candidates {
            for tag in with_governed_cases(candidate.tag) {
                self.expanded.push(CountedCandidate { tag, ..candidate });
                self.readings.push(Expansion {
                    tag,
                    candidate: offered,
                    node: None,
                    share: 0.0,
                });
            }
            offered += 1;
        }
        self.starts
            .push((self.readings.len(), offered_before + offered));
    }

    fn add_nodes(&mut self, counts: &Counts<'_>, form: &str) {
        self.is_initial = opens_sentence(form);
        let first = self.starts[self.lattice.len()].0;
        let least = LEXICAL_BEAM * self.lexical.iter().copied().fold(0.0, f32::max);
        let readings = &mut self.readings[first..];
        self.nodes.clear();
        for (reading, &probability) in readings.iter_mut().zip(&self.lexical) {
            if probability >= least {
                let symbol = counts.symbol(reading.tag);
                let known = self.nodes.iter().position(|node| node.0 == symbol);
                let node = known.unwrap_or(self.nodes.len());
                if known.is_none() {
                    self.nodes.push((symbol, 0.0));
                }
                self.nodes[node].1 += probability;
                (reading.node, reading.share) = (Some(node), probability);
            }
        }
        for reading in readings {
            reading.share /= reading.node.map_or(1.0, |node| self.nodes[node].1);
        }
        for &(symbol, probability) in &self.nodes {
            self.lattice.push(symbol, probability.ln());
        }
        self.lattice.end_token();
    }

    /// Chooses a candidate for each token, and with `confidence` gives each a probability.
    pub fn decode(&mut self, counts: &Counts<'_>, method: Method, confidence: bool) {
        let transition = |a, b, c| counts.trigram(a, b, c);
        self.path.clear();
        let posteriors = match method {
            Method::Church => {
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
            .resize(self.starts[self.lattice.len()].1, 0.0);
        let Some(posteriors) = posteriors else { return };
        for (token, starts) in self.starts.windows(2).enumerate() {
            let posteriors = &posteriors[self.lattice.range(token)];
            for reading in &self.readings[starts[0].0..starts[1].0] {
                let of_node = reading.node.map_or(0.0, |node| posteriors[node]);
                self.probabilities[starts[0].1 + reading.candidate] += of_node * reading.share;
            }
        }
    }

    fn reading(&self, token: usize) -> &Expansion {
        self.readings[self.starts[token].0..self.starts[token + 1].0]
            .iter()
            .filter(|reading| reading.node == Some(self.path[token]))
            .reduce(|best, other| {
                if other.share > best.share {
                    other
                } else {
                    best
                }
            })
            .expect("every node comes from a reading")
    }

    /// The index of the token's chosen candidate.
    pub fn chosen(&self, token: usize) -> usize {
        self.reading(token).candidate
    }

    /// The tag of the chosen candidate, a preposition with the case that it governs.
    pub fn tag(&self, token: usize) -> Tag {
        self.reading(token).tag
    }

    /// The probability of each of the token's candidates, if confidence was asked for.
    pub fn probabilities(&self, token: usize) -> &[f32] {
        &self.probabilities[self.starts[token].1..self.starts[token + 1].1]
    }
}

//! The default algorithm. The network scores every candidate, and most tokens have a clear winner.
//!
//! Where several are close, as the nominative and the accusative of *die Frau* often are, a trigram
//! pass over that stretch of the sentence picks the ones that fit together.

use std::ops::Range;

use super::softmax::softmax;
use super::transitions::Transitions;
use super::viterbi::{Lattice, Viterbi};
use crate::memory::prefetch;
use crate::tagger::model::network::outputs::{self, best_upos};
use crate::tagger::model::network::{Activations, SCORE_UNIT, Scores, Version};
use crate::tagger::step1_candidates::Candidate;
use crate::tagger::step2_word_types::{CachedToken, LexiconAndModel, WordTypes};

/// Which of a token's candidates reach the trigram pass.
#[derive(Clone, Copy)]
struct Beam {
    /// How far behind the best they may be, in natural logarithms.
    width: f32,
    /// How many they may be. A run of names has many that tie, and costs their number cubed.
    candidates: usize,
    /// What the scores of their paths are divided by.
    temperature: f32,
}

/// The beam for choosing. It is narrow, because the trigrams seldom overturn a larger lead.
const CHOICE: Beam = Beam {
    width: 1.0,
    candidates: 3,
    temperature: 1.0,
};
/// For a version 1 model, a candidate outside this beam has probability zero.
const CONFIDENCE: Beam = Beam {
    width: 16.0,
    candidates: 12,
    // The training labels came from one model, so the network is surer than other text bears
    // out. This value was chosen on the development set of UD German GSD.
    temperature: 1.8,
};

/// The buffers of the default algorithm.
#[derive(Default)]
pub struct TrigramDecoder {
    activations: Activations,
    /// For each token, a bit for each distinct candidate that is still in the running.
    contenders: Vec<u128>,
    ranked: Vec<(i16, usize)>,
    lattice: Lattice,
    transitions: Transitions,
    viterbi: Viterbi,
}

/// The candidates whose bits are set.
#[inline]
fn each(token: &CachedToken, mut bits: u128) -> impl Iterator<Item = usize> {
    let start = token.set.distinct().start;
    std::iter::from_fn(move || {
        let index = (bits != 0).then(|| start + bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(index)
    })
}

/// A candidate's score in its sentence, with its prior.
#[inline]
fn score(scores: &Scores, candidate: &Candidate) -> i16 {
    outputs::score(scores, candidate.attributes) + i16::from(candidate.prior)
}

/// Whether more than one candidate is still in the running.
fn is_open(contenders: u128) -> bool {
    contenders & contenders.wrapping_sub(1) != 0
}

impl TrigramDecoder {
    /// Appends the chosen candidate of each token. The `following` tokens will be tagged next.
    pub fn choose(
        &mut self,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        tokens: &[CachedToken],
        following: &[CachedToken],
        chosen: &mut Vec<Candidate>,
    ) {
        let expect = |at: usize| {
            if let Some(token) = following.get(at) {
                types.expect(token);
            }
        };
        data.network.score(
            tokens.len(),
            |at| &types.profiles[tokens[at].profile as usize],
            expect,
            &mut self.activations,
        );
        self.prune(data, types, tokens, CHOICE);
        let mut from = 0;
        while let Some(stretch) = self.next_stretch(from) {
            from = stretch.end;
            self.fill_lattice(types, tokens, stretch.clone(), CHOICE);
            self.transitions.expect(&self.lattice);
            let path = self
                .viterbi
                .best_path(&self.lattice, self.transitions.scorer(&data.counts));
            for (bits, &node) in self.contenders[stretch].iter_mut().zip(path) {
                // The winner's bit becomes the lowest.
                (0..node).for_each(|_| *bits &= *bits - 1);
            }
        }
        let winners = tokens
            .iter()
            .zip(&self.contenders)
            .zip(self.activations.scores());
        chosen.extend(winners.map(|((token, bits), scores)| {
            let mut candidate =
                types.candidates[token.set.distinct().start + bits.trailing_zeros() as usize];
            candidate.tag = candidate
                .tag
                .with_upos(best_upos(scores, candidate.tag.stts()));
            candidate
        }));
    }

    /// The next open tokens, with the two settled ones on each side that their trigrams reach.
    fn next_stretch(&self, from: usize) -> Option<Range<usize>> {
        let open = |range: Range<usize>| {
            range
                .take_while(|&at| at < self.contenders.len())
                .find(|&at| is_open(self.contenders[at]))
        };
        let first = open(from..usize::MAX)?;
        let mut last = first;
        while let Some(next) = open(last + 1..last + 5) {
            last = next;
        }
        Some(first.saturating_sub(2)..self.contenders.len().min(last + 3))
    }

    /// After [`choose`](Self::choose), appends the probability of each token's distinct candidates.
    pub fn weigh(
        &mut self,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        tokens: &[CachedToken],
        probabilities: &mut Vec<f32>,
    ) {
        if data.network.weights.version != Version::One {
            for (token, scores) in tokens.iter().zip(self.activations.scores()) {
                let candidates = types.candidates[token.set.distinct()].iter();
                softmax(candidates.map(|c| score(scores, c)), probabilities);
            }
            return;
        }
        self.prune(data, types, tokens, CONFIDENCE);
        self.fill_lattice(types, tokens, 0..tokens.len(), CONFIDENCE);
        let transition = self.transitions.scorer(&data.counts);
        let posteriors = self.viterbi.posteriors(&self.lattice, |a, b, c| {
            transition(a, b, c) / CONFIDENCE.temperature
        });
        for (at, (token, &bits)) in tokens.iter().zip(&self.contenders).enumerate() {
            let (start, candidates) = (probabilities.len(), token.set.distinct());
            probabilities.resize(start + candidates.len(), 0.0);
            for (candidate, node) in each(token, bits).zip(self.lattice.range(at)) {
                probabilities[start + candidate - candidates.start] = posteriors[node];
            }
        }
    }

    /// Finds the candidates of each token that are in `beam`.
    fn prune(
        &mut self,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        tokens: &[CachedToken],
        beam: Beam,
    ) {
        let scores = self.activations.scores();
        let blocks = |at: usize| {
            let set = tokens[at].set;
            (&types.blocks[set.blocks()], set.distinct().len())
        };
        self.contenders.resize(tokens.len(), 0);
        data.network.contenders(
            scores,
            blocks,
            (beam.width * SCORE_UNIT) as i16,
            &mut self.contenders,
        );
        for ((token, scores), bits) in tokens.iter().zip(scores).zip(&mut self.contenders) {
            prefetch(
                &types.candidates[token.set.distinct().start + bits.trailing_zeros() as usize],
            );
            if is_open(*bits) && bits.count_ones() as usize > beam.candidates {
                let score = |candidate: usize| score(scores, &types.candidates[candidate]);
                self.ranked.clear();
                self.ranked
                    .extend(each(token, *bits).map(|candidate| (-score(candidate), candidate)));
                self.ranked.sort_unstable();
                let first = token.set.distinct().start;
                *bits = self.ranked[..beam.candidates]
                    .iter()
                    .map(|(_, candidate)| 1 << (candidate - first))
                    .sum();
            }
        }
    }

    fn fill_lattice(
        &mut self,
        types: &WordTypes,
        tokens: &[CachedToken],
        stretch: Range<usize>,
        beam: Beam,
    ) {
        self.lattice.clear();
        for at in stretch {
            for candidate in each(&tokens[at], self.contenders[at]) {
                let candidate = &types.candidates[candidate];
                let score = score(&self.activations.scores()[at], candidate);
                self.lattice.push(
                    candidate.symbol,
                    f32::from(score) * (SCORE_UNIT * beam.temperature).recip(),
                );
            }
            self.lattice.end_token();
        }
    }
}

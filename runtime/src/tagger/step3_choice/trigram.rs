//! The default algorithm. The network scores every candidate, and most tokens have a clear winner.
//!
//! Where several are close, as the nominative and the accusative of *die Frau* often are, a trigram
//! pass over that stretch of the sentence picks the ones that fit together.

use super::close_calls::{CONTENDERS, CloseCalls, Column};
use super::softmax::softmax;
use super::transitions::{STEP, Transitions};
use super::viterbi::{Lattice, Viterbi};
use crate::tagger::model::counts::Counts;
use crate::tagger::model::network::outputs::{self, best_upos};
use crate::tagger::model::network::{Activations, SCORE_UNIT, Scores, Version};
use crate::tagger::step1_candidates::Candidate;
use crate::tagger::step2_word_types::{CachedToken, LexiconAndModel, WordTypes};

/// A candidate reaches the trigram pass if it is at most this far behind the best, in natural
/// logarithms. The trigrams seldom overturn a larger lead.
const BEAM: f32 = 1.0;

// A version 1 model takes its probabilities from all paths through this many candidates of each
// token, within this beam. The temperature was chosen on the development set of UD German GSD.
const PATH_BEAM: f32 = 16.0;
const PATH_CANDIDATES: usize = 12;
const PATH_TEMPERATURE: f32 = 1.8;

/// The buffers of the default algorithm.
pub struct TrigramDecoder {
    activations: Activations,
    /// For each token, a bit for each distinct candidate that is still in the running.
    contenders: Vec<u128>,
    /// The tokens that have several.
    open: Vec<usize>,
    close_calls: CloseCalls,
    transitions: Transitions,
    lattice: Lattice,
    viterbi: Viterbi,
}

/// The places of the bits that are set.
#[inline]
fn each(mut bits: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(place)
    })
}

/// A candidate's score in its sentence, with its prior.
#[inline]
fn score(scores: &Scores, candidate: &Candidate) -> i16 {
    outputs::score(scores, candidate.attributes) + i16::from(candidate.prior)
}

/// The bits of the `most` best of some candidates. A tie goes to the first.
#[inline]
fn best_of<const MOST: usize>(bits: u128, candidates: &[Candidate], scores: &Scores) -> u128 {
    if bits.count_ones() as usize <= MOST {
        return bits;
    }
    // The low byte of a rank names the candidate, and breaks a tie.
    let mut best = [i32::MIN; MOST];
    for place in each(bits) {
        let mut rank =
            i32::from(score(scores, &candidates[place])) << 8 | i32::from(!(place as u8));
        for kept in &mut best {
            (*kept, rank) = (rank.max(*kept), rank.min(*kept));
        }
    }
    best.iter().map(|&rank| 1 << !(rank as u8)).sum()
}

/// Gives a candidate the universal part of speech that the network likes best for it.
#[inline]
fn set_upos(candidate: &mut Candidate, scores: &Scores) {
    let upos = best_upos(scores, candidate.tag.stts());
    candidate.tag = candidate.tag.with_upos(upos);
}

impl TrigramDecoder {
    /// A decoder for the model that has these counts.
    pub fn new(counts: &Counts<'_>) -> Self {
        Self {
            activations: Activations::default(),
            contenders: Vec::new(),
            open: Vec::new(),
            close_calls: CloseCalls::default(),
            transitions: Transitions::new(counts),
            lattice: Lattice::default(),
            viterbi: Viterbi::default(),
        }
    }

    /// Fills `chosen` with the candidate of each token. `meanwhile` may load later tokens.
    pub fn choose(
        &mut self,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        tokens: &[CachedToken],
        meanwhile: impl FnMut(),
        chosen: &mut Vec<Candidate>,
    ) {
        let profile = |at: usize| types.profile(&tokens[at]);
        let outputs = |at: usize| types.outputs(&tokens[at]);
        (data.network).score(
            tokens.len(),
            profile,
            outputs,
            meanwhile,
            &mut self.activations,
        );
        self.find_contenders(data, types, tokens, BEAM);

        let (scores, mut open) = (self.activations.scores(), 0);
        self.open.resize(tokens.len(), 0);
        for (at, &bits) in self.contenders.iter().enumerate() {
            self.open[open] = at;
            open += usize::from(bits & (bits - 1) != 0);
        }
        let candidates = |at: usize| types.candidates(&tokens[at]);
        let column = |at: usize| {
            let (candidates, scores, mut column) = (candidates(at), &scores[at], Column::default());
            for place in each(best_of::<CONTENDERS>(
                self.contenders[at],
                candidates,
                scores,
            )) {
                let steps = i32::from(score(scores, &candidates[place]))
                    * (SCORE_UNIT * STEP).recip() as i32;
                column.push(place, candidates[place].symbol, steps);
            }
            column
        };
        let firsts = tokens.iter().zip(&self.contenders);
        chosen.extend(firsts.map(|(token, bits)| *types.candidate(token, bits.trailing_zeros())));
        let open = (&self.open[..open], tokens.len());
        (self.close_calls).gather(open, column, |at| chosen[at].symbol, &data.counts);
        // The other tokens are settled while the trigrams load.
        for (chosen, scores) in chosen.iter_mut().zip(scores) {
            set_upos(chosen, scores);
        }
        self.close_calls.expect(&data.counts);
        self.close_calls
            .decide(&self.transitions, &data.counts, |at, place| {
                chosen[at] = candidates(at)[place];
                set_upos(&mut chosen[at], &scores[at]);
            });
    }

    /// After [`choose`](Self::choose), appends the probability of each token's distinct candidates.
    pub fn weigh(
        &mut self,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        tokens: &[CachedToken],
        probabilities: &mut Vec<f32>,
    ) {
        if data.network.weights.version == Version::One {
            return self.weigh_paths(data, types, tokens, probabilities);
        }
        for (token, scores) in tokens.iter().zip(self.activations.scores()) {
            let candidates = types.candidates(token).iter();
            softmax(candidates.map(|c| score(scores, c)), probabilities);
        }
    }

    /// The probabilities of a version 1 model, which count the trigrams in.
    fn weigh_paths(
        &mut self,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        tokens: &[CachedToken],
        probabilities: &mut Vec<f32>,
    ) {
        self.find_contenders(data, types, tokens, PATH_BEAM);
        self.lattice.clear();
        let scores = self.activations.scores();
        for ((token, bits), scores) in tokens.iter().zip(&mut self.contenders).zip(scores) {
            let candidates = types.candidates(token);
            *bits = best_of::<PATH_CANDIDATES>(*bits, candidates, scores);
            for candidate in each(*bits).map(|place| &candidates[place]) {
                let tempered =
                    f32::from(score(scores, candidate)) * (SCORE_UNIT * PATH_TEMPERATURE).recip();
                self.lattice.push(candidate.symbol, tempered);
            }
            self.lattice.end_token();
        }
        let posteriors = self.viterbi.posteriors(&self.lattice, |a, b, c| {
            self.transitions.score(&data.counts, [a, b, c]) as f32 * STEP / PATH_TEMPERATURE
        });
        for (at, (token, &bits)) in tokens.iter().zip(&self.contenders).enumerate() {
            let start = probabilities.len();
            probabilities.resize(start + token.set.distinct_len(), 0.0);
            for (place, node) in each(bits).zip(self.lattice.range(at)) {
                probabilities[start + place] = posteriors[node];
            }
        }
    }

    /// Finds the candidates of each token that are at most `beam` behind its best.
    fn find_contenders(
        &mut self,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        tokens: &[CachedToken],
        beam: f32,
    ) {
        let blocks = |at: usize| (types.blocks(&tokens[at]), tokens[at].set.distinct_len());
        self.contenders.resize(tokens.len(), 0);
        let (scores, beam) = (self.activations.scores(), (beam * SCORE_UNIT) as i16);
        (data.network).contenders(scores, blocks, beam, &mut self.contenders);
    }
}

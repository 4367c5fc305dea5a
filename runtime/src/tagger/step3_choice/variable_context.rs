//! The variable-context algorithm of the paper's section 3.2.
//!
//! Words are tagged from left to right. A sequence is some tags already chosen, one possible tag
//! of the word, and possible tags of the words after it. Every sequence that the training text
//! has votes for its tag, and a longer one counts for more.

use std::sync::{Arc, OnceLock};

use super::viterbi::{BOUNDARY, Lattice};
use crate::tagger::model::counts::Counts;
use crate::tagger::model::counts::format::SYMBOL_BITS;
use crate::tagger::model::counts::lexical::normalise;

/// The most tags on either side of the word. All eleven fit one number.
const REACH: usize = 5;
const LONGEST: usize = 2 * REACH + 1;

/// How many times more a sequence counts for each tag in it.
const GROWTH: f32 = 2.0;
/// Sequences that were seen this often get half their vote.
const HALF_TRUSTED: f32 = 10.0;
/// Tags on the right are given up when the product of their lexical probabilities is below this.
const LEAST_LIKELY: f32 = 1e-4;

/// The places of the training text at which one sequence starts.
#[derive(Clone, Copy)]
struct Matches<'a> {
    /// For each place, its next [`LONGEST`] symbols as one number. They are sorted.
    places: &'a [u128],
    length: usize,
}

impl Matches<'_> {
    fn followed_by(self, symbol: u16) -> Option<Self> {
        let shift = (LONGEST - 1 - self.length) as u32 * SYMBOL_BITS;
        let next = |place: &u128| (place >> shift) as u16 % (1 << SYMBOL_BITS);
        let places = &self.places[self.places.partition_point(|p| next(p) < symbol)..];
        places.first().filter(|&place| next(place) == symbol)?;
        Some(Self {
            places: &places[..places.partition_point(|p| next(p) == symbol)],
            length: self.length + 1,
        })
    }
}

fn index(counts: &Counts<'_>) -> Vec<u128> {
    let symbols = [BOUNDARY].into_iter().chain(counts.sections().symbols());
    let step = |window: &mut u128, symbol: u16| {
        *window =
            *window >> SYMBOL_BITS | u128::from(symbol) << ((LONGEST as u32 - 1) * SYMBOL_BITS);
        Some(*window)
    };
    let mut places: Vec<u128> = symbols.rev().scan(0, step).collect();
    places.sort_unstable();
    places
}

#[derive(Clone, Debug, Default)]
pub(super) struct VariableContext {
    index: Arc<OnceLock<Vec<u128>>>,
    history: Vec<u16>,
    shares: Vec<f32>,
    support: Vec<[f32; REACH + 1]>,
}

impl VariableContext {
    /// Appends each token's choice to `path`, and returns every candidate's share of the votes.
    pub fn decode(
        &mut self,
        counts: &Counts<'_>,
        lattice: &Lattice,
        path: &mut Vec<usize>,
    ) -> &[f32] {
        let places = self.index.get_or_init(|| index(counts));
        let everywhere = Matches { places, length: 0 };
        self.history.clear();
        self.history.push(BOUNDARY);
        self.shares.clear();
        for token in 0..lattice.len() {
            let candidates = lattice.candidates(token);
            let first = self.shares.len();
            self.shares.resize(first + candidates.len(), 0.0);
            let votes = &mut self.shares[first..];
            if candidates.len() > 1 {
                let sides = (0..=REACH.min(self.history.len())).map_while(|length| {
                    let left = &self.history[self.history.len() - length..];
                    left.iter().try_fold(everywhere, |m, &s| m.followed_by(s))
                });
                vote(counts, lattice, token, sides, &mut self.support, votes);
            }
            normalise(votes);
            let better = |best: usize, k: usize| if votes[k] > votes[best] { k } else { best };
            let best = (0..votes.len()).fold(0, better);
            path.push(best);
            self.history.push(candidates[best].0);
        }
        &self.shares
    }
}

/// The sequences that reach equally far to the left and to the right share one vote.
fn vote<'a>(
    counts: &Counts<'_>,
    lattice: &Lattice,
    token: usize,
    left_sides: impl Iterator<Item = Matches<'a>>,
    support: &mut Vec<[f32; REACH + 1]>,
    votes: &mut [f32],
) {
    let candidates = lattice.candidates(token);
    support.resize(candidates.len(), [0.0; REACH + 1]);
    for (vote, candidate) in votes.iter_mut().zip(candidates) {
        *vote = candidate.1.exp();
    }
    normalise(votes);
    for left in left_sides {
        let mut search = Search {
            counts,
            lattice,
            token,
            sightings: [0; REACH + 1],
        };
        for (support, &candidate) in support.iter_mut().zip(candidates) {
            *support = [0.0; REACH + 1];
            search.extend(left, 0, candidate, 1.0, 1.0, support);
        }
        for right in 0..=REACH {
            let total: f32 = support.iter().map(|support| support[right]).sum();
            if total > 0.0 {
                let sightings = search.sightings[right] as f32;
                let trust = sightings / (sightings + HALF_TRUSTED);
                let weight = GROWTH.powi((left.length + right) as i32) * trust / total;
                for (vote, support) in votes.iter_mut().zip(&*support) {
                    *vote += weight * support[right];
                }
            }
        }
    }
}

struct Search<'a> {
    counts: &'a Counts<'a>,
    lattice: &'a Lattice,
    token: usize,
    /// For each reach to the right, how many places of the training text fit.
    sightings: [usize; REACH + 1],
}

impl Search<'_> {
    /// Adds a tag `right` places after the word, and then every tag that can follow it.
    fn extend(
        &mut self,
        matches: Matches<'_>,
        right: usize,
        (symbol, score): (u16, f32),
        likelihood: f32,
        weight: f32,
        support: &mut [f32; REACH + 1],
    ) {
        let likelihood = likelihood * score.exp();
        if right > 0 && likelihood < LEAST_LIKELY {
            return;
        }
        let Some(matches) = matches.followed_by(symbol) else {
            return;
        };
        // A count already holds how common its tags are, so the lexical probability must not.
        let weight = weight * (score - self.counts.unigram(symbol)).exp();
        support[right] += weight * matches.places.len() as f32;
        self.sightings[right] += matches.places.len();
        if right < REACH && symbol != BOUNDARY {
            for &next in self.lattice.candidates(self.token + right + 1) {
                self.extend(matches, right + 1, next, likelihood, weight, support);
            }
        }
    }
}

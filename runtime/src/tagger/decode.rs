//! The default algorithm: the network scores the candidates, and a trigram pass decides among
//! the few that are close.

use super::network::outputs::{self, best_upos};
use super::network::{Activations, SCORE_UNIT, Scores};
use super::offer::Candidate;
use super::types::{Data, Token, Types};
use super::viterbi::{Lattice, Viterbi};

/// A candidate further behind the best than this, in natural logarithms, cannot be chosen.
const BEAM: f32 = 2.0;
/// A candidate further behind than this has probability zero.
const CONFIDENCE_BEAM: f32 = 9.0;
/// At most this many of a token's candidates reach the trigram pass.
const MAX_SURVIVORS: usize = 12;
/// The network has seen the context already, so the trigrams count little beside it.
const TRIGRAM_WEIGHT: f32 = 0.25;

#[derive(Default)]
pub struct Decoder {
    activations: Activations,
    scores: Vec<i32>,
    lattice: Lattice,
    /// The candidate behind each node of the lattice.
    survivors: Vec<usize>,
    viterbi: Viterbi,
}

fn transition<'a>(data: &'a Data<'_>) -> impl Fn(u16, u16, u16) -> f32 + 'a {
    |a, b, c| TRIGRAM_WEIGHT * (data.counts.trigram(a, b, c) - data.counts.unigram(c))
}

impl Decoder {
    /// Appends the chosen candidate of each token.
    pub fn choose(
        &mut self,
        data: &Data<'_>,
        types: &Types,
        tokens: &[Token],
        chosen: &mut Vec<Candidate>,
    ) {
        let slots = types.cache.slots();
        data.network.score(
            tokens.len(),
            |at| slots(tokens[at].id),
            &mut self.activations,
        );
        self.prune(types, tokens, BEAM);
        let path = self.viterbi.best_path(&self.lattice, transition(data));
        chosen.extend(path.iter().zip(self.activations.scores()).enumerate().map(
            |(at, (node, scores))| {
                let mut candidate =
                    types.sets.candidates[self.survivors[self.lattice.range(at).start + node]];
                candidate.tag = candidate
                    .tag
                    .with_upos(best_upos(scores, candidate.tag.stts()));
                candidate
            },
        ));
    }

    /// After [`choose`](Self::choose), appends the probability of each token's distinct candidates.
    pub fn weigh(
        &mut self,
        data: &Data<'_>,
        types: &Types,
        tokens: &[Token],
        probabilities: &mut Vec<f32>,
    ) {
        self.prune(types, tokens, CONFIDENCE_BEAM);
        let posteriors = self.viterbi.posteriors(&self.lattice, transition(data));
        for (at, token) in tokens.iter().enumerate() {
            let (start, candidates) = (probabilities.len(), token.set.distinct());
            probabilities.resize(start + candidates.len(), 0.0);
            for node in self.lattice.range(at) {
                probabilities[start + self.survivors[node] - candidates.start] = posteriors[node];
            }
        }
    }

    /// Fills the lattice with the candidates within `beam` of each token's best.
    fn prune(&mut self, types: &Types, tokens: &[Token], beam: f32) {
        self.lattice.clear();
        self.survivors.clear();
        let sets = &types.sets;
        let all_scores: &[Scores] = self.activations.scores();
        for (token, scores) in tokens.iter().zip(all_scores) {
            let candidates = token.set.distinct();
            self.scores.clear();
            let attributes = &sets.attributes[candidates.clone()];
            self.scores
                .extend(attributes.iter().map(|&a| outputs::score(scores, a)));
            let best = self.scores.iter().copied().max().unwrap_or(0);
            let mut least = best - (beam * SCORE_UNIT) as i32;
            while attributes.len() > MAX_SURVIVORS
                && least < best
                && self.scores.iter().filter(|&&s| s >= least).count() > MAX_SURVIVORS
            {
                least += 1;
            }
            for (candidate, &score) in candidates
                .zip(&self.scores)
                .filter(|&(_, &s)| s >= least)
                .take(MAX_SURVIVORS)
            {
                self.lattice
                    .push(sets.symbols[candidate], (score - best) as f32 / SCORE_UNIT);
                self.survivors.push(candidate);
            }
            self.lattice.end_token();
        }
    }
}

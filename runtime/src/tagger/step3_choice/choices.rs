//! Holds the tokens of one sentence, and fills in the candidate that an algorithm picks for each.

use super::church::{CountsDecoder, Method};
use super::trigram::TrigramDecoder;
use crate::tagger::step1_candidates::Candidate;
use crate::tagger::step2_word_types::{CachedToken, LexiconAndModel, WordTypes};

/// A sentence and what was chosen for it.
#[derive(Default)]
pub struct SentenceChoices {
    pub tokens: Vec<CachedToken>,
    pub chosen: Vec<Candidate>,
    /// Each separated particle with its verb, in order.
    pub particles: Vec<(usize, usize)>,
    /// On request, the probability of every distinct candidate, and where each token's start.
    pub probabilities: Vec<f32>,
    pub probability_starts: Vec<usize>,
}

impl SentenceChoices {
    pub fn clear(&mut self) {
        self.tokens.clear();
        self.chosen.clear();
        self.particles.clear();
        self.probabilities.clear();
        self.probability_starts.clear();
    }

    #[inline(always)]
    pub fn lemma<'a>(&self, types: &WordTypes<'a>, at: usize) -> &'a str {
        types.string(&self.tokens[at], self.chosen[at].lemma)
    }

    pub fn choose_by_network(
        &mut self,
        decoder: &mut TrigramDecoder,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        meanwhile: impl FnMut(),
        confidence: bool,
    ) {
        decoder.choose(data, types, &self.tokens, meanwhile, &mut self.chosen);
        if confidence {
            decoder.weigh(data, types, &self.tokens, &mut self.probabilities);
        }
    }

    pub fn choose_by_counts(
        &mut self,
        decoder: &mut CountsDecoder,
        data: &LexiconAndModel<'_>,
        types: &WordTypes,
        method: Method,
        confidence: bool,
    ) {
        let candidates = |token: &CachedToken| types.candidates(token);
        decoder.clear();
        for token in &self.tokens {
            decoder.push(
                &data.counts,
                (token.record, types.string(token, 0)),
                candidates(token).iter().map(Candidate::counted),
            );
        }
        decoder.decode(&data.counts, method, confidence);
        for (at, token) in self.tokens.iter().enumerate() {
            self.chosen.push(Candidate {
                tag: decoder.tag(at),
                ..candidates(token)[decoder.chosen(at)]
            });
            if confidence {
                self.probabilities.extend(decoder.probabilities(at));
            }
        }
    }
}

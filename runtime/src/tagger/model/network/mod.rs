//! The network that scores a sentence's candidates, in 8-bit integers.
//!
//! The features of each word come in, and a score for each part of speech, cell and other
//! attribute goes out. After *mit dem*, the dative scores high.
//!
//! 1. Per word type: the embeddings of its features are summed, and one layer turns the sum into
//!    [`TypeSlots`]. The worker caches them.
//! 2. Per sentence: the slots of neighbouring tokens and two gated states, one for each
//!    direction, are mixed into a hidden vector.
//! 3. A second layer and a second mix let each token see its context already half resolved.
//! 4. A last layer gives the [`Scores`] of the attributes that readings are made of.
//!
//! All arithmetic is exact, so every instruction set gives the same result.

mod feature_index;
mod kernels;
mod layer;
mod mix;
pub mod outputs;
mod shape;
mod simd;
pub mod weights;
#[cfg(target_arch = "x86_64")]
mod x86;

use kernels::Kernels;
use outputs::AttributeBlock;
pub use shape::{
    EMBEDDING, EMBEDDING_UNIT, EmbeddingSum, LAYER_SHIFT, SCORE_SLOTS, SCORE_UNIT, STATE_SLOTS,
    Scores, Slot, TOKEN_SLOTS, TYPE_SLOTS, TypeSlots, UNIT, WIDTH,
};
pub use simd::{InstructionSet, prefetch};
pub use weights::{FeatureRow, Weights};

/// The buffers for scoring one sentence.
#[derive(Default)]
pub struct Activations {
    states: Vec<[i16; WIDTH]>,
    hidden: Vec<[u8; WIDTH]>,
    slots: Vec<[Slot; TOKEN_SLOTS]>,
    scores: Vec<Scores>,
}

impl Activations {
    /// The scores of each token of the last sentence, and then stale ones.
    pub fn scores(&self) -> &[Scores] {
        &self.scores
    }

    fn reserve(&mut self, tokens: usize) {
        if self.scores.len() < tokens {
            self.states.resize(tokens, [0; WIDTH]);
            self.hidden.resize(tokens, [0; WIDTH]);
            self.slots.resize(tokens, [[0; WIDTH]; TOKEN_SLOTS]);
            self.scores.resize(tokens, [[0; WIDTH]; SCORE_SLOTS]);
        }
    }
}

/// Weights, and the instructions to run them with.
#[derive(Clone, Copy)]
pub struct Network<'a> {
    /// The trained weights.
    pub weights: Weights<'a>,
    /// The instructions.
    pub instructions: InstructionSet,
}

impl Network<'_> {
    /// Starts to load the embeddings of `features`, and appends their rows.
    #[inline]
    pub fn locate(&self, features: &[u32], rows: &mut Vec<FeatureRow>) {
        rows.extend(features.iter().map(|&key| self.weights.locate(key)));
    }

    /// Adds the embeddings of those features that the model knows.
    pub fn embed(&self, rows: &[FeatureRow], sum: &mut EmbeddingSum) {
        self.instructions.run(
            #[inline(always)]
            || {
                let mut total = *sum;
                for &row in rows {
                    let embedding = self.weights.row(row);
                    for i in 0..EMBEDDING {
                        total[i] = total[i].wrapping_add(embedding[i].into());
                    }
                }
                *sum = total;
            },
        );
    }

    /// Computes the slots of some word types.
    pub fn type_slots(&self, sums: &[EmbeddingSum], slots: &mut [TypeSlots]) {
        simd::dispatch!(self.instructions, |kernels| {
            for (sums, slots) in sums.chunks(4).zip(slots.chunks_mut(4)) {
                let mut inputs = [[0; EMBEDDING]; 4];
                for (input, sum) in inputs.iter_mut().zip(sums) {
                    for i in 0..EMBEDDING {
                        input[i] = (sum[i] >> 1).clamp(0, 127) as u8;
                    }
                }
                kernels.layer(self.weights.types, &inputs[..sums.len()], slots);
            }
        });
    }

    /// For each token, a bit for each of its candidates that scores within `beam` of its best.
    pub fn contenders<'s>(
        &self,
        scores: &[Scores],
        token: impl Fn(usize) -> &'s [AttributeBlock],
        beam: i16,
        out: &mut [u128],
    ) {
        simd::dispatch!(self.instructions, |kernels| {
            for (at, (scores, out)) in scores.iter().zip(out).enumerate() {
                *out = kernels.contenders(scores, token(at), beam);
            }
        });
    }

    /// Scores a sentence of `len` tokens, whose slots `token` gives.
    pub fn score<'s>(
        &self,
        len: usize,
        token: impl Fn(usize) -> &'s TypeSlots,
        activations: &mut Activations,
    ) {
        activations.reserve(len);
        let states = &mut activations.states[..len];
        let hidden = &mut activations.hidden[..len];
        let slots = &mut activations.slots[..len];
        let scores = &mut activations.scores[..len];
        simd::dispatch!(self.instructions, |kernels| {
            hidden.fill([0; WIDTH]);
            mix::mix(kernels, &token, states, hidden);
            kernels.layer(self.weights.tokens, hidden, slots);
            mix::mix(kernels, |at| &slots[at], states, hidden);
            kernels.layer(self.weights.scores, hidden, scores);
        });
    }
}

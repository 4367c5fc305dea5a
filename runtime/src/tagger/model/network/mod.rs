//! The network that scores a sentence's candidates, in 8-bit integers.
//!
//! The features of each word come in, and a score for each part of speech, cell and other
//! attribute goes out. After *mit dem*, the dative scores high.
//!
//! 1. Per profile: the embeddings of its features are summed, and one layer turns the sum into
//!    [`TypeSlots`]. They are cached.
//! 2. Per sentence: the slots of neighbouring tokens and two gated states, one for each
//!    direction, are mixed into a hidden vector.
//! 3. A second layer and a second mix let each token see its context already half resolved.
//! 4. A last layer gives the [`Scores`] of the attributes that readings are made of.
//!
//! All arithmetic is exact, so every instruction set gives the same result.

mod feature_index;
mod instructions;
mod kernels;
mod layer;
mod mix;
pub mod outputs;
pub mod priors;
mod shape;
pub mod weights;

use instructions::dispatch;
pub use instructions::{InstructionSet, UnavailableInstructions};
use kernels::Kernels;
use layer::Layer;
use outputs::AttributeBlock;
pub use shape::{
    EMBEDDING, EMBEDDING_UNIT, EmbeddingSum, HALF, Hidden, LAYER_SHIFT, SCORE_SLOTS, SCORE_UNIT,
    STATE_SLOTS, Scores, Slot, TOKEN_SLOTS, TYPE_SLOTS, TypeSlots, UNIT, WIDE_TOKEN_SLOTS, WIDTH,
};
pub use weights::{FeatureRow, TokenLayer, Version, Weights};

/// The buffers for scoring one sentence.
#[derive(Default)]
pub struct Activations {
    states: Vec<mix::State>,
    hidden: Vec<Hidden>,
    slots: Vec<Slot>,
    scores: Vec<Scores>,
}

impl Activations {
    /// The scores of each token of the last sentence, and then stale ones.
    pub fn scores(&self) -> &[Scores] {
        &self.scores
    }

    fn reserve(&mut self, tokens: usize) {
        if self.scores.len() < tokens {
            self.states.resize(tokens, mix::State::default());
            self.hidden.resize(tokens, [0; WIDTH]);
            self.slots.resize(tokens * WIDE_TOKEN_SLOTS, [0; WIDTH]);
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

    /// Computes the slots of some profiles.
    pub fn type_slots(&self, sums: &[EmbeddingSum], slots: &mut [TypeSlots]) {
        dispatch!(self.instructions, |kernels| {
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
    /// `token` gives its blocks, and the number of candidates in them.
    pub fn contenders<'s>(
        &self,
        scores: &[Scores],
        token: impl Fn(usize) -> (&'s [AttributeBlock], usize),
        beam: i16,
        out: &mut [u128],
    ) {
        dispatch!(self.instructions, |kernels| {
            for (at, (scores, out)) in scores.iter().zip(out).enumerate() {
                let (blocks, len) = token(at);
                *out = kernels.contenders(scores, blocks, len, beam);
            }
        });
    }

    /// Scores a sentence of `len` tokens, whose slots `token` gives.
    ///
    /// `meanwhile` is called about one and a half times for each token, between multiplications. So
    /// what it starts to load arrives while the processor is busy.
    pub fn score<'s>(
        &self,
        len: usize,
        token: impl Fn(usize) -> &'s TypeSlots,
        mut meanwhile: impl FnMut(),
        activations: &mut Activations,
    ) {
        activations.reserve(len);
        let states = &mut activations.states[..len];
        let hidden = &mut activations.hidden[..len];
        let slots = &mut activations.slots;
        let scores = &mut activations.scores[..len];
        dispatch!(self.instructions, |kernels| {
            hidden.fill([0; WIDTH]);
            mix::mix(kernels, &token, states, hidden);
            match self.weights.tokens {
                TokenLayer::Narrow(layer) => {
                    let slots = &mut slots.as_chunks_mut().0[..len];
                    layer_in_steps(kernels, layer, hidden, slots, &mut meanwhile);
                    mix::mix_halves(kernels, slots, hidden);
                }
                TokenLayer::Wide(layer) => {
                    let slots = &mut slots.as_chunks_mut().0[..len];
                    kernels.layer(layer, hidden, slots);
                    mix::mix(kernels, |at| &slots[at], states, hidden);
                }
            }
            layer_in_steps(kernels, self.weights.scores, hidden, scores, &mut meanwhile);
        });
    }
}

/// Applies a layer to four tokens at a time, and calls `meanwhile` three times before each step.
#[inline(always)]
fn layer_in_steps<const SLOTS: usize>(
    kernels: impl Kernels,
    layer: Layer<'_, SLOTS>,
    inputs: &[Hidden],
    outputs: &mut [[Slot; SLOTS]],
    meanwhile: &mut impl FnMut(),
) {
    for (inputs, outputs) in inputs.chunks(4).zip(outputs.chunks_mut(4)) {
        (0..3).for_each(|_| meanwhile());
        kernels.layer(layer, inputs, outputs);
    }
}

//! The network that scores a sentence's candidates, in 8-bit integers.
//!
//! The features of each word come in, and a score for each part of speech, cell and other
//! attribute goes out. After *mit dem*, the dative scores high.
//!
//! 1. Per profile: the embeddings of its features are summed, and one layer turns the sum into
//!    [`Slot`]s. They are cached.
//! 2. Per sentence: the slots of neighbouring tokens and two gated states, one for each
//!    direction, are mixed into a hidden vector.
//! 3. A second layer and a second mix let each token see its context already half resolved.
//! 4. A last layer gives the [`Scores`] of the attributes that the token's readings differ in.
//!
//! All arithmetic is exact, so every instruction set gives the same result.

mod feature_index;
mod instructions;
mod kernels;
mod layer;
pub mod likeness;
mod mix;
pub mod outputs;
pub mod priors;
pub mod score_layer;
mod shape;
pub mod weights;

use instructions::dispatch;
pub use instructions::{InstructionSet, UnavailableInstructions};
use kernels::Kernels;
use outputs::AttributeBlock;
use score_layer::{OutputGroup, OutputRows};
pub use shape::{
    EMBEDDING, EMBEDDING_UNIT, EmbeddingSum, HALF, Hidden, LAYER_SHIFT, SCORE_SLOTS, SCORE_UNIT,
    STATE_SLOTS, Scores, Slot, TOKEN_INPUTS, TOKEN_SLOTS, TYPE_SLOTS, UNIT, WIDE_TOKEN_SLOTS,
    WIDE_TYPE_SLOTS, WIDTH, WINDOW,
};
pub use weights::{FeatureRow, MixingLayers, Version, Weights};

/// The buffers for scoring one sentence.
#[derive(Default)]
pub struct Activations {
    states: Vec<mix::State>,
    hidden: Vec<Hidden>,
    slots: Vec<Slot>,
    scores: Vec<Scores>,
}

impl Activations {
    /// The scores of each token of the last sentence. Outputs that were not asked for are stale.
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
    /// The weights of its last layer, rearranged.
    pub rows: &'a OutputRows,
    /// The instructions.
    pub instructions: InstructionSet,
}

impl Network<'_> {
    /// Appends the rows of `features`, and starts to load their keys.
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

    /// Computes the slots of some profiles, one profile after another.
    pub fn type_slots(&self, sums: &[EmbeddingSum], slots: &mut [Slot]) {
        dispatch!(self.instructions, |kernels| {
            for (sums, slots) in sums
                .chunks(4)
                .zip(slots.chunks_mut(4 * self.weights.profile_slots()))
            {
                let mut inputs = [[0; EMBEDDING]; 4];
                for (input, sum) in inputs.iter_mut().zip(sums) {
                    for i in 0..EMBEDDING {
                        input[i] = (sum[i] >> 1).clamp(0, 127) as u8;
                    }
                }
                let inputs = &inputs[..sums.len()];
                match self.weights.mixing {
                    MixingLayers::Wide(layer, _) => {
                        kernels.layer(layer, inputs, slots.as_chunks_mut().0)
                    }
                    MixingLayers::Narrow(layer, _) => {
                        kernels.layer(layer, inputs, slots.as_chunks_mut().0)
                    }
                }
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

    /// Scores a sentence of `len` tokens. `token` gives slots that begin with those of each, and `wanted` its outputs.
    ///
    /// `meanwhile` is called about twice for each token, between multiplications. So
    /// what it starts to load arrives while the processor is busy.
    pub fn score<'s>(
        &self,
        len: usize,
        token: impl Fn(usize) -> &'s [Slot],
        wanted: impl Fn(usize) -> &'s [OutputGroup],
        mut meanwhile: impl FnMut(),
        activations: &mut Activations,
    ) {
        activations.reserve(len);
        let states = &mut activations.states[..len];
        let hidden = &mut activations.hidden[..len];
        let slots = &mut activations.slots;
        let scores = &mut activations.scores[..len];
        dispatch!(self.instructions, |kernels| {
            match self.weights.mixing {
                MixingLayers::Narrow(_, layer) => {
                    let token = |at| first::<TYPE_SLOTS>(token(at));
                    mix::mix_half(kernels, token, 0, hidden);
                    mix::mix_half(kernels, token, 1, hidden);
                    let slots = &mut slots.as_chunks_mut().0[..len];
                    for (inputs, outputs) in hidden.chunks(4).zip(slots.chunks_mut(4)) {
                        (0..4).for_each(|_| meanwhile());
                        kernels.layer(layer, inputs, outputs);
                    }
                    mix::mix_half(kernels, |at| &slots[at], 0, hidden);
                    mix::mix_half(kernels, |at| &slots[at], 1, hidden);
                    for (at, (hidden, scores)) in hidden.iter().zip(scores).enumerate() {
                        meanwhile();
                        for group in wanted(at) {
                            let values = kernels.outputs(self.rows, group, hidden);
                            for (output, value) in group.outputs.into_iter().zip(values) {
                                scores.as_flattened_mut()[usize::from(output) % outputs::OUTPUTS] =
                                    value;
                            }
                        }
                    }
                }
                MixingLayers::Wide(_, layer) => {
                    mix::mix_wide(
                        kernels,
                        |at| first::<WIDE_TYPE_SLOTS>(token(at)),
                        states,
                        hidden,
                    );
                    let slots = &mut slots.as_chunks_mut().0[..len];
                    kernels.layer(layer, hidden, slots);
                    mix::mix_wide(kernels, |at| &slots[at], states, hidden);
                    // The sums of a version 1 model are too large for single outputs.
                    kernels.layer(self.weights.scores, hidden, scores);
                }
            }
        });
    }
}

#[inline(always)]
fn first<const SLOTS: usize>(slots: &[Slot]) -> &[Slot; SLOTS] {
    slots.first_chunk().expect("a profile has all its slots")
}

//! The network's inner operations, once for each instruction set.
//!
//! `plain` says what each operation computes. The other files give exactly the same bytes.

#[cfg(target_arch = "x86_64")]
pub mod avx2;
#[cfg(target_arch = "x86_64")]
pub mod avx512;
#[cfg(target_arch = "aarch64")]
pub mod neon;
pub mod plain;

use super::Scores;
use super::layer::Layer;
use super::outputs::{AttributeBlock, BLOCK, BlockScores, MAX_CANDIDATES};
use super::score_layer::{GROUP, OutputGroup, OutputRows};
use super::shape::{HALF, Hidden, Slot};

/// A state has this many more fractional bits than a slot.
pub const STATE_BITS: u32 = 6;
/// What rounds a state that loses all but one of those bits.
const STATE_ROUNDING: i16 = 1 << (STATE_BITS - 2);

/// The operations that are written anew for an instruction set.
pub trait Kernels: Copy {
    /// Runs `work`, which may use the instructions where it is inlined.
    fn run(self, work: impl FnOnce());

    /// Applies a layer to each input.
    fn layer<const SLOTS: usize>(
        self,
        layer: Layer<'_, SLOTS>,
        inputs: &[Hidden],
        outputs: &mut [[Slot; SLOTS]],
    );

    /// Some outputs of the last layer, whose weights must keep to the limit on runs.
    fn outputs(self, rows: &OutputRows, group: &OutputGroup, input: &Hidden) -> [i8; GROUP];

    /// Moves `state` towards `value`, as far as the gate is open.
    fn update(self, state: [i16; HALF], gate: &[i8; HALF], value: &[i8; HALF]) -> [i16; HALF];

    /// Half of a hidden vector: the clipped sum of some states, which count double, and some slots.
    fn mixed(self, states: &[[i16; HALF]], slots: &[&[i8; HALF]]) -> [u8; HALF];

    /// The score of each candidate in a block, with its prior.
    fn block_scores(self, scores: &Scores, block: &AttributeBlock) -> BlockScores;

    /// The highest of these scores.
    fn highest(self, scores: BlockScores) -> i16;

    /// A bit for each score that is not below `least`.
    fn at_least(self, scores: BlockScores, least: i16) -> u32;

    /// A bit for each of the `len` candidates in `blocks` that scores within `beam` of the best.
    #[inline(always)]
    fn contenders(self, scores: &Scores, blocks: &[AttributeBlock], len: usize, beam: i16) -> u128 {
        if let [block] = blocks {
            let scores = self.block_scores(scores, block);
            let bits = self.at_least(scores, self.highest(scores) - beam);
            return (bits & u32::MAX >> (BLOCK - len)).into();
        }
        let (mut best, mut bits) = (i16::MIN, 0);
        for block in blocks {
            best = best.max(self.highest(self.block_scores(scores, block)));
        }
        for block in blocks.iter().rev() {
            let scores = self.block_scores(scores, block);
            bits = bits << BLOCK | u128::from(self.at_least(scores, best - beam));
        }
        bits & u128::MAX >> (MAX_CANDIDATES - len)
    }
}

/// Defines a type that proves that the processor has some features, and makes the functions of the
/// calling module its [`Kernels`].
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! kernels_of {
    ($name:ident, $detected:ident: $($feature:tt)*) => {
        /// Proof that the processor has these instructions.
        #[derive(Clone, Copy)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                ($(std::arch::$detected!($feature))&&*).then_some(Self(()))
            }
        }

        $(#[target_feature(enable = $feature)])*
        fn run(work: impl FnOnce()) {
            work();
        }

        impl super::Kernels for $name {
            #[inline(always)]
            fn run(self, work: impl FnOnce()) {
                // SAFETY: only `detect` makes a `Self`, and it found the features.
                unsafe { run(work) }
            }

            #[inline(always)]
            fn layer<const SLOTS: usize>(
                self,
                weights: Layer<'_, SLOTS>,
                inputs: &[Hidden],
                outputs: &mut [[Slot; SLOTS]],
            ) {
                // SAFETY: as in `run`.
                unsafe { layer(weights, inputs, outputs) }
            }

            #[inline(always)]
            fn outputs(self, rows: &OutputRows, group: &OutputGroup, input: &Hidden) -> [i8; GROUP] {
                // SAFETY: as in `run`.
                unsafe { outputs(rows, group, input) }
            }

            #[inline(always)]
            fn update(self, state: [i16; HALF], gate: &[i8; HALF], value: &[i8; HALF]) -> [i16; HALF] {
                // SAFETY: as in `run`.
                unsafe { update(state, gate, value) }
            }

            #[inline(always)]
            fn mixed(self, states: &[[i16; HALF]], slots: &[&[i8; HALF]]) -> [u8; HALF] {
                // SAFETY: as in `run`.
                unsafe { mixed(states, slots) }
            }

            #[inline(always)]
            fn block_scores(self, scores: &Scores, block: &AttributeBlock) -> BlockScores {
                // SAFETY: as in `run`.
                unsafe { block_scores(scores, block) }
            }

            #[inline(always)]
            fn highest(self, scores: BlockScores) -> i16 {
                // SAFETY: as in `run`.
                unsafe { highest(scores) }
            }

            #[inline(always)]
            fn at_least(self, scores: BlockScores, least: i16) -> u32 {
                // SAFETY: as in `run`.
                unsafe { at_least(scores, least) }
            }
        }
    };
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
use kernels_of;

#[cfg(test)]
mod tests;

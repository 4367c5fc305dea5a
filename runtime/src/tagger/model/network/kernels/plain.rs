//! The kernels in plain code, for any processor.

use super::{Kernels, STATE_BITS, STATE_ROUNDING};
use crate::tagger::model::network::layer::Layer;
use crate::tagger::model::network::outputs::{AttributeBlock, BlockScores, score};
use crate::tagger::model::network::score_layer::{GROUP, OutputGroup, OutputRows};
use crate::tagger::model::network::shape::{HALF, Hidden, LAYER_SHIFT, Scores, Slot};

#[derive(Clone, Copy)]
pub struct Plain;

impl Kernels for Plain {
    #[inline(always)]
    fn run(self, work: impl FnOnce()) {
        work();
    }

    fn layer<const SLOTS: usize>(
        self,
        layer: Layer<'_, SLOTS>,
        inputs: &[Hidden],
        outputs: &mut [[Slot; SLOTS]],
    ) {
        for slot in 0..SLOTS {
            let (biases, weights) = layer.slot(slot);
            for (input, output) in inputs.iter().zip(&mut *outputs) {
                let mut sums = biases.map(i32::from_le_bytes);
                for (input, quads) in layer.quads(input).iter().zip(weights) {
                    for (sum, quad) in sums.iter_mut().zip(quads) {
                        let product = |i: usize| i16::from(input[i]) * i16::from(quad[i]);
                        let pair = |i: usize| i32::from(product(i).wrapping_add(product(i + 1)));
                        *sum = sum.wrapping_add(pair(0) + pair(2));
                    }
                }
                output[slot] = sums.map(|sum| (sum >> LAYER_SHIFT).clamp(-128, 127) as i8);
            }
        }
    }

    #[inline(always)]
    fn outputs(self, rows: &OutputRows, group: &OutputGroup, input: &Hidden) -> [i8; GROUP] {
        std::array::from_fn(|at| {
            let products = input.iter().zip(rows.of(group.outputs[at]));
            let sum: i32 = products.map(|(&a, b)| i32::from(a) * i32::from(b)).sum();
            (sum.wrapping_add(group.biases[at]) >> LAYER_SHIFT).clamp(-128, 127) as i8
        })
    }

    #[inline(always)]
    fn update(self, mut state: [i16; HALF], gate: &[i8; HALF], value: &[i8; HALF]) -> [i16; HALF] {
        for i in 0..HALF {
            let gate = i16::from(gate[i]);
            // Two parabolas stand in for the sigmoid: 0 at -128, nearly 2¹⁵ at 127.
            let open = gate.wrapping_mul(256 - gate.abs()).wrapping_add(1 << 14);
            let distance = (i16::from(value[i]) << STATE_BITS).wrapping_sub(state[i]);
            let step = (i32::from(open) * i32::from(distance << 1)) >> 16;
            state[i] = state[i].wrapping_add(step as i16);
        }
        state
    }

    #[inline(always)]
    fn mixed(self, states: &[[i16; HALF]], slots: &[&[i8; HALF]]) -> [u8; HALF] {
        std::array::from_fn(|i| {
            let state = states
                .iter()
                .fold(STATE_ROUNDING, |sum, state| sum.wrapping_add(state[i]));
            let slots: i16 = slots.iter().map(|slot| i16::from(slot[i])).sum();
            ((state >> (STATE_BITS - 1)) + slots).clamp(0, 127) as u8
        })
    }

    #[inline(always)]
    fn block_scores(self, scores: &Scores, block: &AttributeBlock) -> BlockScores {
        std::array::from_fn(|lane| {
            let attributes = [0, 1, 2].map(|part| block.indices[part][lane]);
            score(scores, attributes) + i16::from(block.priors[lane])
        })
    }

    #[inline(always)]
    fn highest(self, scores: BlockScores) -> i16 {
        scores.into_iter().fold(i16::MIN, i16::max)
    }

    #[inline(always)]
    fn at_least(self, scores: BlockScores, least: i16) -> u32 {
        let bits = scores.into_iter().map(|score| u32::from(score >= least));
        bits.rfold(0, |all, bit| all << 1 | bit)
    }
}

//! The kernels in NEON, for 64-bit ARM processors such as those of Apple's laptops.

use std::arch::aarch64::*;

use bytemuck::{cast, pod_read_unaligned};

use super::plain::Plain;
use super::{Kernels, STATE_BITS, STATE_ROUNDING, kernels_of};
use crate::tagger::model::network::layer::Layer;
use crate::tagger::model::network::outputs::{AttributeBlock, BlockScores, CELLS};
use crate::tagger::model::network::score_layer::{GROUP, OutputGroup, OutputRows};
use crate::tagger::model::network::shape::{HALF, Hidden, LAYER_SHIFT, Scores, Slot};

kernels_of!(Neon, is_aarch64_feature_detected: "neon");

#[target_feature(enable = "neon")]
fn layer<const SLOTS: usize>(
    layer: Layer<'_, SLOTS>,
    inputs: &[Hidden],
    outputs: &mut [[Slot; SLOTS]],
) {
    if std::arch::is_aarch64_feature_detected!("dotprod") {
        // SAFETY: the feature was just found.
        unsafe { layer_by_dot_products(layer, inputs, outputs) }
    } else {
        // For older processors, such as the Raspberry Pi 4's, the compiler vectorises the plain code.
        Plain.layer(layer, inputs, outputs);
    }
}

#[target_feature(enable = "neon,dotprod")]
fn layer_by_dot_products<const SLOTS: usize>(
    layer: Layer<'_, SLOTS>,
    inputs: &[Hidden],
    outputs: &mut [[Slot; SLOTS]],
) {
    for slot in 0..SLOTS {
        let (biases, weights) = layer.slot(slot);
        for (input, output) in inputs.iter().zip(&mut *outputs) {
            let mut sums: [int32x4_t; 16] = cast(*biases);
            for (quads, input) in weights.iter().zip(layer.quads(input)) {
                // Inputs are below 128, so they may as well be signed.
                let values = vreinterpretq_s8_s32(vdupq_n_s32(i32::from_le_bytes(*input)));
                for (sum, quads) in sums.iter_mut().zip(quads.as_chunks::<4>().0) {
                    *sum = add_dot_products(*sum, values, cast(*quads));
                }
            }
            let words = |i: usize| vqshrn_n_s32::<{ LAYER_SHIFT as i32 }>(sums[i]);
            let bytes = |i: usize| vqmovn_s16(vcombine_s16(words(2 * i), words(2 * i + 1)));
            output[slot] = cast::<[int8x8_t; 8], _>(std::array::from_fn(bytes));
        }
    }
}

/// The intrinsic for this instruction is not yet stable.
#[inline]
#[target_feature(enable = "neon,dotprod")]
fn add_dot_products(mut sums: int32x4_t, left: int8x16_t, right: int8x16_t) -> int32x4_t {
    // SAFETY: the instruction only computes in these registers, and the function has its feature.
    unsafe {
        std::arch::asm!(
            "sdot {0:v}.4s, {1:v}.16b, {2:v}.16b",
            inout(vreg) sums,
            in(vreg) left,
            in(vreg) right,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    sums
}

#[inline]
#[target_feature(enable = "neon")]
fn outputs(rows: &OutputRows, group: &OutputGroup, input: &Hidden) -> [i8; GROUP] {
    let input: [int8x16_t; 4] = cast(*input);
    // A lane takes the same place of several quads, and so stays within one run.
    let one = |at: usize| {
        let row: [int8x16_t; 4] = cast(rows.of(group.outputs[at]));
        let pairs = input.into_iter().zip(row);
        vpaddlq_s16(pairs.fold(vdupq_n_s16(0), |sums, (a, b)| {
            vmlal_high_s8(vmlal_s8(sums, vget_low_s8(a), vget_low_s8(b)), a, b)
        }))
    };
    let biases: [int32x4_t; 2] = cast(group.biases);
    let two = |at: usize| vpaddq_s32(one(at), one(at + 1));
    let four = |at: usize| {
        let sums = vaddq_s32(vpaddq_s32(two(at), two(at + 2)), biases[at / 4]);
        vqshrn_n_s32::<{ LAYER_SHIFT as i32 }>(sums)
    };
    cast(vqmovn_s16(vcombine_s16(four(0), four(4))))
}

#[inline]
#[target_feature(enable = "neon")]
fn update(state: [i16; HALF], gate: &[i8; HALF], value: &[i8; HALF]) -> [i16; HALF] {
    let states: [int16x8_t; 4] = cast(state);
    let (gates, values): ([int8x8_t; 4], [int8x8_t; 4]) = (cast(*gate), cast(*value));
    let quarter = |i: usize| {
        let gate = vmovl_s8(gates[i]);
        let slope = vsubq_s16(vdupq_n_s16(256), vabsq_s16(gate));
        let open = vmlaq_s16(vdupq_n_s16(1 << 14), gate, slope);
        let distance = vsubq_s16(vshll_n_s8::<{ STATE_BITS as i32 }>(values[i]), states[i]);
        // This multiplication doubles the distance itself.
        vaddq_s16(states[i], vqdmulhq_s16(open, distance))
    };
    cast([quarter(0), quarter(1), quarter(2), quarter(3)])
}

#[inline]
#[target_feature(enable = "neon")]
fn mixed(states: &[[i16; HALF]], slots: &[&[i8; HALF]]) -> [u8; HALF] {
    let quarter = |i: usize| {
        let state = states
            .iter()
            .fold(vdupq_n_s16(STATE_ROUNDING), |sum, &state| {
                vaddq_s16(sum, cast::<_, [int16x8_t; 4]>(state)[i])
            });
        let rounded = vshrq_n_s16::<{ STATE_BITS as i32 - 1 }>(state);
        let sum = slots.iter().fold(rounded, |sum, &&slot| {
            vaddw_s8(sum, cast::<_, [int8x8_t; 4]>(slot)[i])
        });
        vmax_s8(vqmovn_s16(sum), vdup_n_s8(0))
    };
    cast([quarter(0), quarter(1), quarter(2), quarter(3)])
}

#[inline]
#[target_feature(enable = "neon")]
fn block_scores(scores: &Scores, block: &AttributeBlock) -> BlockScores {
    // One instruction picks from 64 outputs. Those from the first cell on include the details.
    let pick = |indices: uint8x16_t, first: usize| {
        let table = &scores.as_flattened()[first..first + 64];
        let table: int8x16x4_t = pod_read_unaligned(bytemuck::cast_slice(table));
        vqtbl4q_s8(table, vsubq_u8(indices, vdupq_n_u8(first as u8)))
    };
    let [classes, cells, details]: [[uint8x16_t; 2]; 3] = cast(block.indices);
    let priors: [int8x16_t; 2] = cast(block.priors);
    let half = |i: usize| {
        let (class, cell) = (pick(classes[i], 0), pick(cells[i], CELLS.start));
        let (detail, prior) = (pick(details[i], CELLS.start), priors[i]);
        let low = |a, b| vaddl_s8(vget_low_s8(a), vget_low_s8(b));
        [
            vaddq_s16(low(class, cell), low(detail, prior)),
            vaddq_s16(vaddl_high_s8(class, cell), vaddl_high_s8(detail, prior)),
        ]
    };
    cast([half(0), half(1)])
}

#[inline]
#[target_feature(enable = "neon")]
fn highest(scores: BlockScores) -> i16 {
    let [a, b, c, d]: [int16x8_t; 4] = cast(scores);
    vmaxvq_s16(vmaxq_s16(vmaxq_s16(a, b), vmaxq_s16(c, d)))
}

#[inline]
#[target_feature(enable = "neon")]
fn at_least(scores: BlockScores, least: i16) -> u32 {
    let quarters: [int16x8_t; 4] = cast(scores);
    let bits: uint16x8_t = cast([1u16, 2, 4, 8, 16, 32, 64, 128]);
    let byte =
        |i: usize| vaddvq_u16(vandq_u16(vcgeq_s16(quarters[i], vdupq_n_s16(least)), bits)) as u8;
    u32::from_le_bytes([byte(0), byte(1), byte(2), byte(3)])
}

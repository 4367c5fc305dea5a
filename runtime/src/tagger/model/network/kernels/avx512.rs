//! The kernels in AVX-512, with its byte permutes and dot products.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::avx2::{highest, mixed, outputs};
use super::{STATE_BITS, kernels_of};
use crate::tagger::model::network::layer::Layer;
use crate::tagger::model::network::outputs::{AttributeBlock, BLOCK, BlockScores};
use crate::tagger::model::network::score_layer::{GROUP, OutputGroup, OutputRows};
use crate::tagger::model::network::shape::{HALF, Hidden, LAYER_SHIFT, Scores, Slot};

kernels_of!(Avx512, is_x86_feature_detected:
    "avx512f" "avx512bw" "avx512vl" "avx512vbmi" "avx512vnni" "bmi1" "bmi2");

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vnni")]
fn layer<const SLOTS: usize>(
    layer: Layer<'_, SLOTS>,
    inputs: &[Hidden],
    outputs: &mut [[Slot; SLOTS]],
) {
    // Up to four tokens at a time share each load of the weights.
    for (inputs, outputs) in inputs.chunks(4).zip(outputs.chunks_mut(4)) {
        match inputs.len() {
            1 => tokens::<SLOTS, 1>(layer, inputs, outputs),
            2 => tokens::<SLOTS, 2>(layer, inputs, outputs),
            3 => tokens::<SLOTS, 3>(layer, inputs, outputs),
            _ => tokens::<SLOTS, 4>(layer, inputs, outputs),
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vnni")]
fn tokens<const SLOTS: usize, const TOKENS: usize>(
    layer: Layer<'_, SLOTS>,
    inputs: &[Hidden],
    outputs: &mut [[Slot; SLOTS]],
) {
    let (inputs, outputs) = (&inputs[..TOKENS], &mut outputs[..TOKENS]);
    // Packing works within 128-bit lanes, and this puts the outputs back in order.
    let order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    for slot in 0..SLOTS {
        let (biases, weights) = layer.slot(slot);
        let inputs: [_; TOKENS] =
            std::array::from_fn(|at| &layer.quads(&inputs[at])[..weights.len()]);
        let mut sums: [[__m512i; 4]; TOKENS] = [cast(*biases); TOKENS];
        for (index, quads) in weights.iter().enumerate() {
            let quads: [__m512i; 4] = cast(*quads);
            for (sums, input) in sums.iter_mut().zip(inputs) {
                let values = _mm512_set1_epi32(i32::from_le_bytes(input[index]));
                for (sum, quads) in sums.iter_mut().zip(quads) {
                    *sum = _mm512_dpbusd_epi32(*sum, values, quads);
                }
            }
        }
        for (output, sums) in outputs.iter_mut().zip(sums) {
            let shifted = |i: usize| _mm512_srai_epi32::<LAYER_SHIFT>(sums[i]);
            let words = |i: usize| _mm512_packs_epi32(shifted(i), shifted(i + 1));
            let bytes = _mm512_packs_epi16(words(0), words(2));
            output[slot] = cast(_mm512_permutexvar_epi32(order, bytes));
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vnni")]
fn update(state: [i16; HALF], gate: &[i8; HALF], value: &[i8; HALF]) -> [i16; HALF] {
    let (state, gate) = (cast(state), _mm512_cvtepi8_epi16(cast(*gate)));
    let slope = _mm512_sub_epi16(_mm512_set1_epi16(256), _mm512_abs_epi16(gate));
    let open = _mm512_add_epi16(_mm512_mullo_epi16(gate, slope), _mm512_set1_epi16(1 << 14));
    let target = _mm512_slli_epi16::<STATE_BITS>(_mm512_cvtepi8_epi16(cast(*value)));
    let distance = _mm512_sub_epi16(target, state);
    let step = _mm512_mulhi_epi16(open, _mm512_add_epi16(distance, distance));
    cast(_mm512_add_epi16(state, step))
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vnni")]
fn block_scores(scores: &Scores, block: &AttributeBlock) -> BlockScores {
    let [low, high]: [__m512i; 2] = cast(*scores);
    let look_up = |indices: [u8; BLOCK]| {
        let bytes = _mm512_permutex2var_epi8(low, _mm512_zextsi256_si512(cast(indices)), high);
        _mm512_cvtepi8_epi16(_mm512_castsi512_si256(bytes))
    };
    let [class, cell, detail] = block.indices;
    let class_and_cell = _mm512_add_epi16(look_up(class), look_up(cell));
    let priors = _mm512_cvtepi8_epi16(cast(block.priors));
    cast(_mm512_add_epi16(
        class_and_cell,
        _mm512_add_epi16(look_up(detail), priors),
    ))
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vnni")]
fn at_least(scores: BlockScores, least: i16) -> u32 {
    _mm512_cmpge_epi16_mask(cast(scores), _mm512_set1_epi16(least))
}

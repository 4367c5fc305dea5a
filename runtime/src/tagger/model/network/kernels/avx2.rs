//! The kernels in AVX2, which most x86 laptops have.

use std::arch::x86_64::*;

use bytemuck::{cast, pod_read_unaligned};

use super::{STATE_BITS, STATE_ROUNDING, kernels_of};
use crate::tagger::model::network::layer::{Layer, Quads};
use crate::tagger::model::network::outputs::{AttributeBlock, BlockScores, CELLS, DETAILS};
use crate::tagger::model::network::score_layer::{GROUP, OutputGroup, OutputRows};
use crate::tagger::model::network::shape::{HALF, Hidden, LAYER_SHIFT, Scores, Slot};

kernels_of!(Avx2, is_x86_feature_detected: "avx2" "bmi1" "bmi2");

#[target_feature(enable = "avx2")]
fn layer<const SLOTS: usize>(
    layer: Layer<'_, SLOTS>,
    inputs: &[Hidden],
    outputs: &mut [[Slot; SLOTS]],
) {
    match layer.has_short_runs() {
        true => layer_in_runs(layer, inputs, outputs),
        false => layer_in_quads(layer, inputs, outputs),
    }
}

/// Widens its sums only once for each output, which saves nearly half of the multiplications.
#[inline(never)]
#[target_feature(enable = "avx2")]
fn layer_in_runs<const SLOTS: usize>(
    layer: Layer<'_, SLOTS>,
    inputs: &[Hidden],
    outputs: &mut [[Slot; SLOTS]],
) {
    for slot in 0..SLOTS {
        let (biases, weights) = layer.slot(slot);
        for (input, output) in inputs.iter().zip(&mut *outputs) {
            let mut sums = [_mm256_setzero_si256(); 8];
            let pairs = layer.quads(input).as_chunks().0.iter();
            for ([a, b], [of_a, of_b]) in pairs.zip(weights.as_chunks().0) {
                sums = add_products(add_products(sums, of_a, *a), of_b, *b);
            }
            output[slot] = narrowed(add_widened(cast(*biases), sums));
        }
    }
}

#[inline(never)]
#[target_feature(enable = "avx2")]
fn layer_in_quads<const SLOTS: usize>(
    layer: Layer<'_, SLOTS>,
    inputs: &[Hidden],
    outputs: &mut [[Slot; SLOTS]],
) {
    for slot in 0..SLOTS {
        let (biases, weights) = layer.slot(slot);
        for (input, output) in inputs.iter().zip(&mut *outputs) {
            let mut sums = cast(*biases);
            for (quads, input) in weights.iter().zip(layer.quads(input)) {
                sums = add_widened(
                    sums,
                    add_products([_mm256_setzero_si256(); 8], quads, *input),
                );
            }
            output[slot] = narrowed(sums);
        }
    }
}

#[inline]
#[target_feature(enable = "avx2")]
fn add_widened(mut sums: [__m256i; 8], short: [__m256i; 8]) -> [__m256i; 8] {
    for (sum, pairs) in sums.iter_mut().zip(short) {
        *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(pairs, _mm256_set1_epi16(1)));
    }
    sums
}

#[inline]
#[target_feature(enable = "avx2")]
fn narrowed(sums: [__m256i; 8]) -> Slot {
    // Packing works within 128-bit lanes, and this puts the outputs back in order.
    let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    let shifted = |i: usize| _mm256_srai_epi32::<{ LAYER_SHIFT as i32 }>(sums[i]);
    let words = |i: usize| _mm256_packs_epi32(shifted(i), shifted(i + 1));
    let bytes =
        |i: usize| _mm256_permutevar8x32_epi32(_mm256_packs_epi16(words(i), words(i + 2)), order);
    cast([bytes(0), bytes(4)])
}

/// Adds the products of one quad to two sums in 16 bits for each output. The products alone cannot
/// overflow, because inputs are below 128.
#[inline]
#[target_feature(enable = "avx2")]
fn add_products(mut sums: [__m256i; 8], quads: &Quads, input: [u8; 4]) -> [__m256i; 8] {
    let values = _mm256_set1_epi32(i32::from_le_bytes(input));
    for (sum, quads) in sums.iter_mut().zip(quads.as_chunks::<8>().0) {
        *sum = _mm256_add_epi16(*sum, _mm256_maddubs_epi16(values, cast(*quads)));
    }
    sums
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn outputs(rows: &OutputRows, group: &OutputGroup, input: &Hidden) -> [i8; GROUP] {
    let [low, high]: [__m256i; 2] = cast(*input);
    // Each 32-bit lane holds a part of both runs, and the lanes are added up pair by pair.
    let one = |at: usize| {
        let row: [__m256i; 2] = cast(rows.of(group.outputs[at]));
        _mm256_add_epi16(
            _mm256_maddubs_epi16(low, row[0]),
            _mm256_maddubs_epi16(high, row[1]),
        )
    };
    let two = |at: usize| {
        let (a, b) = (one(at), one(at + 1));
        _mm256_add_epi16(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b))
    };
    let four = |at: usize| {
        let (a, b) = (two(at), two(at + 2));
        _mm256_add_epi16(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b))
    };
    let (a, b) = (four(0), four(4));
    let runs = _mm256_add_epi16(
        _mm256_blend_epi32::<0xf0>(a, b),
        _mm256_permute2x128_si256::<0x21>(a, b),
    );
    let sums = _mm256_add_epi32(
        _mm256_madd_epi16(runs, _mm256_set1_epi16(1)),
        cast(group.biases),
    );
    let [first, second]: [__m128i; 2] = cast(_mm256_srai_epi32::<{ LAYER_SHIFT as i32 }>(sums));
    let words = _mm_packs_epi32(first, second);
    cast(_mm_cvtsi128_si64(_mm_packs_epi16(words, words)))
}

#[inline]
#[target_feature(enable = "avx2")]
fn update(state: [i16; HALF], gate: &[i8; HALF], value: &[i8; HALF]) -> [i16; HALF] {
    let states: [__m256i; 2] = cast(state);
    let (gates, values): ([__m128i; 2], [__m128i; 2]) = (cast(*gate), cast(*value));
    let half = |i: usize| {
        let gate = _mm256_cvtepi8_epi16(gates[i]);
        let slope = _mm256_sub_epi16(_mm256_set1_epi16(256), _mm256_abs_epi16(gate));
        let open = _mm256_add_epi16(_mm256_mullo_epi16(gate, slope), _mm256_set1_epi16(1 << 14));
        let target = _mm256_slli_epi16::<{ STATE_BITS as i32 }>(_mm256_cvtepi8_epi16(values[i]));
        let distance = _mm256_sub_epi16(target, states[i]);
        let step = _mm256_mulhi_epi16(open, _mm256_add_epi16(distance, distance));
        _mm256_add_epi16(states[i], step)
    };
    cast([half(0), half(1)])
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn mixed(states: &[[i16; HALF]], slots: &[&[i8; HALF]]) -> [u8; HALF] {
    let half = |i: usize| {
        let state = states
            .iter()
            .fold(_mm256_set1_epi16(STATE_ROUNDING), |sum, &state| {
                _mm256_add_epi16(sum, cast::<_, [__m256i; 2]>(state)[i])
            });
        let rounded = _mm256_srai_epi16::<{ STATE_BITS as i32 - 1 }>(state);
        slots.iter().fold(rounded, |sum, &&slot| {
            _mm256_add_epi16(sum, _mm256_cvtepi8_epi16(cast::<_, [__m128i; 2]>(slot)[i]))
        })
    };
    let bytes = _mm256_permute4x64_epi64::<0b11_01_10_00>(_mm256_packs_epi16(half(0), half(1)));
    cast(_mm256_max_epi8(bytes, _mm256_setzero_si256()))
}

#[inline]
#[target_feature(enable = "avx2")]
fn block_scores(scores: &Scores, block: &AttributeBlock) -> BlockScores {
    let outputs = scores.as_flattened();
    // A shuffle picks from sixteen outputs. It gives zero for an index whose top bit is set, and the
    // saturating addition sets that bit for every index beyond the sixteen.
    let pick = |indices: __m256i, first: usize| {
        let table: __m128i = pod_read_unaligned(bytemuck::cast_slice(&outputs[first..first + 16]));
        let within = _mm256_sub_epi8(indices, _mm256_set1_epi8(first as i8));
        let picked = _mm256_adds_epu8(within, _mm256_set1_epi8(0x70));
        _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), picked)
    };
    let two = |indices, first| _mm256_or_si256(pick(indices, first), pick(indices, first + 16));
    let [classes, cells, details]: [__m256i; 3] = cast(block.indices);
    let parts: [[__m128i; 2]; 4] = cast([
        _mm256_or_si256(two(classes, 0), two(classes, 32)),
        two(cells, CELLS.start),
        pick(details, DETAILS.start),
        cast(block.priors),
    ]);
    let half = |i: usize| {
        let wide = |part: usize| _mm256_cvtepi8_epi16(parts[part][i]);
        _mm256_add_epi16(
            _mm256_add_epi16(wide(0), wide(1)),
            _mm256_add_epi16(wide(2), wide(3)),
        )
    };
    cast([half(0), half(1)])
}

#[inline]
#[target_feature(enable = "avx2")]
pub(super) fn highest(scores: BlockScores) -> i16 {
    let [low, high]: [__m256i; 2] = cast(scores);
    let [low, high]: [__m128i; 2] = cast(_mm256_max_epi16(low, high));
    // The instruction finds the lowest unsigned number, and the flip makes that the highest signed one.
    let flipped = _mm_xor_si128(_mm_max_epi16(low, high), _mm_set1_epi16(i16::MAX));
    _mm_cvtsi128_si32(_mm_minpos_epu16(flipped)) as i16 ^ i16::MAX
}

#[inline]
#[target_feature(enable = "avx2")]
fn at_least(scores: BlockScores, least: i16) -> u32 {
    let [low, high]: [__m256i; 2] = cast(scores);
    let below = |half| _mm256_cmpgt_epi16(_mm256_set1_epi16(least), half);
    let bytes = _mm256_packs_epi16(below(low), below(high));
    !_mm256_movemask_epi8(_mm256_permute4x64_epi64::<0b11_01_10_00>(bytes)) as u32
}

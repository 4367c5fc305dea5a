//! The kernels in AVX2 and in AVX-512.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::kernels::{Kernels, STATE_BITS};
use super::layer::Layer;
use super::outputs::{AttributeBlock, BLOCK};
use super::{LAYER_SHIFT, Scores, Slot, WIDTH};

macro_rules! instruction_set {
    ($name:ident: $($feature:tt)*) => {
        /// Proof that the processor has these instructions.
        #[derive(Clone, Copy)]
        pub struct $name(());

        impl $name {
            pub fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
            }

            /// Runs `work`, which may use the instructions where it is inlined.
            #[inline(always)]
            pub fn run(self, work: impl FnOnce()) {
                $(#[target_feature(enable = $feature)])*
                fn enabled(work: impl FnOnce()) {
                    work();
                }
                // SAFETY: only `detect` makes a `Self`, and it found the features.
                unsafe { enabled(work) }
            }
        }

    };
}

instruction_set!(Avx2: "avx2");
instruction_set!(Avx512: "avx512f" "avx512bw" "avx512vl" "avx512vbmi" "avx512vnni");

impl Kernels for Avx2 {
    #[inline(always)]
    fn layer<const INPUTS: usize, const SLOTS: usize>(
        self,
        layer: Layer<'_, INPUTS, SLOTS>,
        inputs: &[[u8; INPUTS]],
        outputs: &mut [[Slot; SLOTS]],
    ) {
        // SAFETY: only `detect` makes a `Self`, and it found the features.
        unsafe { layer_avx2(layer, inputs, outputs) }
    }
}

impl Kernels for Avx512 {
    #[inline(always)]
    fn update(self, state: &mut [i16; WIDTH], gate: &Slot, value: &Slot) {
        // SAFETY: only `detect` makes a `Self`, and it found the features.
        unsafe { update_avx512(state, gate, value) }
    }

    #[inline(always)]
    fn contenders(self, scores: &Scores, blocks: &[AttributeBlock], beam: i16) -> u128 {
        // SAFETY: only `detect` makes a `Self`, and it found the features.
        unsafe { contenders_avx512(scores, blocks, beam) }
    }

    #[inline(always)]
    fn layer<const INPUTS: usize, const SLOTS: usize>(
        self,
        layer: Layer<'_, INPUTS, SLOTS>,
        inputs: &[[u8; INPUTS]],
        outputs: &mut [[Slot; SLOTS]],
    ) {
        // SAFETY: only `detect` makes a `Self`, and it found the features.
        unsafe { layer_avx512(layer, inputs, outputs) }
    }
}

#[inline(always)]
fn quad<const INPUTS: usize>(input: &[u8; INPUTS], index: usize) -> i32 {
    i32::from_le_bytes(input.as_chunks::<4>().0[index])
}

#[target_feature(enable = "avx2")]
fn layer_avx2<const INPUTS: usize, const SLOTS: usize>(
    layer: Layer<'_, INPUTS, SLOTS>,
    inputs: &[[u8; INPUTS]],
    outputs: &mut [[Slot; SLOTS]],
) {
    let ones = _mm256_set1_epi16(1);
    // Packing works within 128-bit lanes, and this puts the outputs back in order.
    let order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    for slot in 0..SLOTS {
        let (biases, weights) = layer.slot(slot);
        for (input, output) in inputs.iter().zip(&mut *outputs) {
            let mut sums: [__m256i; 8] = cast(*biases);
            for (index, quads) in weights.iter().enumerate() {
                let values = _mm256_set1_epi32(quad(input, index));
                for (sum, quads) in sums.iter_mut().zip(quads.as_chunks::<8>().0) {
                    // Inputs are below 128, so the pairs cannot saturate.
                    let pairs = _mm256_maddubs_epi16(values, cast(*quads));
                    *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(pairs, ones));
                }
            }
            let shifted = |i: usize| _mm256_srai_epi32::<{ LAYER_SHIFT as i32 }>(sums[i]);
            let words = |i: usize| _mm256_packs_epi32(shifted(i), shifted(i + 1));
            let bytes = |i: usize| {
                _mm256_permutevar8x32_epi32(_mm256_packs_epi16(words(i), words(i + 2)), order)
            };
            output[slot] = cast([bytes(0), bytes(4)]);
        }
    }
}

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vnni")]
fn layer_avx512<const INPUTS: usize, const SLOTS: usize>(
    layer: Layer<'_, INPUTS, SLOTS>,
    inputs: &[[u8; INPUTS]],
    outputs: &mut [[Slot; SLOTS]],
) {
    // Up to four tokens at a time share each load of the weights.
    for (inputs, outputs) in inputs.chunks(4).zip(outputs.chunks_mut(4)) {
        match inputs.len() {
            1 => tokens_avx512::<INPUTS, SLOTS, 1>(layer, inputs, outputs),
            2 => tokens_avx512::<INPUTS, SLOTS, 2>(layer, inputs, outputs),
            3 => tokens_avx512::<INPUTS, SLOTS, 3>(layer, inputs, outputs),
            _ => tokens_avx512::<INPUTS, SLOTS, 4>(layer, inputs, outputs),
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vnni")]
fn tokens_avx512<const INPUTS: usize, const SLOTS: usize, const TOKENS: usize>(
    layer: Layer<'_, INPUTS, SLOTS>,
    inputs: &[[u8; INPUTS]],
    outputs: &mut [[Slot; SLOTS]],
) {
    let (inputs, outputs) = (&inputs[..TOKENS], &mut outputs[..TOKENS]);
    // Packing works within 128-bit lanes, and this puts the outputs back in order.
    let order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    for slot in 0..SLOTS {
        let (biases, weights) = layer.slot(slot);
        // Left to itself, the compiler spills every broadcast to the stack before this loop.
        let inputs = &std::hint::black_box(inputs)[..TOKENS];
        let mut sums: [[__m512i; 4]; TOKENS] = [cast(*biases); TOKENS];
        for (index, quads) in weights[..INPUTS / 4].iter().enumerate() {
            let quads: [__m512i; 4] = cast(*quads);
            for (sums, input) in sums.iter_mut().zip(inputs) {
                let values = _mm512_set1_epi32(quad(input, index));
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
fn contenders_avx512(scores: &Scores, blocks: &[AttributeBlock], beam: i16) -> u128 {
    let [low, high]: [__m512i; 2] = cast(*scores);
    let look_up = |indices: [u8; BLOCK]| {
        let bytes = _mm512_permutex2var_epi8(low, _mm512_zextsi256_si512(cast(indices)), high);
        _mm512_cvtepi8_epi16(_mm512_castsi512_si256(bytes))
    };
    let sums = |block: &AttributeBlock| {
        let [class, cell, detail] = block.indices;
        let class_and_cell = _mm512_add_epi16(look_up(class), look_up(cell));
        _mm512_add_epi16(class_and_cell, look_up(detail))
    };
    let lowest = _mm512_set1_epi16(i16::MIN);
    let best = blocks
        .iter()
        .fold(lowest, |best, block| _mm512_max_epi16(best, sums(block)));
    let upper_half = _mm512_extracti64x4_epi64::<1>(best);
    let best = _mm256_max_epi16(_mm512_castsi512_si256(best), upper_half);
    let least = _mm512_set1_epi16(_mm256_reduce_max_epi16(best).saturating_sub(beam));
    blocks.iter().rfold(0, |bits, block| {
        let taken = u32::MAX >> (BLOCK as u32 - block.len);
        bits << BLOCK | u128::from(_mm512_mask_cmpge_epi16_mask(taken, sums(block), least))
    })
}

/// The compiler's own version of [`update`](super::kernels::update) widens to 32 bits.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi,avx512vnni")]
fn update_avx512(state: &mut [i16; WIDTH], gate: &Slot, value: &Slot) {
    let half = |state: __m512i, gate: __m256i, value: __m256i| {
        let gate = _mm512_cvtepi8_epi16(gate);
        let slope = _mm512_sub_epi16(_mm512_set1_epi16(256), _mm512_abs_epi16(gate));
        let open = _mm512_add_epi16(_mm512_mullo_epi16(gate, slope), _mm512_set1_epi16(1 << 14));
        let target = _mm512_slli_epi16::<STATE_BITS>(_mm512_cvtepi8_epi16(value));
        let distance = _mm512_sub_epi16(target, state);
        let step = _mm512_mulhi_epi16(open, _mm512_add_epi16(distance, distance));
        _mm512_add_epi16(state, step)
    };
    let states: [__m512i; 2] = cast(*state);
    let (gates, values): ([__m256i; 2], [__m256i; 2]) = (cast(*gate), cast(*value));
    let low = half(states[0], gates[0], values[0]);
    let high = half(states[1], gates[1], values[1]);
    *state = cast([low, high]);
}

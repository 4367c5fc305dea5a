//! The linear layer in AVX2 and in AVX-512.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::layer::{Biases, Layer, Quads};
use super::simd::Kernels;
use super::{LAYER_SHIFT, Slot};

macro_rules! instruction_set {
    ($name:ident, $layer:ident, $enable:literal, $($feature:tt),*) => {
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
                #[target_feature(enable = $enable)]
                fn enabled(work: impl FnOnce()) {
                    work();
                }
                // SAFETY: only `detect` makes a `Self`, and it found the features.
                unsafe { enabled(work) }
            }
        }

        impl Kernels for $name {
            #[inline(always)]
            fn layer<const INPUTS: usize, const SLOTS: usize>(
                self,
                layer: Layer<'_, INPUTS, SLOTS>,
                inputs: &[[u8; INPUTS]],
                outputs: &mut [[Slot; SLOTS]],
            ) {
                // SAFETY: only `detect` makes a `Self`, and it found the features.
                unsafe { $layer(layer, inputs, outputs) }
            }
        }
    };
}

instruction_set!(Avx2, layer_avx2, "avx2", "avx2");
instruction_set!(
    Avx512,
    layer_avx512,
    "avx512f,avx512bw,avx512vl,avx512vnni",
    "avx512f",
    "avx512bw",
    "avx512vl",
    "avx512vnni"
);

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

#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vnni")]
fn layer_avx512<const INPUTS: usize, const SLOTS: usize>(
    layer: Layer<'_, INPUTS, SLOTS>,
    inputs: &[[u8; INPUTS]],
    outputs: &mut [[Slot; SLOTS]],
) {
    // Four tokens at a time share each load of the weights.
    let (input_fours, input_rest) = inputs.as_chunks::<4>();
    let (output_fours, output_rest) = outputs.as_chunks_mut::<4>();
    for slot in 0..SLOTS {
        let (biases, weights) = layer.slot(slot);
        for (inputs, outputs) in input_fours.iter().zip(&mut *output_fours) {
            for (output, result) in outputs.iter_mut().zip(slot_avx512(biases, weights, inputs)) {
                output[slot] = result;
            }
        }
        for (input, output) in input_rest.iter().zip(&mut *output_rest) {
            [output[slot]] = slot_avx512(biases, weights, std::array::from_ref(input));
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vnni")]
fn slot_avx512<const INPUTS: usize, const TOKENS: usize>(
    biases: &Biases,
    weights: &[Quads],
    inputs: &[[u8; INPUTS]; TOKENS],
) -> [Slot; TOKENS] {
    let mut sums: [[__m512i; 4]; TOKENS] = [cast(*biases); TOKENS];
    for (index, quads) in weights[..INPUTS / 4].iter().enumerate() {
        let quads: [__m512i; 4] = cast(*quads);
        for token in 0..TOKENS {
            let values = _mm512_set1_epi32(quad(&inputs[token], index));
            for part in 0..4 {
                sums[token][part] = _mm512_dpbusd_epi32(sums[token][part], values, quads[part]);
            }
        }
    }
    // Packing works within 128-bit lanes, and this puts the outputs back in order.
    let order = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
    let mut slots = [[0; _]; TOKENS];
    for token in 0..TOKENS {
        let shifted = |i: usize| _mm512_srai_epi32::<LAYER_SHIFT>(sums[token][i]);
        let words = |i: usize| _mm512_packs_epi32(shifted(i), shifted(i + 1));
        slots[token] = cast(_mm512_permutexvar_epi32(
            order,
            _mm512_packs_epi16(words(0), words(2)),
        ));
    }
    slots
}

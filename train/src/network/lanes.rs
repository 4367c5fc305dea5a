//! One vector register of floats. Left to itself, the compiler vectorises a matrix product well
//! at one optimisation level and eight times worse at the next.

#[cfg(target_arch = "x86_64")]
use std::arch::x86_64::*;

pub trait Lanes: Copy {
    /// The same floats in memory.
    type Floats: bytemuck::Pod;

    fn load(floats: Self::Floats) -> Self;

    fn store(self) -> Self::Floats;

    /// `self + factor * other`, rounded twice.
    ///
    /// # Safety
    /// The processor must have registers of this width.
    unsafe fn add_product(self, factor: f32, other: Self) -> Self;
}

macro_rules! lanes {
    ($type:ty, $lanes:literal, |$sum:ident, $factor:ident, $other:ident| $body:expr) => {
        impl Lanes for $type {
            type Floats = [f32; $lanes];

            #[inline(always)]
            fn load(floats: Self::Floats) -> Self {
                bytemuck::cast(floats)
            }

            #[inline(always)]
            fn store(self) -> Self::Floats {
                bytemuck::cast(self)
            }

            #[inline(always)]
            unsafe fn add_product(self, $factor: f32, $other: Self) -> Self {
                let $sum = self;
                $body
            }
        }
    };
}

lanes!([f32; 4], 4, |sum, factor, other| [
    sum[0] + factor * other[0],
    sum[1] + factor * other[1],
    sum[2] + factor * other[2],
    sum[3] + factor * other[3],
]);
#[cfg(target_arch = "x86_64")]
lanes!(__m256, 8, |sum, factor, other| {
    // SAFETY: the caller vouches for AVX.
    unsafe { _mm256_add_ps(sum, _mm256_mul_ps(_mm256_set1_ps(factor), other)) }
});
#[cfg(target_arch = "x86_64")]
lanes!(__m512, 16, |sum, factor, other| {
    // SAFETY: the caller vouches for AVX-512.
    unsafe { _mm512_add_ps(sum, _mm512_mul_ps(_mm512_set1_ps(factor), other)) }
});

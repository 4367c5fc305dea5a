//! Chooses the vector instructions at run time.

#[cfg(target_arch = "x86_64")]
use super::x86::{Avx2, Avx512};

/// Asks the processor to start loading the cache line of `value`.
#[inline(always)]
pub fn prefetch<T>(value: &T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch has no effect but on timing.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(value).cast());
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = value;
}

#[derive(Clone, Copy)]
pub enum Detected {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

/// A set of instructions that this processor has.
#[derive(Clone, Copy)]
pub struct InstructionSet(pub(super) Detected);

impl InstructionSet {
    /// Every set that this processor can run, the slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let sets = [
            Some(Detected::Portable),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Detected::Avx2),
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Detected::Avx512),
        ];
        sets.into_iter().flatten().map(Self)
    }

    /// The fastest set that this processor can run.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self(Detected::Portable))
    }

    /// Runs `work`, which may use these instructions where it is inlined.
    #[inline(always)]
    pub fn run(self, work: impl FnOnce()) {
        match self.0 {
            Detected::Portable => work(),
            #[cfg(target_arch = "x86_64")]
            Detected::Avx2(set) => set.run(work),
            #[cfg(target_arch = "x86_64")]
            Detected::Avx512(set) => set.run(work),
        }
    }

    /// The width of a vector register.
    pub fn vector_bits(self) -> usize {
        match self.0 {
            Detected::Portable => 128,
            #[cfg(target_arch = "x86_64")]
            Detected::Avx2(_) => 256,
            #[cfg(target_arch = "x86_64")]
            Detected::Avx512(_) => 512,
        }
    }

    /// The set's usual name.
    pub fn name(self) -> &'static str {
        match self.0 {
            Detected::Portable if cfg!(target_arch = "aarch64") => "NEON",
            Detected::Portable => "plain",
            #[cfg(target_arch = "x86_64")]
            Detected::Avx2(_) => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Detected::Avx512(_) => "AVX-512",
        }
    }
}

/// Compiles `$body` once for each instruction set, and runs the one for `$set`.
macro_rules! dispatch {
    ($set:expr, |$kernels:ident| $body:block) => {
        match $set.0 {
            $crate::tagger::model::network::simd::Detected::Portable => {
                let $kernels = $crate::tagger::model::network::kernels::Portable;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            $crate::tagger::model::network::simd::Detected::Avx2($kernels) => $kernels.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            $crate::tagger::model::network::simd::Detected::Avx512($kernels) => $kernels.run(
                #[inline(always)]
                || $body,
            ),
        }
    };
}
pub(super) use dispatch;

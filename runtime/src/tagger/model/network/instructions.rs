//! Chooses the vector instructions at run time.
//!
//! The fastest set that the processor has is used, unless `VOLLFORM_INSTRUCTIONS` names another.

use std::sync::LazyLock;

use super::kernels::Kernels;
#[cfg(target_arch = "aarch64")]
use super::kernels::neon::Neon;
#[cfg(target_arch = "x86_64")]
use super::kernels::{avx2::Avx2, avx512::Avx512};

const VARIABLE: &str = "VOLLFORM_INSTRUCTIONS";

#[derive(Clone, Copy)]
pub enum Detected {
    Plain,
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(Neon),
}

/// Compiles `$body` once for each instruction set, and runs the one for `$set`.
macro_rules! dispatch {
    ($set:expr, |$kernels:ident| $body:block) => {{
        use $crate::tagger::model::network::instructions::Detected;
        match $set.0 {
            Detected::Plain => {
                let $kernels = $crate::tagger::model::network::kernels::plain::Plain;
                $body
            }
            #[cfg(target_arch = "x86_64")]
            Detected::Avx2($kernels) => $kernels.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "x86_64")]
            Detected::Avx512($kernels) => $kernels.run(
                #[inline(always)]
                || $body,
            ),
            #[cfg(target_arch = "aarch64")]
            Detected::Neon($kernels) => $kernels.run(
                #[inline(always)]
                || $body,
            ),
        }
    }};
}
pub(super) use dispatch;

/// The environment asks for instructions that do not exist, or that this processor lacks.
#[derive(Debug, thiserror::Error)]
#[error("{VARIABLE} is '{asked}', but this processor has only: {}", available.join(", "))]
pub struct UnavailableInstructions {
    asked: String,
    available: Vec<String>,
}

/// A set of instructions that this processor has.
#[derive(Clone, Copy)]
pub struct InstructionSet(pub(super) Detected);

impl InstructionSet {
    /// Every set that this processor can run, the slowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let sets = [
            Some(Detected::Plain),
            #[cfg(target_arch = "x86_64")]
            Avx2::detect().map(Detected::Avx2),
            #[cfg(target_arch = "x86_64")]
            Avx512::detect().map(Detected::Avx512),
            #[cfg(target_arch = "aarch64")]
            Neon::detect().map(Detected::Neon),
        ];
        sets.into_iter().flatten().map(Self)
    }

    /// The set that the environment asks for, if it asks for one.
    ///
    /// # Errors
    ///
    /// Fails if this processor has no set of that name.
    pub fn requested() -> Result<Option<Self>, UnavailableInstructions> {
        let Some(asked) = std::env::var_os(VARIABLE).filter(|value| !value.is_empty()) else {
            return Ok(None);
        };
        let asked = asked.to_string_lossy();
        let plainly = |name: &str| name.replace('-', "").to_lowercase();
        match Self::available().find(|set| plainly(set.name()) == plainly(&asked)) {
            Some(set) => Ok(Some(set)),
            None => Err(UnavailableInstructions {
                asked: asked.into_owned(),
                available: Self::available().map(|set| plainly(set.name())).collect(),
            }),
        }
    }

    /// The set that is [`requested`](Self::requested), or else the fastest one.
    pub fn best() -> Self {
        static BEST: LazyLock<InstructionSet> = LazyLock::new(|| {
            let requested = InstructionSet::requested().ok().flatten();
            let best = requested.or_else(|| InstructionSet::available().last());
            best.unwrap_or(InstructionSet(Detected::Plain))
        });
        *BEST
    }

    /// Runs `work`, which may use these instructions where it is inlined.
    #[inline(always)]
    pub fn run(self, work: impl FnOnce()) {
        dispatch!(self, |_kernels| { work() });
    }

    /// The width of a vector register.
    pub fn vector_bits(self) -> usize {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Detected::Avx2(_) => 256,
            #[cfg(target_arch = "x86_64")]
            Detected::Avx512(_) => 512,
            _ => 128,
        }
    }

    /// The set's usual name.
    pub fn name(self) -> &'static str {
        match self.0 {
            Detected::Plain => "plain",
            #[cfg(target_arch = "x86_64")]
            Detected::Avx2(_) => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Detected::Avx512(_) => "AVX-512",
            #[cfg(target_arch = "aarch64")]
            Detected::Neon(_) => "NEON",
        }
    }
}

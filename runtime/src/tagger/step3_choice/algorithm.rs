//! The names of the three algorithms.

use std::fmt;
use std::str::FromStr;

/// A way to choose among the readings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// A small network scores the readings, and a trigram pass decides the close calls.
    #[default]
    Trigram,
    /// Church's trigram algorithm, as in the Morphy paper.
    Church,
    /// The paper's variable-context algorithm.
    VariableContext,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &'static [Self] = &[Self::Trigram, Self::Church, Self::VariableContext];

    /// The name that `--algorithm` takes.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Trigram => "trigram",
            Self::Church => "church",
            Self::VariableContext => "variable-context",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

/// A name that no algorithm has.
#[derive(Debug, thiserror::Error)]
#[error("unknown algorithm '{0}'; choose trigram, church or variable-context")]
pub struct UnknownAlgorithm(String);

impl FromStr for Algorithm {
    type Err = UnknownAlgorithm;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL
            .iter()
            .find(|algorithm| algorithm.as_str() == name);
        found
            .copied()
            .ok_or_else(|| UnknownAlgorithm(name.to_owned()))
    }
}

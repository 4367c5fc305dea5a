//! Chooses one reading for each token of a sentence.

mod arena;
mod cache;
pub mod counts;
mod decode;
pub mod features;
mod key;
mod lemmas;
mod model;
pub mod network;
pub mod offer;
mod particles;
mod sets;

mod tagged;
mod transitions;
mod types;
pub mod viterbi;
mod worker;

use std::fmt;
use std::str::FromStr;

use crate::analysis::Lexicon;

pub use model::{Model, ModelError, ModelFault};
pub use network::InstructionSet;
pub use tagged::{Alternative, Choice, Tagged};
pub use worker::{Request, Worker};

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

/// A lexicon and a model, which all threads share. Each thread tags with a [`Worker`].
#[derive(Clone)]
pub struct Tagger {
    lexicon: Lexicon,
    model: Model,
    algorithm: Algorithm,
    instructions: InstructionSet,
    /// Workers clone it, and so share the index that it builds.
    counts_decoder: counts::Decoder,
}

impl Tagger {
    /// A tagger with the default algorithm.
    pub fn new(lexicon: Lexicon, model: Model) -> Self {
        Self {
            lexicon,
            model,
            algorithm: Algorithm::default(),
            instructions: InstructionSet::best(),
            counts_decoder: counts::Decoder::default(),
        }
    }

    /// The same tagger with another algorithm.
    #[must_use]
    pub fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// The same tagger on other vector instructions, which give the same result.
    #[must_use]
    pub fn with_instructions(self, instructions: InstructionSet) -> Self {
        Self {
            instructions,
            ..self
        }
    }

    /// The lexicon.
    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    /// The model.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The algorithm.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// A worker with an empty cache.
    pub fn worker(&self) -> Worker {
        Worker::new(self.clone())
    }
}

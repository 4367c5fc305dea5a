//! The options that choose the lexicon, the model and the algorithm, and so give a tagger.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vollform_runtime::tagger::{Algorithm, Model, Tagger};

use super::lexicon_options::LexiconOptions;

#[derive(clap::Args)]
pub struct TaggerOptions {
    #[command(flatten)]
    pub lexicon: LexiconOptions,

    /// A model from `vollform train`, in place of the built-in one
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,

    /// How to choose among a word's readings
    #[arg(long, value_name = "NAME", default_value_t, value_parser = algorithms())]
    pub algorithm: Algorithm,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|a| a.as_str()))
        .try_map(|name| name.parse::<Algorithm>())
}

/// The default of `--threads`.
pub fn all_cores() -> usize {
    std::thread::available_parallelism().map_or(1, NonZeroUsize::get)
}

impl TaggerOptions {
    pub fn load(&self) -> anyhow::Result<Tagger> {
        let model = match &self.model {
            Some(path) => Model::open(path)?,
            None => crate::builtin::model::load(),
        };
        Ok(crate::builtin::tagger::new(self.lexicon.load()?, model).with_algorithm(self.algorithm))
    }
}

//! Commands that train and score tagger models.

mod corpora;
mod eval;
mod experiments;
mod train;

pub use eval::EvalCommand;
pub use experiments::ExperimentsCommand;
pub use train::TrainCommand;

//! Training, evaluation and the experiments of the Morphy paper.

pub mod counts;
pub mod eval;
pub mod experiments;
pub mod labelled;
pub mod model;
pub mod network;

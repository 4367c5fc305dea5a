//! Training, evaluation and the experiments of the Morphy paper.

pub mod labelled;
pub mod network;

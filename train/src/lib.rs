//! Training, evaluation and the experiments of the Morphy paper.

pub mod network;

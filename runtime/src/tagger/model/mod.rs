//! What the trainer has learnt, read in place from a model file: a small network for the default
//! algorithm, and counts of tags and words for all three.

pub mod counts;
mod file;
pub(crate) mod key;
pub mod network;

pub use file::{Model, ModelError, ModelFault};

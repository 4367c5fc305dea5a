//! Training, evaluation and the experiments of the Morphy paper.
//!
//! [`labelled`] reads a corpus. [`model`] trains on it, which takes the [`counts`] and the
//! [`network`], and [`eval`] scores a tagger against it.
//!
//! This crate makes no promise of a stable API.

pub mod counts;
pub mod eval;
pub mod experiments;
pub mod labelled;
pub mod model;
pub mod network;

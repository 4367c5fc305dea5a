//! Chooses one reading for each token of a sentence.

pub mod counts;
pub mod viterbi;

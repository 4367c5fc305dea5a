//! The data built into the program.

pub mod lexicon;
pub mod model;

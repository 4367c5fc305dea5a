//! The lexicon and the model that are part of the program, so that it needs no file.
//!
//! Both are used where they lie. Their checksums are not computed, which keeps start-up short.

pub mod lexicon;
pub mod model;

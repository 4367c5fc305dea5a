//! The lexicon, the model and the common word types that are part of the program, so that it needs no file.
//!
//! All are used where they lie. Their checksums are not computed, which keeps start-up short.

pub mod lexicon;
pub mod model;
pub mod tagger;

/// Keeps bytes on cache lines, where vector loads are fastest.
#[repr(C, align(64))]
struct Aligned<T: ?Sized>(T);

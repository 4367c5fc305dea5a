//! All that runs on a user's text: tags, inflection, the artifact reader, the tokeniser, the
//! analyser and the tagger.
//!
//! This crate holds no data and makes no promise of a stable API. Programs use the `vollform`
//! crate, which has the lexicon and the model built in.

pub mod analysis;
pub mod artifact;
pub mod inflection;
mod letters;
pub mod tag;
pub mod tagger;
pub mod tagset;
pub mod text;

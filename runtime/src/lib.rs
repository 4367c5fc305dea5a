//! All that runs on a user's text.
//!
//! Each module builds only on those above it in this list:
//!
//! | Module | Job |
//! |---|---|
//! | `memory` | Large tables, and those that threads share. |
//! | `characters`, [`encoding`] | Letters, token shapes, and the decoding of files. |
//! | [`tag`] | The one typed tag. |
//! | [`inflection`] | From an entry to its forms. |
//! | [`artifact`] | The compiled lexicon as it is stored. |
//! | [`lexicon`] | An open artifact, with a user's entries on top. |
//! | [`tagset`] | A tag's spelling in four tag sets. |
//! | [`analysis`] | From a form to its readings. |
//! | [`text`] | From a text to sentences and tokens. |
//! | [`tagger`] | From a sentence's readings to one reading for each token. |
//!
//! This crate holds no data and makes no promise of a stable API. Programs use the `vollform`
//! crate, which has the lexicon and the model built in.

pub mod analysis;
pub mod artifact;
mod characters;
pub mod encoding;
pub mod inflection;
pub mod lexicon;
mod memory;
pub mod tag;
pub mod tagger;
pub mod tagset;
pub mod text;

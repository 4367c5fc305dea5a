//! The lexicon compiler, and the dialogue that classifies a new word.
//!
//! A [`SourceFolder`] comes in, and [`compile`] gives the bytes of an artifact. It checks every
//! entry and expands it into its forms, so that the entry for *Haus* also lists *Hauses* and
//! *Häusern*.
//!
//! This crate makes no promise of a stable API.

mod compile;
pub mod dialogue;
mod endings;
mod entries;
mod error;
mod evidence;
mod source;

pub use compile::{compile, compile_entries};
pub use entries::Checked;
pub use error::BuildError;
pub use source::SourceFolder;

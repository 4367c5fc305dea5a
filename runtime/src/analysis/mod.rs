//! From a form to its readings.
//!
//! A form is looked up in the transducer. What is not listed goes through small units, one to a
//! file, and last to the guesser.

mod analyser;
mod compounds;
mod entries;
mod guesser;
mod hyphens;
mod inclusive;
mod lattice;
mod lexicon;
mod listed;
mod listed_compounds;
mod nominalisation;
mod patterns;
mod proposals;
mod ranking;
mod readings;
mod spellings;
mod split;
mod structure;
mod suffixes;
mod user;
mod verbs;

pub(crate) use analyser::MAX_FORM;
pub use analyser::Options;
pub use lexicon::{Lexicon, LexiconError, List};
pub use readings::{Group, Readings, Source};

//! From a form to its readings.
//!
//! A form is looked up in the transducer. What is not listed goes through small units, one to a
//! file, and last to the guesser.

mod analyser;
mod entries;
mod lexicon;
mod readings;
mod user;

pub use analyser::Options;
pub use lexicon::{Lexicon, LexiconError, List};
pub use readings::{Group, Readings, Source};

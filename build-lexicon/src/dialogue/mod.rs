//! The dialogue that classifies a new word.
//!
//! A word and the answers so far come in, and the next [`DialogueStep`] goes out: a question or the
//! entry. For *Flurb*, a speaker picks the right article, genitive and plural, which gives
//! `Flurb m/es/e`.
//!
//! The questions come from the inflection types, so a new type needs no code here.

mod error;
mod hypotheses;
mod interview;
mod question;
mod steps;
mod usage;

pub use error::DialogueError;
pub use question::{Choice, Language, Question};
pub use steps::{Dialogue, DialogueStep};

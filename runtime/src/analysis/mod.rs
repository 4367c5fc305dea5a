//! From a form to its readings.
//!
//! The folders are the steps in which a word is tried, and `order.rs` says when each gets its turn:
//!
//! | Step | Example |
//! |---|---|
//! | `step1_listed` | *Häusern* is in the lexicon, and *3,5* has a known shape. |
//! | `step2_respelt` | *Strasse* is another spelling of *Straße*. |
//! | `step3_compound` | *Kühlmittelschlauch* consists of listed words. |
//! | `step4_derived` | *klickbar* is a listed word with a suffix. |
//! | `step5_guessed` | *flurbigen* ends like an adjective. |
//!
//! Each step is a set of methods on the one `Analyser`, because a part of a word is a word again:
//! the base of a derivation may be a compound. No step imports another. What they share is in
//! `parts`, `readings` and `costs.rs`, and `queries` has the functions that callers use.

mod analyser;
mod costs;
mod order;
mod parts;
mod queries;
mod readings;
mod step1_listed;
mod step2_respelt;
mod step3_compound;
mod step4_derived;
mod step5_guessed;

pub(crate) use analyser::MAX_FORM;
pub use analyser::Options;
pub use readings::{Group, Readings, Source};

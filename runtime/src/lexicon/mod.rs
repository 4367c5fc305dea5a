//! An open lexicon: the tables of an artifact, with a user's entries on top.
//!
//! A string in lower case comes in, and what the entries say about it goes out: *häuser* is a
//! plural of *Haus*, and also its shape as a first part. [`analysis`](crate::analysis) makes
//! readings of that.

mod by_roots;
mod endings;
mod entries;
mod lists;
mod lookahead;
mod other_endings;
mod spellings;
mod store;
mod user;

pub use lists::{GRAMMAR_LISTS, List, WordLists};
pub(crate) use lookahead::Lookahead;
pub(crate) use spellings::{Place, Places};
pub use store::{Lexicon, LexiconError};

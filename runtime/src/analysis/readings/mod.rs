//! What the analyser gives: the readings of one form, grouped by lemma and ranked.

mod buffer;
mod ranking;
mod source;

pub(crate) use buffer::StoredGroup;
pub use buffer::{Group, Readings};
pub use source::Source;

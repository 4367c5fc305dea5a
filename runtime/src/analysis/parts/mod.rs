//! What the steps share to cut a word into parts, and to say what the parts are.

mod first_parts;
mod heads;
mod lattice;
mod listed_words;
mod structure;

pub(crate) use heads::{HeadClass, head_class};
pub(crate) use lattice::{Head, Joint, SplitLattice, number_ends};
pub(crate) use structure::{is_affix, parts};

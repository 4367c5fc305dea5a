//! What was counted in a training corpus: how often each tag followed two others, and how often
//! each word had each tag.
//!
//! The counts number their tags. Such a number is a *symbol*, and 0 is the sentence boundary.

mod candidates;
pub mod format;
pub mod lexical;
pub(crate) mod nodes;
pub(crate) mod sequences;
mod symbol_map;
mod table;
pub(crate) mod trigrams;
mod view;

pub use candidates::{CountedCandidate, Origin, counted, with_governed_cases};
pub use format::CountsError;
pub use table::ByteTable;
pub use view::Counts;

//! Step 1: from a form to the readings that the tagger may choose for it.

mod candidate;
mod finder;

pub use candidate::Candidate;
pub use finder::CandidateFinder;
pub(super) use finder::{group_key, origin_of};

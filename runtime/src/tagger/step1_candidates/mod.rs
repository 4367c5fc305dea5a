//! Step 1: from a form to the readings that the tagger may choose for it.

mod candidate;
mod cues;
mod finder;

pub use candidate::Candidate;
pub(super) use cues::Making;
pub use finder::CandidateFinder;
pub(super) use finder::{group_key, origin_of};

//! Step 2: all that depends on the form alone is worked out once for each word type, and cached.
//!
//! That is its candidates, its lemmas and the first layer of the network. Most tokens of a text
//! then cost one lookup.

mod cache;
pub mod features;
mod preparation;
mod sets;

pub(super) use preparation::{CachedToken, LexiconAndModel, WordTypes};

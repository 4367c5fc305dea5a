//! Step 2: all that depends on the form alone is worked out once for each word type, and cached.
//!
//! That is its lemmas, its set of candidates, and its profile: the features that the model knows of
//! it, run through the first layer of the network. A common word has a profile of its own, and rare
//! words such as *Ziegeln* and *Giebeln* share one. All threads use one cache, which starts from the
//! precompiled common words, and most tokens of a text cost one lookup.

mod cache;
pub mod features;
mod look_up;
mod precompiled;
mod preparation;
mod record;

pub(super) use cache::{SharedCache, WordTypes};
pub(super) use look_up::Reader;
pub use precompiled::Precompiled;
pub(super) use preparation::LexiconAndModel;
pub(super) use record::CachedToken;

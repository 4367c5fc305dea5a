//! Step 5: words that no other step explains.

mod abbreviations;
mod endings;
mod names;

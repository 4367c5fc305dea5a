//! Step 5: words that no other step explains.

mod endings;
mod names;

//! Step 4: what follows once every token has its tag.

mod participles;
pub(super) mod particles;
mod prepositions;

//! Step 4: what follows once every token has its tag.

mod clause;
mod missed_particles;
pub(super) mod particles;
mod prepositions;
mod twins;

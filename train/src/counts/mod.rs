//! Counts a labelled corpus for the trigram pass and for the paper's two algorithms.
//!
//! `resolve` gives each token one whole tag, so that *mit/APPR dem/ART Hut/NN* counts as datives
//! although the corpus states no case. From these sightings `words`, `prior` and `transitions` each
//! make a table, and `build` joins the tables into a section of the model.

mod alphabet;
mod build;
mod prior;
mod resolve;
mod sighting;
#[cfg(test)]
mod tests;
mod transitions;
mod words;

pub use build::count;
pub(crate) use build::{count_resolved, offered};
pub(crate) use resolve::{Resolved, resolve, with_governed_case};
pub(crate) use sighting::{SeenType, Sighting};

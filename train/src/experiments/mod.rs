//! The experiments of the Morphy paper, on any tagged corpus.
//!
//! Labelled sentences come in. [`run`] trains each algorithm on more and more of them, and tests
//! it under harder conditions, such as unknown words. The [`Findings`] go out as tables and plots.

mod classic;
mod design;
mod figures;
mod files;
mod ngrams;
mod results;
mod run;
mod small_tags;
mod svg;
mod test_text;

pub use results::Findings;
pub use run::{ExperimentOptions, TooSmall, run};

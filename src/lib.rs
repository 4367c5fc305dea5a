//! German morphology, tagging and lemmatisation.

mod builtin;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

//! German morphology, tagging and lemmatisation.

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;

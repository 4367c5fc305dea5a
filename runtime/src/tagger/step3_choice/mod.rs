//! Step 3: one of three algorithms picks a candidate for each token.

mod algorithm;
mod choices;
mod church;
mod church_path;
mod close_calls;
mod softmax;
mod transitions;
mod trigram;
mod variable_context;
pub mod viterbi;

pub use algorithm::{Algorithm, UnknownAlgorithm};
pub(super) use choices::SentenceChoices;
pub use church::{CountsDecoder, Method};
pub(super) use trigram::TrigramDecoder;

//! Chooses one reading for each token of a sentence.
//!
//! In *Ich meine meine Frau*, the first *meine* becomes the verb *meinen*, and the second the
//! pronoun *mein*. The folders are the steps, which a [`Worker`] runs for each sentence:
//!
//! | Step | Job |
//! |---|---|
//! | `step1_candidates` | Lists the readings that a form may get. |
//! | `step2_word_types` | Prepares all that depends on the form alone, once, and caches it. |
//! | `step3_choice` | Scores the candidates in their context, and picks a tag for each token. |
//! | `step4_lemmas` | Settles what follows from the tags: lemmas, particles and governed cases. |
//!
//! [`model`] reads what the trainer has learnt.

pub mod model;
pub mod step1_candidates;
pub mod step2_word_types;
pub mod step3_choice;
mod step4_lemmas;
mod tagged;
mod worker;

pub use model::network::{InstructionSet, UnavailableInstructions};
pub use model::{Model, ModelError, ModelFault};
pub use step2_word_types::Precompiled;
pub use step3_choice::{Algorithm, UnknownAlgorithm};
pub use tagged::{Choice, Tagged, WeighedChoice};
pub use worker::{Request, Tagger, Worker};

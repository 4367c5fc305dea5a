//! Annotation in CoNLL-U files.
//!
//! The file is the only state. A [`AnnotatedFile`] holds its sentences as text, so those that nobody
//! edits are written back byte for byte. An [`Edit`] takes one apart into rows, and the
//! [`Annotator`] tags it again around what is settled.

mod agreement;
mod annotator;
mod boundaries;
mod columns;
mod document;
mod edit;
mod ids;
mod import;
mod sentence;
mod store;

pub use annotator::{Annotated, Annotator};
pub use document::AnnotatedFile;
pub use edit::Edit;
pub use import::{from_text, looks_like_conllu};
pub use store::Store;

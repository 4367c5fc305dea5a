//! The compiled lexicon: one file that is mapped and used in place.
//!
//! The compiler and user lexicons share the builders here.

mod container;
mod expansion;
mod guess;
mod roots;
mod table;
mod table_builder;
mod transducer;
mod word;

pub use container::{Artifact, ArtifactError, MAGIC, Section, TableKind, VERSION, write};
pub(crate) use expansion::DOUBTFUL_HEAD;
pub use expansion::{Evidence, Expander, NoEvidence};
pub use guess::Guess;
pub use roots::{RootKeys, build_set};
pub(crate) use roots::{Roots, suffixes_after};
pub(crate) use table::{Set, Table};
pub use table_builder::{Row, Rows, TableBytes, TooLarge, Words};
pub use word::{Kind, Traits, Word};

/// Bytes that live as long as the artifact that they are part of.
pub(crate) type Fst = fst::raw::Fst<container::Bytes>;

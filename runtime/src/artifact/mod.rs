//! The compiled lexicon: one file that is mapped and used in place.
//!
//! Its main table leads from a string in lower case to a set of [`Listing`]s, each of which is
//! what one entry says about that string. *häuser* has two: the plural of *Haus*, and its shape as
//! the first part of a compound. The compiler and user lexicons share the builders here.

mod container;
mod expansion;
mod guess;
mod listing;
mod roots;
mod table;
mod table_builder;
mod transducer;

pub use container::{Artifact, ArtifactError, MAGIC, Section, TableKind, VERSION, write};
pub(crate) use container::{Fst, unpack};
pub use container::{TableBytes, TooLarge};
pub(crate) use expansion::DOUBTFUL_HEAD;
pub use expansion::{Evidence, Expander, NoEvidence};
pub use guess::Guess;
pub use listing::{Listing, ListingKind, Traits};
pub use roots::{RootKeys, build_set};
pub(crate) use roots::{Roots, suffixes_after};
pub(crate) use table::{ListingSet, Table};
pub use table_builder::{KeyedListing, ListingPool, TableBuilder};
pub(crate) use transducer::Walk;

//! From decoded text to sentences and tokens, for each input format.
//!
//! A [`BlockReader`] cuts a document into blocks, and a [`BlockParser`] makes a [`Batch`] of each.
//! *Es regnet. Wir bleiben.* gives two sentences of three tokens, each a place in the block's text.
//!
//! Each format has a function `cut`, which finds where a block may end, and a function `parse`,
//! whose result does not depend on which of those places were chosen.

mod batch;
mod conllu;
pub mod document;
mod formats;
mod reader;
mod recognise;
mod record;
mod records;
mod text;
mod tokens;
mod tree_tagger;

pub use batch::{Batch, Item, Metadata, ParsedSentence, ParsedToken};
pub use formats::BlockParser;
pub use reader::BlockReader;
pub use record::Record;
pub use tree_tagger::pre_tags;

//! Documents with markup: XML, VRT, HTML, Markdown, subtitles and office files.
//!
//! Each format is one small file in `formats`. It reports what it finds to a [`flow::Flow`]: spans
//! of text, breaks, notes and metadata. From `<p>Er fing<note>Belegt.</note> an.</p>` the flow makes
//! the paragraphs *Er fing an.* and *Belegt.*, and remembers where each letter stood. `reader` hands
//! them out in blocks, and `sentences` tokenises them on the thread that tags the block.

mod element;
mod entities;
mod flow;
mod formats;
mod metadata;
mod nesting;
mod outline;
mod reader;
mod roles;
mod sentences;
mod tags;
mod tree;

pub use entities::decoded;
pub use metadata::FIELDS;
pub use outline::Outline;
pub use reader::DocumentReader;
pub use roles::is_inline;
pub use sentences::parse;
pub use tags::{TagKind, name_of};

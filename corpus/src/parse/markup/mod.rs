//! XML and VRT: text with markup that passes through in place.
//!
//! `scan` tells markup from text, `parser` tokenises the text, and `nesting` places the sentences
//! among the tags. From `<p>Es <hi>regnet</hi>.</p>` comes one sentence with two tags inside it.

mod names;
mod nesting;
mod parser;
mod scan;

pub use names::{decoded, is_inline, name_of};
pub use parser::parse;
pub use scan::{PieceKind, cut};

//! From the bytes of a file to text. Every command that reads a corpus starts here.
//!
//! `stream` opens it, `unpack` undoes its packing, and `decode` appends the characters to a [`Block`]. `offsets`
//! finds the way back from the decoded text to places in the input.

mod block;
mod code_page;
mod decode;
mod offsets;
mod stream;
mod unpack;
mod whole;
mod zip;

pub use block::{Block, BlockEnd};
pub use decode::TextDecoder;
pub use offsets::Offsets;
pub use stream::Stream;
pub use whole::read_text;
pub use zip::ZipContainer;

//! The tokeniser and sentence splitter.

mod characters;
pub mod encoding;
mod special;

pub use encoding::{DecodeError, decode_file};
pub use special::{Special, special};

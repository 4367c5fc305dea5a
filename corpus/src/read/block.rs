//! The unit of work: a stretch of decoded text that holds whole sentences.

use super::offsets::{Offset, Widths};
use crate::lines;
use crate::notice::Notice;

/// A part of a document that can be tagged on its own.
#[derive(Default)]
pub struct Block {
    /// The block's text, and then what the tokeniser may look ahead at.
    pub text: String,
    /// Where the block's own text ends.
    pub end: usize,
    /// The line that the text starts on, from 1.
    pub line: u64,
    /// Where the text starts in the input. It is counted only for a format that prints it.
    pub origin: Offset,
    pub widths: Widths,
    pub is_first: bool,
    pub is_last: bool,
    pub notices: Vec<Notice>,
}

impl Block {
    /// The line of the byte at `position`.
    pub fn line_at(&self, position: usize) -> u64 {
        self.line + lines::count(&self.text, position)
    }
}

/// Where a block ends in the text that has been read so far.
#[derive(Clone, Copy, Debug)]
pub struct BlockEnd {
    pub end: usize,
    /// How much text the block's parser must see, since the tokeniser looks past a sentence's end.
    pub context: usize,
}

impl BlockEnd {
    pub fn at(end: usize) -> Self {
        Self { end, context: end }
    }
}

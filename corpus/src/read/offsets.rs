//! From a position in decoded text to its place in the input, which JSONL output prints.
//!
//! The two differ unless the input is UTF-8: *Grüße* has seven bytes there, five in Windows-1252
//! and ten in UTF-16.

use std::ops::Range;

/// A place in the input. A byte-order mark counts as bytes, but is no character.
#[derive(Clone, Copy, Debug, Default)]
pub struct Offset {
    pub bytes: u64,
    pub characters: u64,
}

/// How many bytes the characters of a text had in the input.
#[derive(Clone, Debug)]
pub enum Widths {
    /// As many as in UTF-8, but one for the characters at these positions.
    Utf8 {
        narrow: Vec<usize>,
    },
    Utf16,
}

impl Default for Widths {
    fn default() -> Self {
        Self::Utf8 { narrow: Vec::new() }
    }
}

impl Widths {
    /// Whether a character beyond ASCII had a single byte, as in Latin-1.
    pub fn has_narrow(&self) -> bool {
        matches!(self, Self::Utf8 { narrow } if !narrow.is_empty())
    }

    /// The widths of a part of the text.
    pub fn slice(&self, part: Range<usize>) -> Self {
        let Self::Utf8 { narrow } = self else {
            return Self::Utf16;
        };
        let later = &narrow[narrow.partition_point(|&at| at < part.start)..];
        let inside = later.iter().take_while(|&&at| at < part.end);
        Self::Utf8 {
            narrow: inside.map(|at| at - part.start).collect(),
        }
    }

    /// Removes and returns the widths of the text from `position` on.
    pub fn split_off(&mut self, position: usize) -> Self {
        let Self::Utf8 { narrow } = self else {
            return Self::Utf16;
        };
        let rest = narrow.drain(narrow.partition_point(|&at| at < position)..);
        Self::Utf8 {
            narrow: rest.map(|at| at - position).collect(),
        }
    }
}

/// Gives the offsets of positions in a text. It counts only from the position before, so they should
/// come nearly in order.
pub struct Offsets<'a> {
    text: &'a str,
    position: usize,
    offset: Offset,
    is_utf16: bool,
    narrow: &'a [usize],
    /// How many of `narrow` lie before the position.
    passed: usize,
}

impl<'a> Offsets<'a> {
    pub fn new(text: &'a str, origin: Offset, widths: &'a Widths) -> Self {
        let (is_utf16, narrow) = match widths {
            Widths::Utf8 { narrow } => (false, &narrow[..]),
            Widths::Utf16 => (true, &[][..]),
        };
        Self {
            text,
            position: 0,
            offset: origin,
            is_utf16,
            narrow,
            passed: 0,
        }
    }

    /// Starts to count anew in a UTF-8 text that lies at `position`.
    pub fn restart(&mut self, position: usize) {
        (self.position, self.offset) = (position, Offset::default());
        (self.is_utf16, self.narrow, self.passed) = (false, &[], 0);
    }

    /// The offset of `position`. A note comes after its paragraph, so it may lie before the last one.
    pub fn at(&mut self, position: usize) -> Offset {
        let is_later = position >= self.position;
        let between = &self.text[self.position.min(position)..self.position.max(position)];
        let mut bytes = match self.is_utf16 {
            true => 2 * between.encode_utf16().count(),
            false => between.len(),
        };
        let passed = self.narrow.partition_point(|&at| at < position);
        for &at in &self.narrow[self.passed.min(passed)..self.passed.max(passed)] {
            bytes -= self.text[at..].chars().next().map_or(1, char::len_utf8) - 1;
        }
        let moved = |from: u64, by: usize| {
            if is_later {
                from + by as u64
            } else {
                from - by as u64
            }
        };
        self.offset = Offset {
            bytes: moved(self.offset.bytes, bytes),
            characters: moved(self.offset.characters, between.chars().count()),
        };
        (self.position, self.passed) = (position, passed);
        self.offset
    }
}

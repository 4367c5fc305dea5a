//! From a position in decoded text to its place in the input, which JSONL output prints.
//!
//! The two differ unless the input is UTF-8: *Grüße* has seven bytes there, five in Windows-1252
//! and ten in UTF-16.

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

/// Gives the offsets of ever later positions in a text, counting each character only once.
pub struct Offsets<'a> {
    text: &'a str,
    position: usize,
    offset: Offset,
    is_utf16: bool,
    narrow: &'a [usize],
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
        }
    }

    /// Starts to count anew in a UTF-8 text that lies at `position`.
    pub fn restart(&mut self, position: usize) {
        (self.position, self.offset) = (position, Offset::default());
        (self.is_utf16, self.narrow) = (false, &[]);
    }

    /// The offset of `position`, which is not before the last one asked for.
    pub fn at(&mut self, position: usize) -> Offset {
        let passed = &self.text[self.position..position.max(self.position)];
        self.position += passed.len();
        self.offset.characters += passed.chars().count() as u64;
        let mut bytes = match self.is_utf16 {
            true => 2 * passed.encode_utf16().count(),
            false => passed.len(),
        };
        while let [at, rest @ ..] = self.narrow
            && *at < position
        {
            bytes -= self.text[*at..].chars().next().map_or(1, char::len_utf8) - 1;
            self.narrow = rest;
        }
        self.offset.bytes += bytes as u64;
        self.offset
    }
}

//! Finds where the records of a JSON file begin and end, without reading what is in them.
//!
//! The records are the elements of an array, `[{…}, {…}]`, or values that follow one another. Only
//! brackets and quotes count here, so a file of any size is divided as it comes in.

use std::ops::Range;

use vollform_runtime::text::is_space;

use crate::lines::lines;
use crate::options::Input;

/// The deepest nesting in a record. It is that of `serde_json`, which reads the records.
pub const MAX_DEPTH: usize = 128;

/// Follows strings and brackets, one byte at a time.
#[derive(Default)]
pub struct Nesting {
    pub depth: usize,
    pub in_string: bool,
    is_escaped: bool,
}

impl Nesting {
    #[inline]
    pub fn pass(&mut self, byte: u8) {
        match byte {
            _ if self.is_escaped => self.is_escaped = false,
            b'"' => self.in_string = !self.in_string,
            b'\\' => self.is_escaped = self.in_string,
            _ if self.in_string => {}
            b'{' | b'[' => self.depth += 1,
            b'}' | b']' => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    fn is_closed(&self) -> bool {
        self.depth == 0 && !self.in_string
    }
}

/// Whether `line` is one whole object, as far as its brackets tell.
fn is_one_object(line: &str) -> bool {
    let mut nesting = Nesting::default();
    let end = line.bytes().position(|byte| {
        nesting.pass(byte);
        nesting.is_closed()
    });
    line.starts_with('{') && end == Some(line.len() - 1)
}

/// Whether a file has a record on each line, or `None` if more of its `text` is needed. Its start
/// decides, since a `.json` file often holds JSONL, and the other way round.
pub fn has_record_lines(text: &str, input: Input, is_whole: bool) -> Option<bool> {
    let mut lines = lines(text.trim_start_matches(is_space));
    let Some(first) = lines.next() else {
        return is_whole.then_some(true);
    };
    let line = first.text.trim_end();
    let element = line.strip_prefix('[').map(str::trim_start);
    Some(match input {
        _ if element.is_some_and(|element| element.starts_with('{')) => false,
        _ if !first.is_complete && !is_whole => return None,
        Input::Jsonl => line != "{" && line != "[",
        _ if !line.starts_with('{') || line.ends_with(['{', '[', ':', ',']) => false,
        _ if is_one_object(line) => true,
        // The first line of JSONL may be broken, or too long to see its end.
        _ => match lines.next() {
            Some(second) => second.text.starts_with('{'),
            None => is_whole.then_some(true)?,
        },
    })
}

/// Divides JSON into records. It remembers how far it has come, so no byte is looked at twice.
#[derive(Default)]
pub struct ValueSplitter {
    /// Whether the bracket around the records is open.
    pub in_array: bool,
    /// How much of the record at hand has been passed.
    passed: usize,
    nesting: Nesting,
}

impl ValueSplitter {
    /// The next record at or after `start`. If it is not complete, the error is where it begins,
    /// and the next call must start there.
    pub fn next(&mut self, text: &str, mut start: usize) -> Result<Range<usize>, usize> {
        let bytes = text.as_bytes();
        while self.passed == 0 {
            match bytes.get(start).ok_or(start)? {
                b'[' if !self.in_array => self.in_array = true,
                b']' if self.in_array => self.in_array = false,
                b',' | b' ' | b'\t' | b'\n' | b'\r' => {}
                _ => break,
            }
            start += 1;
        }
        let is_bare = !matches!(bytes[start], b'{' | b'[' | b'"');
        for (at, &byte) in bytes.iter().enumerate().skip(start + self.passed) {
            let end = if is_bare {
                (at > start && matches!(byte, b',' | b']' | b'\n' | b'\r')).then_some(at)
            } else {
                self.nesting.pass(byte);
                self.nesting.is_closed().then_some(at + 1)
            };
            if let Some(end) = end {
                self.passed = 0;
                return Ok(start..end);
            }
        }
        self.passed = bytes.len() - start;
        Err(start)
    }
}

//! Finds a place where a stream can be divided without changing its sentences.
//!
//! Threads tag a long text in blocks. A block ends at a blank line or at a stop that leaves no
//! doubt, as in *zu Ende. Dann*, so that the text need not be tokenised twice.

use super::layout::{Cursor, Layout, MAX_TOKEN_BYTES};
use super::sentence::{Gap, MAX_GAP};
use super::tokenizer::Tokenizer;
use crate::characters::is_space;

/// How far back from the end of the text a cheap boundary is looked for.
const SEARCH: usize = 128 << 10;
/// More than a sentence that ends in a plain stop can look ahead.
const NEAR: usize = 1 << 10;
/// More than any sentence can look ahead.
const FAR: usize = 2 * MAX_TOKEN_BYTES;
/// Text of this length always has a cut.
const LONGEST: usize = 3 * FAR;
/// Such a cut takes about this much. All threads together hold many blocks, with their output.
const FORCED_BLOCK: usize = 24 << 10;

/// The end of a block of whole sentences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cut {
    /// Where the block's last sentence ends, and the next block begins.
    pub end: usize,
    /// How much of the text the tokeniser must see to find the block's sentences.
    pub context: usize,
}

impl Tokenizer {
    /// Finds a late sentence end in `text` that nothing after the text can change.
    ///
    /// `text` begins at a sentence end, or with `is_first` at the start of a document. With
    /// `is_waiting`, the writer of the text may wait for an answer, so the very last one is found.
    pub fn cut(&mut self, text: &str, is_first: bool, is_waiting: bool) -> Option<Cut> {
        let near = |end: usize| Cut {
            end,
            context: text.floor_char_boundary(end + NEAR),
        };
        let found = self
            .last_separator(text)
            .or_else(|| self.last_plain_stop(text));
        let mut cursor = Cursor {
            position: found.unwrap_or(0),
            is_first: is_first && found.is_none(),
        };
        let is_long = text.len() - cursor.position >= LONGEST;
        let is_line = is_waiting && text.ends_with('\n') && text.len() - cursor.position < SEARCH;
        if !is_long && !is_line {
            return found.map(near);
        }
        let mut end = None;
        let mut tokens = Vec::new();
        while let Some(sentence) = self.next_sentence(text, &mut cursor, &mut tokens) {
            if sentence.is_open || is_long && cursor.position + FAR > text.len() {
                break;
            }
            end = Some(cursor.position);
            if is_long && text.len() - cursor.position < LONGEST - FORCED_BLOCK {
                break;
            }
        }
        if is_long && end.is_none() && found.is_none() {
            // No sentence is that long, so the text begins with white space. What stays of it is
            // still long enough to count as a blank line.
            let space = Gap::after(text, 0).end;
            end = Some(text.floor_char_boundary(space.saturating_sub(2 * MAX_GAP)));
        }
        let context = text.len();
        end.map(|end| Cut { end, context }).or(found.map(near))
    }

    /// The end of the last token before a blank line, or before any line end in a file of lines.
    fn last_separator(&self, text: &str) -> Option<usize> {
        let floor = text.len().saturating_sub(SEARCH);
        let mut end = text.len();
        while end > floor {
            let line_end = floor + memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[floor..end])?;
            end = text[..line_end].trim_end_matches(is_space).len();
            if end > 0 && Gap::after(text, end).separates(self.layout) {
                return Some(end);
            }
        }
        None
    }

    /// The end of the last stop in a place like "zu Ende. Dann", which always ends a sentence.
    fn last_plain_stop(&mut self, text: &str) -> Option<usize> {
        if self.layout != Layout::Text {
            return None;
        }
        let bytes = text.as_bytes();
        let floor = text.len().saturating_sub(SEARCH);
        let stops = memchr::memrchr_iter(b'.', bytes.get(floor..text.len().checked_sub(NEAR)?)?);
        stops.map(|stop| floor + stop + 1).find(|&end| {
            let [b' ' | b'\n', b'A'..=b'Z', b'a'..=b'z', ..] = bytes[end..] else {
                return false;
            };
            let before = text[..end - 1].trim_end_matches(char::is_alphabetic);
            let word = &text[before.len()..end - 1];
            matches!(before.as_bytes(), [.., b'a'..=b'z', b' '])
                && (4..64).contains(&word.len())
                && word.ends_with(|c: char| c.is_ascii_lowercase())
                && self.vocabulary.is_listed_as_written(word)
                && !self
                    .vocabulary
                    .facts(&text[before.len()..end])
                    .is_abbreviation
        })
    }
}

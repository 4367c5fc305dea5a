//! Shows `header` ever more of a table as it comes in, until that is enough to tell its columns.

use super::header::{Refusal, TableStart, read};
use super::rules::{MAX_BYTES, too_long};
use crate::lines::lines;
use crate::options::Options;

/// The search for a header takes in so many lines one at a time, while they are short. From then on
/// it doubles the text that it looks at, since it reads all of it anew each time.
const SINGLE_LINES: usize = 64;
const SHORT_LINES: usize = 256 << 10;

/// Looks at ever longer starts of a table. They end at line ends, and not where a read happened to,
/// so that a pipe and a file give the same result.
#[derive(Default)]
pub struct HeaderSearch {
    end: usize,
    tries: usize,
}

impl HeaderSearch {
    /// Like [`read`], for a `text` that grows from call to call.
    pub fn advance(
        &mut self,
        text: &str,
        is_whole: bool,
        separator: Option<u8>,
        options: &Options,
    ) -> Option<Result<TableStart, Refusal>> {
        loop {
            let is_early = self.tries < SINGLE_LINES && self.end < SHORT_LINES;
            let from = text.ceil_char_boundary(if is_early { self.end } else { 2 * self.end });
            let line = lines(&text[from..]).next().filter(|line| line.is_complete);
            let end = line.map(|line| from + line.next);
            if end.unwrap_or(text.len()) > from + MAX_BYTES {
                return Some(Err((from, too_long())));
            }
            (self.end, self.tries) = (end.or(is_whole.then_some(text.len()))?, self.tries + 1);
            // Where the first rows are too long to hold, those that are here must do.
            let is_last = end.is_none() || self.end > MAX_BYTES;
            let found = read(&text[..self.end], is_last, separator, options);
            if found.is_some() || is_last {
                return found.or_else(|| Some(Err((0, too_long()))));
            }
        }
    }
}

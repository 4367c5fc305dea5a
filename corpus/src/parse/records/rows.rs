//! Divides the text of a table into rows and cells, as RFC 4180 says and as people deviate from it.
//!
//! `2;"Er sagte ""nein"""` has the cells *2* and *Er sagte "nein"*. Many tables are written with no
//! quoting at all, and a cell of theirs may begin with a quotation: `2;"Nein", sagte er`. A cell is
//! therefore quoted only if its quotes are well-formed. The usual CSV readers drop such quotes, or
//! join all rows up to the next one, and say nothing.

use std::borrow::Cow;
use std::ops::Range;

use memchr::{memchr_iter, memchr2, memchr3};

use crate::lines;

/// The separator of a table that has only one column. Valid UTF-8 never has this byte.
pub const NO_SEPARATOR: u8 = 0xff;

/// Between tabs, a quote that nothing closes is common. It is taken for text once so many bytes of
/// rows have followed it, so that the rest of the file need not wait.
const STRAY_QUOTE_BYTES: usize = 64 << 10;

/// How a cell spells a quote.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Escape {
    None,
    Doubled,
    /// As `\"`, which R and Spark write.
    Backslash,
}

/// A cell, without the quotes around it.
#[derive(Clone, Debug)]
pub struct Cell {
    pub range: Range<usize>,
    escape: Escape,
}

impl Cell {
    pub fn value<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let written = &text[self.range.clone()];
        match self.escape {
            Escape::None => written.into(),
            Escape::Doubled => written.replace("\"\"", "\"").into(),
            Escape::Backslash => {
                let parts = written.split("\\\\").map(|part| part.replace("\\\"", "\""));
                Vec::from_iter(parts).join("\\").into()
            }
        }
    }

    pub fn is_blank(&self, text: &str) -> bool {
        (text[self.range.clone()].chars()).all(vollform_runtime::text::is_space)
    }
}

/// Where a row ends.
pub struct RowEnd {
    /// Where the next row starts.
    pub next: usize,
    /// Whether a quote opens a cell and none closes it. The row then ends with its line.
    pub has_open_quote: bool,
}

/// What follows a quote at the start of a cell.
enum Quoted {
    /// The cell, and the place of the separator or line end after it.
    Closed(Cell, usize),
    /// The quotes are no well-formed pair. The next one is at this place.
    Broken(usize),
}

/// A text of rows.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub text: &'a str,
    pub separator: u8,
    /// Whether no more text follows.
    pub is_whole: bool,
}

impl Rows<'_> {
    /// Puts the cells of the row at `start` into `cells`, or gives `None` if more text is needed.
    pub fn read(&self, start: usize, cells: &mut Vec<Cell>) -> Option<RowEnd> {
        let bytes = self.text.as_bytes();
        let (mut at, mut has_open_quote) = (start, false);
        cells.clear();
        loop {
            let first = self.after_spaces(at);
            let quoted = match bytes.get(first) {
                Some(b'"') => Some(self.quoted(start, first + 1)?),
                _ => None,
            };
            let (cell, end) = match quoted {
                Some(Quoted::Closed(cell, end)) => (cell, end),
                _ => {
                    if let Some(Quoted::Broken(next)) = quoted {
                        let is_on_line = next < bytes.len()
                            && memchr2(b'\n', b'\r', &bytes[first..next]).is_none();
                        has_open_quote |= !is_on_line && self.separator != b'\t';
                    }
                    self.plain(first)?
                }
            };
            cells.push(cell);
            at = (end + 1).min(bytes.len());
            if bytes.get(end) != Some(&self.separator) {
                let next = at + usize::from(bytes[end..].starts_with(b"\r\n"));
                return Some(RowEnd {
                    next,
                    has_open_quote,
                });
            }
        }
    }

    fn after_spaces(&self, at: usize) -> usize {
        let rest = self.text.as_bytes()[at..].iter();
        at + rest.take_while(|&&byte| byte == b' ').count()
    }

    /// The cell at `start` that has no quotes around it, and where it ends.
    fn plain(&self, start: usize) -> Option<(Cell, usize)> {
        let rest = &self.text.as_bytes()[start..];
        let length = memchr3(self.separator, b'\n', b'\r', rest);
        let end = start + length.or(self.is_whole.then_some(rest.len()))?;
        let range = start..start + self.text[start..end].trim_end_matches(' ').len();
        let escape = Escape::None;
        Some((Cell { range, escape }, end))
    }

    fn quoted(&self, row: usize, start: usize) -> Option<Quoted> {
        if self.is_stray(start) {
            return Some(Quoted::Broken(start));
        }
        let quoted = match self.closed(start, Escape::Doubled)? {
            Quoted::Broken(at) if self.text[..at].ends_with('\\') => {
                self.closed(start, Escape::Backslash)?
            }
            quoted => quoted,
        };
        Some(match quoted {
            Quoted::Closed(cell, end) if self.swallows_rows(row, &cell) => Quoted::Broken(end),
            quoted => quoted,
        })
    }

    /// Looks for the quote that closes the cell whose content begins at `start`.
    fn closed(&self, start: usize, escape: Escape) -> Option<Quoted> {
        let bytes = self.text.as_bytes();
        let mark = if escape == Escape::Doubled {
            b'"'
        } else {
            b'\\'
        };
        let (mut at, mut found) = (start, Escape::None);
        while let Some(next) = bytes.get(at..).and_then(|rest| memchr2(b'"', mark, rest)) {
            at += next;
            if bytes[at] == b'\\' || mark == b'"' && bytes.get(at + 1) == Some(&b'"') {
                (at, found) = (at + 2, escape);
                continue;
            }
            let end = self.after_spaces(at + 1);
            return match bytes.get(end) {
                None if !self.is_whole => None,
                Some(byte) if ![self.separator, b'\n', b'\r'].contains(byte) => {
                    Some(Quoted::Broken(at))
                }
                _ => {
                    let (range, escape) = (start..at, found);
                    Some(Quoted::Closed(Cell { range, escape }, end))
                }
            };
        }
        self.is_whole.then_some(Quoted::Broken(bytes.len()))
    }

    /// Whether the quote before `start` is followed by a long stretch of rows without any quote.
    fn is_stray(&self, start: usize) -> bool {
        let stretch = self.text.as_bytes().get(start..start + STRAY_QUOTE_BYTES);
        stretch
            .filter(|_| self.separator == b'\t')
            .is_some_and(|stretch| {
                let count = |byte| memchr_iter(byte, stretch).count();
                let breaks = || count(b'\n').max(count(b'\r'));
                memchr::memchr(b'"', stretch).is_none() && (2..=count(b'\t')).contains(&breaks())
            })
    }

    /// Whether a cell between tabs has as many tabs as whole rows would. Its quotes then belong to
    /// the texts of two rows, one of which begins with a quote while the other ends with one.
    fn swallows_rows(&self, row: usize, cell: &Cell) -> bool {
        let content = &self.text[cell.range.clone()];
        let tabs = |text: &str| memchr_iter(b'\t', text.as_bytes()).count() as u64;
        if self.separator != b'\t' || !content.contains('\t') {
            return false;
        }
        let breaks = lines::count(content, content.len());
        let first_line = || lines::lines(&self.text[row..]).next();
        breaks > 0 && first_line().is_some_and(|line| tabs(content) == breaks * tabs(line.text))
    }
}

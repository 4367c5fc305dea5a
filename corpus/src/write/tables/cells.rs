//! Prints one cell of a table, so that pandas, R and spreadsheets read it back as one cell.
//!
//! In CSV the token `"` becomes `""""`, and `=1+1` gets an apostrophe before it, without which a
//! spreadsheet would run it.

use crate::buffer::Buffer;
use crate::options::{Format, Options};

/// How the cells of a table are separated and escaped.
#[derive(Clone, Copy, Debug)]
pub struct CellStyle {
    separator: u8,
    guards_formulas: bool,
}

/// Whether a spreadsheet could take `text` for a formula. A dash alone is text to it, and `-5` or
/// `+1,5` a number.
#[inline]
fn is_formula(text: &str) -> bool {
    let is_number = |rest: &[u8]| {
        rest.first().is_some_and(u8::is_ascii_digit)
            && rest.iter().all(|b| matches!(b, b'0'..=b'9' | b'.' | b','))
    };
    match text.as_bytes() {
        [b'-'] => false,
        [b'-' | b'+', rest @ ..] => !is_number(rest),
        [b'=' | b'@' | b'\t' | b'\r', ..] => true,
        _ => false,
    }
}

/// Spreadsheets may split at any of the usual separators, so each of them needs quotes.
#[inline]
fn needs_quotes(text: &str) -> bool {
    text.bytes()
        .any(|b| matches!(b, b'"' | b',' | b';' | b'\t' | b'\n' | b'\r'))
}

impl CellStyle {
    /// CSV with commas, and with its formulas guarded.
    pub const CSV: Self = Self {
        separator: b',',
        guards_formulas: true,
    };

    pub(crate) fn of(options: &Options) -> Self {
        match options.format {
            Format::Tsv => Self {
                separator: b'\t',
                guards_formulas: false,
            },
            _ => Self {
                separator: if options.table.uses_semicolons {
                    b';'
                } else {
                    b','
                },
                guards_formulas: !options.table.exact,
            },
        }
    }

    pub(crate) fn is_tsv(self) -> bool {
        self.separator == b'\t'
    }

    /// Appends a cell and its separator. TSV has no quotes, so a tab or line end becomes a space.
    #[inline]
    pub(crate) fn cell(self, out: &mut Vec<u8>, text: &str) {
        match needs_quotes(text) {
            true if self.is_tsv() => out.one_line(text),
            true => {
                out.push(b'"');
                self.inside_quotes(out, text);
                out.push(b'"');
            }
            false => {
                self.guard(out, text);
                out.text(text);
            }
        }
        self.separate(out);
    }

    #[inline]
    fn guard(self, out: &mut Vec<u8>, text: &str) {
        if self.guards_formulas && is_formula(text) {
            out.push(b'\'');
        }
    }

    /// Appends `text` where a cell's quotes are open.
    pub(crate) fn inside_quotes(self, out: &mut Vec<u8>, text: &str) {
        self.guard(out, text);
        for part in text.split_inclusive('"') {
            out.text(part);
            out.extend(part.ends_with('"').then_some(b'"'));
        }
    }

    #[inline]
    pub(crate) fn separate(self, out: &mut Vec<u8>) {
        out.push(self.separator);
    }

    /// Puts a line end in place of the last separator of the row that began at `start`.
    ///
    /// A row of one empty cell must not be a blank line, which readers skip.
    #[inline]
    pub(crate) fn end_row(self, out: &mut Vec<u8>, start: usize) {
        out.pop();
        if out.len() == start {
            out.text(if self.is_tsv() { "_" } else { "\"\"" });
        }
        out.push(b'\n');
    }

    /// A whole row, with its line end.
    pub fn row<'a>(self, cells: impl IntoIterator<Item = &'a str>) -> String {
        let mut out = Vec::new();
        cells.into_iter().for_each(|cell| self.cell(&mut out, cell));
        self.end_row(&mut out, 0);
        String::from_utf8_lossy(&out).into_owned()
    }
}

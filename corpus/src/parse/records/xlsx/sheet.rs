//! Writes the cells of one sheet as CSV, with all rows at the same width.

use quick_xml::events::BytesStart;

use super::number::NumberFormat;
use super::walk::{RichText, Step, attribute, unescaped, walk};
use super::workbook::Workbook;
use crate::error::{Cause, Fault};
use crate::parse::records::header::MAX_COLUMNS;

/// The separator of the CSV that a sheet becomes.
pub const SEPARATOR: u8 = b',';

/// The most text of a sheet. A small file can have more, since many cells may share one string.
const MAX_BYTES: usize = 256 << 20;
/// The most rows that a sheet of Excel has.
const MAX_ROWS: usize = 1 << 20;

/// How much of a sheet is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    Whole,
    /// Enough to tell whether it is empty.
    FirstRow,
}

fn too_large() -> String {
    let limit = MAX_BYTES >> 20;
    format!("a sheet of more than {limit} MiB of text; save it as CSV, which has no limit")
}

/// Rows of CSV that do not have their full width yet.
#[derive(Default)]
struct Grid {
    text: String,
    /// Where each row ends in the text, and how many cells it has.
    rows: Vec<(usize, usize)>,
    /// The same for the open row.
    cells: usize,
}

impl Grid {
    fn put(&mut self, column: usize, value: &str) -> Result<(), String> {
        if column < self.cells || column >= MAX_COLUMNS {
            return Err(format!(
                "a cell is out of order, or past column {MAX_COLUMNS}"
            ));
        }
        let separators = column + 1 - self.cells.max(1);
        self.text
            .extend(std::iter::repeat_n(char::from(SEPARATOR), separators));
        self.text.extend(["\"", &value.replace('"', "\"\""), "\""]);
        self.cells = column + 1;
        (self.text.len() <= MAX_BYTES)
            .then_some(())
            .ok_or_else(too_large)
    }

    fn end_row(&mut self) {
        self.rows
            .push((self.text.len(), std::mem::take(&mut self.cells)));
    }

    fn finish(self) -> Result<String, String> {
        let widths = self
            .rows
            .iter()
            .map(|&(_, cells)| cells)
            .filter(|&cells| cells > 0);
        let width = widths.clone().max().unwrap_or(0);
        if self.text.len() + widths.map(|cells| width - cells).sum::<usize>() > MAX_BYTES {
            return Err(too_large());
        }
        let (mut csv, mut start) = (String::new(), 0);
        for &(end, cells) in self.rows.iter().filter(|_| width > 0) {
            let missing = if cells > 0 { width - cells } else { 0 };
            csv += &self.text[std::mem::replace(&mut start, end)..end];
            csv.extend(std::iter::repeat_n(char::from(SEPARATOR), missing));
            csv.push('\n');
        }
        Ok(csv)
    }
}

/// The cell that is being read.
#[derive(Default)]
struct OpenCell {
    column: usize,
    kind: String,
    format: NumberFormat,
    value: String,
    inline: RichText,
}

impl OpenCell {
    /// A cell that does not name its place, such as `AB7`, is in `next_column`.
    fn new(tag: &BytesStart<'_>, next_column: usize, formats: &[NumberFormat]) -> Self {
        let place = attribute(tag, "r").unwrap_or_default().to_ascii_uppercase();
        let letters = place.bytes().take_while(u8::is_ascii_uppercase).take(4);
        let number = letters.fold(0, |sum, letter| 26 * sum + usize::from(letter - b'A') + 1);
        let style = attribute(tag, "s").and_then(|style| formats.get(style.parse::<usize>().ok()?));
        Self {
            column: number.checked_sub(1).unwrap_or(next_column),
            kind: attribute(tag, "t").unwrap_or_default(),
            format: style.copied().unwrap_or_default(),
            ..Self::default()
        }
    }

    fn shown(&mut self, strings: &[String], counts_from_1904: bool) -> Result<String, String> {
        let value = self.value.trim();
        Ok(match &self.kind[..] {
            "inlineStr" => self.inline.take(),
            _ if value.is_empty() => String::new(),
            "s" => {
                let string = value.parse::<usize>().ok().and_then(|at| strings.get(at));
                string
                    .ok_or("a cell refers to a string that is missing")?
                    .clone()
            }
            "b" => (if value == "0" { "FALSE" } else { "TRUE" }).into(),
            "" | "n" => self.format.show(value, counts_from_1904),
            _ => unescaped(&self.value),
        })
    }
}

/// The sheet in `part` as CSV. It is empty if no cell has a value.
pub fn csv(workbook: &mut Workbook, part: &str, extent: Extent) -> Result<String, Fault> {
    let (mut grid, mut cell, mut next_column) = (Grid::default(), OpenCell::default(), 0);
    let is_there = walk(&mut workbook.zip, part, |step| {
        match step {
            Step::Open("row", tag) => {
                let number = attribute(tag, "r").and_then(|number| number.parse().ok());
                let number: usize = number.unwrap_or(0).max(grid.rows.len() + 1);
                if number > MAX_ROWS {
                    return Err(format!("a sheet of more than {MAX_ROWS} rows"));
                }
                // Empty rows stay, so that a message's line is the row that a spreadsheet shows.
                (grid.rows.len() + 1..number).for_each(|_| grid.end_row());
                next_column = 0;
            }
            Step::Close("row", _) => {
                grid.end_row();
                return Ok(extent == Extent::Whole || grid.text.is_empty());
            }
            Step::Open("c", tag) => cell = OpenCell::new(tag, next_column, &workbook.formats),
            Step::Close("v", value) => cell.value = value.into(),
            Step::Close("c", _) => {
                let shown = cell.shown(&workbook.strings, workbook.counts_from_1904)?;
                if !shown.trim().is_empty() {
                    grid.put(cell.column, &shown)?;
                }
                next_column = cell.column + 1;
            }
            Step::Close("sheetData", _) => return Ok(false),
            _ => cell.inline.add(&step),
        }
        Ok(true)
    })?;
    let csv = match is_there {
        true => grid.finish(),
        false => Err(format!("the workbook is damaged: {part} is missing")),
    };
    csv.map_err(|why| Cause::Malformed(why).into())
}

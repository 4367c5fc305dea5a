//! Aligns rows of text in columns, for every table that is printed on a terminal.
//!
//! ```text
//! Die   ART  der
//! Züge  NN   Zug
//! ```

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

/// What stands between two columns.
const GAP: &str = "  ";

/// How a table is laid out. The default aligns every column left.
#[derive(Clone, Debug, Default)]
pub struct TableLayout<'a> {
    /// What each line starts with.
    pub indent: &'a str,
    /// A wider cell pushes its own row to the right, and not the whole table.
    pub widest: Option<usize>,
    /// The columns that are aligned right, counted from 0.
    pub right: Range<usize>,
}

impl TableLayout<'_> {
    /// One line for each row. Rows may differ in length.
    pub fn align(&self, rows: &[Vec<String>]) -> String {
        // A token from a file of tokens could hold an escape sequence.
        let printable = |cell: &String| cell.replace(char::is_control, "\u{fffd}");
        let width = |column: usize| {
            let cells = rows.iter().filter_map(|row| row.get(column));
            let widths = cells.map(|cell| printable(cell).width());
            let widths = widths.filter(|&width| self.widest.is_none_or(|widest| width <= widest));
            widths.max().unwrap_or(0)
        };
        let columns = rows.iter().map(Vec::len).max().unwrap_or(0);
        let widths: Vec<usize> = (0..columns).map(width).collect();
        let mut table = String::new();
        for row in rows {
            let mut line = String::new();
            for (column, cell) in row.iter().map(printable).enumerate() {
                let padding = " ".repeat(widths[column].saturating_sub(cell.width()));
                match self.right.contains(&column) {
                    true => line.extend([&padding, &cell, GAP]),
                    false => line.extend([&cell, &padding, GAP]),
                }
            }
            table.extend([self.indent, line.trim_end(), "\n"]);
        }
        table
    }
}

//! Finds a table's separator from the shape of its first rows, where no column name helps.
//!
//! In `1;Gut, danke;1,5` and `2;Schlecht;4,0`, only the semicolon gives both rows the same width.

use super::rows::{NO_SEPARATOR, Rows};

/// The separators that are tried. Of two that fit alike, the earlier is the rarer in prose and wins.
pub const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', NO_SEPARATOR];

/// How many rows at the start of a table are looked at, not counting empty ones.
pub const SAMPLE_ROWS: usize = 30;

/// One of the first rows.
pub struct SampleRow {
    pub start: usize,
    pub next: usize,
    pub cells: Vec<String>,
}

impl SampleRow {
    /// How many of its cells are not empty.
    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }
}

/// The first rows that are not empty, as one separator divides them.
pub struct Sample {
    pub separator: u8,
    pub rows: Vec<SampleRow>,
    /// Whether more text would add no row.
    pub is_complete: bool,
}

impl Sample {
    pub fn new(table: Rows<'_>, mut start: usize) -> Self {
        let (mut rows, mut cells) = (Vec::new(), Vec::new());
        while start < table.text.len()
            && rows.len() < SAMPLE_ROWS
            && let Some(end) = table.read(start, &mut cells)
        {
            if !cells.iter().all(|cell| cell.is_blank(table.text)) {
                let values = cells.iter().map(|cell| cell.value(table.text));
                let cells = values.map(|value| value.trim().to_owned()).collect();
                let next = end.next;
                rows.push(SampleRow { start, next, cells });
            }
            start = end.next;
        }
        Self {
            separator: table.separator,
            is_complete: table.is_whole || rows.len() == SAMPLE_ROWS,
            rows,
        }
    }

    /// The commonest number of cells in a row, and how many rows have it. Of two that are equally
    /// common the earlier wins, but rows of one cell count only if there are no others.
    pub fn width(&self) -> (usize, usize) {
        let widths = || self.rows.iter().map(|row| row.cells.len());
        let count = |width| widths().filter(|&other| other == width).count();
        let counted = widths().rev().map(|width| (width, count(width)));
        (counted.max_by_key(|&(width, count)| (width > 1, count))).unwrap_or((1, 0))
    }

    /// Whether the separator makes a table of the rows of `text`, below any title.
    fn fits(&self, text: &str) -> bool {
        let (width, count) = self.width();
        let below = self.rows.iter().skip_while(|row| row.cells.len() != width);
        let sample = &text[..self.rows.last().map_or(0, |row| row.next)];
        let mark = char::from(self.separator);
        let is_punctuation = matches!(mark, ',' | ';')
            && sample.matches(&format!("{mark} ")).count() == sample.matches(mark).count();
        match is_punctuation {
            true => width > 1 && count == self.rows.len(),
            false => width > 1 && 2 * count > below.count() && 3 * count >= self.rows.len(),
        }
    }

    /// The row that names the columns: the first of full width that is no title.
    ///
    /// A spreadsheet pads a title to full width, but it leaves most cells empty, and the last too.
    pub fn header(&self) -> usize {
        let (width, _) = self.width();
        let most = self.rows.iter().map(SampleRow::filled).max().unwrap_or(0);
        let last = |row: &SampleRow| row.cells.iter().rposition(|cell| !cell.is_empty());
        let last_used = self.rows.iter().filter_map(last).max();
        let is_title = |row: &SampleRow| 2 * row.filled() <= most && last(row) < last_used;
        let is_header = |row: &SampleRow| row.cells.len() == width && !is_title(row);
        self.rows.iter().position(is_header).unwrap_or(0)
    }
}

/// The sample whose separator fits best, or else the last, which is that of a single column.
pub fn best<'a>(samples: &'a [Sample], text: &str) -> &'a Sample {
    let fitting = samples.iter().rev().filter(|sample| sample.fits(text));
    let share = |sample: &&Sample| sample.width().1 * SAMPLE_ROWS / sample.rows.len();
    (fitting.max_by_key(share)).unwrap_or(&samples[samples.len() - 1])
}

//! Learns from the start of a table what its separator is, which row names its columns, and which
//! column has the text.
//!
//! For `--text-field antwort`, the lines `Umfrage vom Mai` and `Nr;Antwort;Note` give a table with
//! semicolons, whose second line is the header and whose second column is the text.

use super::rows::{NO_SEPARATOR, Rows};
use super::rules::{DEFAULT_FIELD, LISTED_NAMES, folded};
use super::shape::{self, SEPARATORS, Sample, SampleRow};
use super::table::Table;
use crate::lines::lines;
use crate::notice::Remark;
use crate::options::Options;

/// The most columns of a table, which is as many as a sheet of Excel has.
pub const MAX_COLUMNS: usize = 16_384;

/// More rows than this above a header are too many to pass for a title in silence.
const TITLE_ROWS: usize = 3;

/// A table, and where its data starts.
pub struct TableStart {
    pub table: Table,
    pub data: usize,
    /// A doubt about the header, and where that is.
    pub remark: Option<(usize, Remark)>,
}

/// Why a text is no table with a text column, and the place that shows it.
pub type Refusal = (usize, String);

/// Reads the start of a table, or gives `None` if more of `text` is needed.
///
/// `separator` is given if the table was made from a workbook.
pub fn read(
    text: &str,
    is_whole: bool,
    separator: Option<u8>,
    options: &Options,
) -> Option<Result<TableStart, Refusal>> {
    let first = lines(text).next().filter(|l| l.is_complete || is_whole);
    // Excel takes a first line such as `sep=;` for the name of the separator.
    let (separator, start) = match first.map(|line| (line.text.trim_matches('"'), line.next)) {
        Some((line, next)) if line.len() == 5 && line.starts_with("sep=") => {
            (line.bytes().last(), next)
        }
        _ => (separator, 0),
    };
    let separators = separator
        .as_ref()
        .map_or(&SEPARATORS[..], std::slice::from_ref);
    let rows = |&separator: &u8| Rows {
        text,
        separator,
        is_whole,
    };
    let samples = Vec::from_iter(separators.iter().map(|s| Sample::new(rows(s), start)));
    let wanted = options.text_field.as_deref().unwrap_or(DEFAULT_FIELD);
    let number = wanted.parse::<usize>().ok();
    if number.is_none() && !options.no_header {
        let named = samples.iter().filter_map(|s| Some((s, named(s, wanted)?)));
        let rank = |&(sample, at): &(&Sample, usize)| {
            let row = &sample.rows[at];
            // A title that is the name alone gives way to a row of several names.
            let is_alone = row.cells.len() == 1;
            let is_single = sample.separator == NO_SEPARATOR;
            (
                is_alone,
                row.start,
                !is_single && is_alone,
                usize::MAX - row.cells.len(),
            )
        };
        if let Some((sample, at)) = named.min_by_key(rank) {
            let is_settled = sample.is_complete || at + 1 < sample.rows.len();
            return is_settled.then(|| with_header(sample, at, wanted, text));
        }
    }
    if !samples.iter().all(|sample| sample.is_complete) {
        return None;
    }
    let sample = shape::best(&samples, text);
    Some(match sample.rows.is_empty() {
        true => Ok(begin(Table::new(sample.separator, &[], 0), text.len())),
        false if options.no_header => without_header(sample, options, start),
        false => {
            let header = &sample.rows[sample.header()];
            let only = match (&options.text_field, &header.cells[..]) {
                (None, [name]) if name.chars().all(char::is_alphanumeric) => name,
                _ => wanted,
            };
            with_header(sample, sample.header(), only, text)
        }
    })
}

fn begin(table: Table, data: usize) -> TableStart {
    let remark = None;
    TableStart {
        table,
        data,
        remark,
    }
}

/// The columns of `row` that have the name `wanted`. Letter case counts only if it tells them apart.
fn columns_named(row: &SampleRow, wanted: &str) -> Vec<usize> {
    let those = |is_it: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..row.cells.len()).filter(|&at| is_it(&row.cells[at])))
    };
    let (exact, name) = (those(&|cell| cell == wanted), folded(wanted));
    match exact.is_empty() {
        true => those(&|cell| folded(cell) == name),
        false => exact,
    }
}

/// The row that has the name `wanted` and is neither a title nor a row in the middle of the data.
fn named(sample: &Sample, wanted: &str) -> Option<usize> {
    let rows = &sample.rows;
    let has_name = |row: &SampleRow| !columns_named(row, wanted).is_empty();
    (0..rows.len()).find(|&at| {
        let row = &rows[at];
        let is_wider = |next: &SampleRow| next.filled() > row.filled() && has_name(next);
        let is_title = row.filled() == 1 && rows.get(at + 1).is_some_and(is_wider);
        let continues =
            |above: &SampleRow| above.filled() >= row.filled() && above.next == row.start;
        let is_data = at > 1 && continues(&rows[at - 1]);
        has_name(row) && !is_title && !is_data
    })
}

fn check_width(width: usize, place: usize) -> Result<(), Refusal> {
    match width > MAX_COLUMNS {
        true => Err((place, format!("a table of more than {MAX_COLUMNS} columns"))),
        false => Ok(()),
    }
}

fn with_header(
    sample: &Sample,
    at: usize,
    wanted: &str,
    text: &str,
) -> Result<TableStart, Refusal> {
    let header = &sample.rows[at];
    check_width(header.cells.len(), header.start)?;
    let number = wanted.parse::<usize>().ok();
    let number = number.filter(|number| (1..=header.cells.len()).contains(number));
    let column = match (number, &columns_named(header, wanted)[..]) {
        (Some(number), _) => number - 1,
        (None, &[column]) => column,
        (None, []) => return Err((header.start, no_column(sample, header, wanted, text))),
        (None, columns) => {
            let numbers = Vec::from_iter(columns.iter().map(|column| column + 1));
            let message = format!(
                "the columns {numbers:?} are all named {wanted:?}; give --text-field the number of one"
            );
            return Err((header.start, message));
        }
    };
    let is_full = |row: &SampleRow| row.filled() >= header.filled().max(2);
    let remark = if number.is_some() && looks_like_data(header, sample.rows.get(at + 1), column) {
        Some(Remark::DoubtfulHeader)
    } else {
        (at > TITLE_ROWS || sample.rows[..at].iter().any(is_full))
            .then_some(Remark::RowsAboveHeader)
    };
    let table = Table::new(sample.separator, &header.cells, column);
    Ok(TableStart {
        remark: remark.map(|remark| (header.start, remark)),
        ..begin(table, header.next)
    })
}

/// Whether a header has a number, a cell that the next row repeats, or a statement for its text.
fn looks_like_data(header: &SampleRow, next: Option<&SampleRow>, column: usize) -> bool {
    let is_repeated = |(name, cell): (&String, &String)| !name.is_empty() && name == cell;
    let name = &header.cells[column];
    header.cells.iter().any(|cell| cell.parse::<u64>().is_ok())
        || next.is_some_and(|next| header.cells.iter().zip(&next.cells).any(is_repeated))
        || name.contains(' ') && !name.ends_with(['?', ':', ')'])
}

fn without_header(sample: &Sample, options: &Options, data: usize) -> Result<TableStart, Refusal> {
    let (width, _) = sample.width();
    check_width(width, data)?;
    let number = match &options.text_field {
        Some(wanted) => wanted.parse::<usize>().ok(),
        None => (width == 1).then_some(1),
    };
    let Some(number) = number.filter(|number| (1..=width).contains(number)) else {
        let cells = listed(&sample.rows[sample.header()]);
        let message =
            format!("with --no-header, --text-field takes the number of a column: {cells}");
        return Err((data, message));
    };
    let names = vec![String::new(); width];
    Ok(begin(
        Table::new(sample.separator, &names, number - 1),
        data,
    ))
}

/// The beginnings of a row's cells, each after its number.
fn listed(row: &SampleRow) -> String {
    let cells = row.cells.iter().zip(1..).take(LISTED_NAMES);
    let shown = cells.map(|(cell, number)| format!("{number} {:?}", format!("{cell:.60}")));
    let more = (row.cells.len() > LISTED_NAMES).then(|| "…".to_owned());
    Vec::from_iter(shown.chain(more)).join(", ")
}

fn no_column(sample: &Sample, header: &SampleRow, wanted: &str, text: &str) -> String {
    let is_token = |row: &SampleRow| !row.cells[0].contains(' ');
    let is_word = |row: &SampleRow| row.cells[0].chars().all(char::is_alphabetic);
    let ends_sentence = |row: &SampleRow| {
        matches!(&*row.cells[0], "." | "," | "!" | "?")
            || text[row.next..].starts_with(['\n', '\r'])
    };
    let is_tagged = sample.separator == b'\t'
        && sample.rows.iter().all(is_token)
        && sample.rows.iter().any(is_word)
        && sample.rows.iter().any(ends_sentence);
    match is_tagged {
        true => "this has one token a line, as tagged text does; --input tokens tags its first column anew, and for a table --text-field names the column with the text".into(),
        false => format!(
            "no column {wanted:?} among {}; name the one with the text in --text-field, and add --no-header if this row is data",
            listed(header)
        ),
    }
}

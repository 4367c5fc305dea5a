//! Turns one sheet of an Excel workbook into CSV, which is then read like any other table.
//!
//! The sheet is the first that has the text's column. Hidden sheets do not count.

mod number;
mod sheet;
mod walk;
mod workbook;

use super::header_search::HeaderSearch;
use super::rules::DEFAULT_FIELD;
use crate::error::Fault;
use crate::notice::Remark;
use crate::options::Options;
use crate::read::Stream;
use sheet::Extent;
pub use sheet::SEPARATOR;
use workbook::Workbook;

/// The table in the workbook `stream`, and a warning if other sheets have data too.
pub fn table(stream: Stream<'_>, options: &Options) -> Result<(String, Option<Remark>), Fault> {
    let mut workbook = Workbook::open(stream)?;
    let named = Options {
        text_field: (options.text_field.clone()).or(Some(DEFAULT_FIELD.into())),
        ..options.clone()
    };
    let has_text = |csv: &str| {
        matches!(
            HeaderSearch::default().advance(csv, true, Some(SEPARATOR), &named),
            Some(Ok(_))
        )
    };
    let (mut names, mut table, mut is_found) = (Vec::new(), String::new(), false);
    for (name, part) in std::mem::take(&mut workbook.sheets) {
        let extent = if is_found {
            Extent::FirstRow
        } else {
            Extent::Whole
        };
        let csv = sheet::csv(&mut workbook, &part, extent)?;
        if csv.is_empty() {
            continue;
        }
        let is_it = !is_found && has_text(&csv);
        if is_it || names.is_empty() {
            (table, is_found) = (csv, is_it);
            names.insert(0, name);
        } else {
            names.push(name);
        }
    }
    let remark = (names.len() > 1).then_some(Remark::OtherSheets(names));
    Ok((table, remark))
}

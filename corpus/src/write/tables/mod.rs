//! The shape of CSV, and of TSV with the columns that the user picks.
//!
//! `column` lists what a column can hold, `header` decides which of them an output has, and `cells`
//! quotes and guards their values. The printers in `rows` fill the table.

mod cells;
mod column;
mod document;
mod header;
mod relay;

pub use cells::CellStyle;
pub use column::{Column, asks_for_confidence};
pub use document::{field_value, started_document};
pub use header::{Header, TableState};

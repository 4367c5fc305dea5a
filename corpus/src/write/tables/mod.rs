//! CSV, and TSV with the columns that the user picks.
//!
//! `column` lists what a column can hold, and `header` decides which of them an output has. A row is
//! a token in `tokens`, and a document in `lemmas`. `cells` quotes and guards what they print.

mod cells;
mod column;
mod document;
mod header;
mod lemmas;
mod relay;
mod tokens;

pub use cells::CellStyle;
pub use column::asks_for_confidence;
pub use header::{Header, TableState};
pub use lemmas::LemmaRowPrinter;
pub use tokens::{TagCells, TokenRowPrinter};

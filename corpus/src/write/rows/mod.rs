//! Prints the rows of a table: one for each token in `tokens`, or for each document in `lemmas`.

mod lemmas;
mod origin;
mod tokens;

pub use lemmas::LemmaRowPrinter;
pub use tokens::{TagCells, TokenRowPrinter};

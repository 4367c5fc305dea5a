//! Files of records: CSV, TSV, XLSX, JSON and JSONL. Each record is a document of its own.
//!
//! The [`RecordCutter`] runs while a file is read. It learns the file's layout from its start, and
//! then only finds where records begin and end. [`parse`] runs on any thread, and makes the fields
//! and the sentences of the records in one block.

mod cutter;
mod header;
mod header_search;
mod json;
mod json_syntax;
mod json_values;
mod parse;
mod rows;
mod rules;
mod shape;
mod table;
pub mod xlsx;

pub use cutter::{RecordCutter, RecordList};
pub use parse::parse;

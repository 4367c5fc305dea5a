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
mod record;
mod rows;
mod shape;
mod table;
pub mod xlsx;

pub use cutter::{RecordCutter, RecordList};
pub use parse::parse;
pub use record::Record;

/// The largest record, which is held in memory whole.
const MAX_BYTES: usize = 8 << 20;

/// The field that has the text, unless the user names another.
const DEFAULT_FIELD: &str = "text";

/// How many names of fields a message lists.
const LISTED_NAMES: usize = 30;

fn too_long() -> String {
    let limit = MAX_BYTES >> 20;
    format!("a record of more than {limit} MiB; divide it, or tag its text as a file")
}

/// A field's name as it is compared: without regard to letter case and to the kind of white space.
fn folded(name: &str) -> String {
    let words = name.split(vollform_runtime::text::is_space);
    Vec::from_iter(words.filter(|word| !word.is_empty()))
        .join(" ")
        .to_lowercase()
}

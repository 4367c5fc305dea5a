//! Files of records: CSV, TSV, XLSX, JSON and JSONL.

mod record;

pub use record::{Field, Record};

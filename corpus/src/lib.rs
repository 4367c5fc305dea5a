//! Corpus formats, and the pipeline that tags them in parallel.
//!
//! The folders follow the data, and each imports only from those before it:
//!
//! 1. `files` finds and writes files, and a [`Plan`] says which of them a run reads and writes.
//! 2. `read` unpacks and decodes them.
//! 3. `parse` cuts the text into blocks of whole sentences, and finds their tokens.
//! 4. `write` prints tagged sentences in an output format.
//! 5. `pipeline` tags the blocks on several threads and keeps their order. [`run`] starts it.
//!
//! Training, scoring and the workbench read labelled text with [`read_text`], [`conllu`] and
//! [`columns`]. This crate makes no promise of a stable API.

mod buffer;
pub mod columns;
pub mod conllu;
mod error;
pub mod files;
mod forms;
mod lines;
mod notice;
mod options;
mod parse;
mod pipeline;
mod plan;
mod read;
mod span;
mod table;
mod tagset;
mod write;

pub use buffer::escape_xml;
pub use error::{Cause, Error, LineError};
pub use files::Compression;
pub use forms::for_each_form;
pub use notice::{Notice, Remark};
pub use options::{
    Encoding, Format, Input, Options, Selection, TableShape, TreeTaggerSwitches, extension,
};
pub use pipeline::{Observer, StageTimes, Totals, run, split, tag_reader, time_stages};
pub use plan::{Job, JobSource, Output, Plan, RunRequest};
pub use read::read_text;
pub use table::TableLayout;
pub use tagset::detect_tagset;
pub use write::CellStyle;

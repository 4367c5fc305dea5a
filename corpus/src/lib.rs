//! Corpus formats, and the pipeline that tags them in parallel.
//!
//! The data's path: [`Plan`] finds the files, `read` decodes them and cuts them into blocks of whole
//! sentences, `parse` finds the tokens, `write` prints their readings, and [`run`] keeps the order.
//!
//! This crate makes no promise of a stable API.

pub mod conllu;
mod error;
pub mod files;
mod forms;
mod lines;
mod options;
mod parse;
mod pipeline;
mod plan;
mod read;
mod table;
mod write;

pub use error::{Cause, Error, Notice, Remark};
pub use files::Compression;
pub use forms::for_each_form;
pub use options::{Encoding, Format, Input, Options, TreeTagger};
pub use pipeline::{Observer, StageTimes, Totals, run, tag_reader, time_stages};
pub use plan::{Job, Output, Plan, Request, Source};
pub use table::TableLayout;

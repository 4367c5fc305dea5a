//! `vollform bench` times each stage of the pipeline on one text, and prints the rates.

mod command;
mod measure;
mod report;
mod text;

pub use command::BenchCommand;

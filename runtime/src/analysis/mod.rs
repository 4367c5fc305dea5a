//! From a form to its readings.

mod readings;

pub use readings::{Group, Readings, Source};

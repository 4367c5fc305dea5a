//! `vollform._native`, which the Python code in `python/vollform` wraps.
//!
//! It uses only the public `vollform` crate. A call takes this path: `input` copies the documents,
//! `jobs` shares them among threads, and `token` or `columns` makes the result. `engine` joins these.

#![cfg(feature = "extension")]

mod columns;
mod engine;
mod input;
mod jobs;
mod token;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;
    use vollform::{Case, Degree, Gender, Mood, Number, Person, Tense};

    #[pymodule_export]
    use super::{columns::ArrowBuffer, engine::Engine, token::PyToken};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the command line, program name first, and returns the exit status.
    #[pyfunction]
    fn run(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        let status = py.detach(|| vollform::cli::run(arguments));
        // The interpreter's exit does not flush Rust's buffer.
        let _ = std::io::Write::flush(&mut std::io::stdout());
        status
    }

    /// The cores that the process may use. Unlike `os.cpu_count`, it heeds a container's quota.
    #[pyfunction]
    fn cores() -> usize {
        std::thread::available_parallelism().map_or(1, usize::from)
    }

    /// Each feature's name and values.
    #[pyfunction]
    fn features() -> Vec<(&'static str, Vec<&'static str>)> {
        macro_rules! table {
            ($($name:ident)*) => {
                vec![$((stringify!($name), $name::ALL.iter().map(|v| v.as_str()).collect())),*]
            };
        }
        table!(Case Degree Gender Mood Number Person Tense)
    }
}

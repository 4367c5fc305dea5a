//! Which files a run reads and writes.

mod atomic;
mod compression;
mod plan;
mod walk;

use std::io::{self, Read, Write};
use std::path::PathBuf;

pub(crate) use atomic::AtomicFile;
pub use compression::Compression;
pub use plan::Request;

use crate::Input;

/// Where a document comes from.
pub enum Source<'a> {
    /// Standard input.
    Stdin,
    /// A regular file.
    File(PathBuf),
    /// A named pipe or a device.
    Pipe(PathBuf),
    /// Any reader. It is answered as promptly as a pipe.
    Reader(Box<dyn Read + Send + 'a>),
    /// A path that is reported as unreadable when its turn comes.
    Unreadable(io::Error),
}

/// One document of a run.
pub struct Job<'a> {
    /// Where it comes from.
    pub source: Source<'a>,
    /// What messages call it.
    pub name: String,
    /// Its format.
    pub input: Input,
    /// Its own output file, if the output is [`Output::Folder`].
    pub target: Option<PathBuf>,
}

/// Where the result of a run goes.
pub enum Output<'a> {
    /// Standard output or any other writer, which is flushed after each block.
    Stream(Box<dyn Write + Send + 'a>),
    /// One file, which appears whole or not at all.
    File(PathBuf),
    /// A file for each job.
    Folder,
}

/// All that a run reads and writes.
pub struct Plan<'a> {
    /// The documents, in order.
    pub jobs: Vec<Job<'a>>,
    /// Where the result goes.
    pub output: Output<'a>,
    /// How it is compressed.
    pub compression: Option<Compression>,
    /// Whether the output names each document.
    pub names_documents: bool,
    /// The size of all inputs in bytes, if it is known.
    pub size: Option<u64>,
    /// How many files an earlier run has finished.
    pub skipped: u64,
}

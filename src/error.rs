//! The one error type of the crate. Only loading data can fail.

use std::io;
use std::path::{Path, PathBuf};

/// Why a lexicon, a user lexicon or a model cannot be loaded. Lookups and tagging never fail.
///
/// The message names the file, the line if there is one, and the remedy.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be read.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    Read {
        /// The file.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// The data is no lexicon artifact, a damaged one, or one of another format version.
    #[error("{message}")]
    #[non_exhaustive]
    Artifact {
        /// What is wrong.
        message: String,
    },
    /// The data is no model, a damaged one, or one of a later format version.
    #[error("{message}")]
    #[non_exhaustive]
    Model {
        /// What is wrong.
        message: String,
    },
    /// A user lexicon has faulty lines, or is no text.
    #[error("{message}")]
    #[non_exhaustive]
    UserLexicon {
        /// What is wrong, with one line for each fault.
        message: String,
        /// The numbers of the faulty lines, from 1.
        lines: Vec<usize>,
    },
}

impl Error {
    pub(crate) fn read(path: &Path, cause: io::Error) -> Self {
        let path = path.to_owned();
        Self::Read { path, cause }
    }
}

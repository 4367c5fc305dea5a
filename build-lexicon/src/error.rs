//! What can go wrong between a source folder and its artifact.

use std::io;
use std::path::PathBuf;

use vollform_runtime::artifact::TooLarge;
use vollform_runtime::encoding::DecodeError;
use vollform_runtime::inflection::SourceErrors;

/// Why no artifact was built.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// A file or a folder cannot be read.
    #[error("{}: {}", .0.display(), .1)]
    Io(PathBuf, io::Error),
    /// A file is no text.
    #[error("{}: {}", .0.display(), .1)]
    Decode(PathBuf, DecodeError),
    /// The folder has no inflection types.
    #[error("{}: no types/*.txt here, so this is no lexicon source; `vollform export` writes one", .0.display())]
    NoTypes(PathBuf),
    /// The source has faulty lines.
    #[error(transparent)]
    Source(#[from] SourceErrors),
    /// The format cannot hold the lexicon.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}

//! The lexicon compiler: checks the source, expands every root and writes the artifact.

mod compile;
mod endings;
mod entries;
mod evidence;
mod source;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use vollform_runtime::artifact::TooLarge;
use vollform_runtime::inflection::SourceErrors;
use vollform_runtime::text::DecodeError;

pub use compile::{compile, compile_entries};
pub use entries::Checked;
pub use source::Source;

/// Why no artifact was built.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// A file or a folder cannot be read or written.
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

/// Replaces a file in one step, so that a process which has the old one mapped keeps it.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), BuildError> {
    let write = || {
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        if path.exists() && !path.is_file() {
            return std::fs::write(path, bytes);
        }
        let folder = path
            .parent()
            .filter(|folder| !folder.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new("."));
        std::fs::metadata(folder)?;
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut file = tempfile::Builder::new().make_in(folder, create)?;
        file.as_file_mut().write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|error| error.error)
    };
    write().map_err(|error| BuildError::Io(path.to_owned(), error))
}

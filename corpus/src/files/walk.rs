//! Lists the files below a path that the user named.

use std::fs::Metadata;
use std::io;
use std::path::{Path, PathBuf};

use same_file::is_same_file;
use walkdir::{DirEntry, WalkDir};

/// A file, or a path that cannot be read.
pub struct Found {
    /// The path, which starts with the one that the user named.
    pub path: PathBuf,
    /// What the system says of the file, after following links.
    pub metadata: io::Result<Metadata>,
}

/// The regular files below the folder `root`, in the order of their names, or `root` itself if it
/// is no folder.
///
/// Links are followed. Hidden files and folders are left out, and so is the folder `avoid`.
pub fn walk(root: &Path, avoid: Option<&Path>) -> impl Iterator<Item = Found> {
    let is_avoided = move |path: &Path| {
        avoid.is_some_and(|avoid| avoid.is_dir() && is_same_file(path, avoid).unwrap_or(false))
    };
    let is_wanted = move |entry: &DirEntry| match entry.file_type() {
        _ if entry.depth() == 0 => true,
        _ if is_hidden(entry.path()) => false,
        kind => kind.is_file() || kind.is_dir() && !is_avoided(entry.path()),
    };
    let entries = WalkDir::new(root).follow_links(true).sort_by_file_name();
    let entries = entries.into_iter().filter_entry(is_wanted);
    entries.filter_map(move |entry| match entry {
        Ok(entry) if entry.file_type().is_dir() => None,
        Ok(entry) => Some(Found {
            metadata: entry.path().metadata(),
            path: entry.into_path(),
        }),
        // A broken link is not put to the filter. An editor's lock file is a hidden one.
        Err(error) if error.depth() > 0 && error.path().is_some_and(is_hidden) => None,
        // A link that leads back up is the only error with no cause in the system. It is skipped.
        Err(error) => Some(Found {
            path: error.path().unwrap_or(root).to_owned(),
            metadata: Err(error.into_io_error()?),
        }),
    })
}

fn is_hidden(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default();
    name.as_encoded_bytes().starts_with(b".")
}

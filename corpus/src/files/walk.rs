//! The files under the paths that the user named.

use std::fs::{self, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// What tells two names of one file from two files.
#[cfg(unix)]
pub type Identity = (u64, u64);
#[cfg(not(unix))]
pub type Identity = PathBuf;

#[cfg(unix)]
pub fn identity(_: &Path, metadata: &Metadata) -> Identity {
    use std::os::unix::fs::MetadataExt;
    (metadata.dev(), metadata.ino())
}

#[cfg(not(unix))]
pub fn identity(path: &Path, _: &Metadata) -> Identity {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// The regular file that a standard stream is redirected to or from.
#[cfg(unix)]
pub fn redirected(stream: impl std::os::fd::AsFd) -> Option<Facts> {
    let metadata = fs::File::from(stream.as_fd().try_clone_to_owned().ok()?)
        .metadata()
        .ok()?;
    metadata
        .is_file()
        .then(|| Facts::of(Path::new(""), &metadata))
}

#[cfg(not(unix))]
pub fn redirected<T>(_: T) -> Option<Facts> {
    None
}

pub struct Facts {
    pub identity: Identity,
    /// `None` for a pipe or a device.
    pub size: Option<u64>,
    pub modified: Option<SystemTime>,
}

impl Facts {
    pub fn of(path: &Path, metadata: &Metadata) -> Self {
        Self {
            identity: identity(path, metadata),
            size: metadata.is_file().then_some(metadata.len()),
            modified: metadata.modified().ok(),
        }
    }
}

pub struct Found {
    pub path: PathBuf,
    pub facts: io::Result<Facts>,
}

/// Adds `path`, or the files under it by name. Hidden files and the folders in `avoid` are left out.
pub fn walk(path: PathBuf, is_named: bool, avoid: &mut Vec<Identity>, found: &mut Vec<Found>) {
    let metadata = match fs::metadata(&path) {
        Ok(metadata) => metadata,
        Err(error) => {
            return found.push(Found {
                path,
                facts: Err(error),
            });
        }
    };
    if !metadata.is_dir() {
        if is_named || metadata.is_file() {
            let facts = Ok(Facts::of(&path, &metadata));
            found.push(Found { path, facts });
        }
        return;
    }
    let own = identity(&path, &metadata);
    if avoid.contains(&own) {
        return;
    }
    let entries = fs::read_dir(&path)
        .and_then(|entries| entries.map(|entry| Ok(entry?.file_name())).collect());
    let mut names: Vec<std::ffi::OsString> = match entries {
        Ok(names) => names,
        Err(error) => {
            return found.push(Found {
                path,
                facts: Err(error),
            });
        }
    };
    names.retain(|name| !name.as_encoded_bytes().starts_with(b"."));
    names.sort_unstable();
    // A symbolic link may lead back up.
    avoid.push(own);
    for name in names {
        walk(path.join(name), false, avoid, found);
    }
    avoid.pop();
}

//! A file that appears whole or not at all.
//!
//! The bytes go to a draft in the same folder, which takes the file's name in one step. A process
//! that has the old file open or mapped keeps the old bytes.
//!
//! The draft comes from `tempfile`, except on Linux, where it has no name until it is finished.
//! The `atomic-write-file` crate can do that too, but it waits for the disk at every commit, and
//! `tag` may write a file for each of many thousand inputs.

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, ErrorKind, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

/// The draft of a file. Dropping it without a commit leaves the old file as it was.
pub struct AtomicFile {
    file: File,
    path: PathBuf,
    draft: Draft,
}

enum Draft {
    /// The draft has no name, so not even a kill leaves anything behind.
    #[cfg(target_os = "linux")]
    Unnamed,
    /// The draft is a hidden file.
    Hidden(TempPath),
    /// There is no draft, as a device or a pipe cannot be replaced.
    None,
}

fn folder(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn hidden() -> tempfile::Builder<'static, 'static> {
    let mut builder = tempfile::Builder::new();
    builder.prefix(".vollform-").suffix(".partial");
    builder
}

fn open_draft(folder: &Path) -> io::Result<(File, Draft)> {
    #[cfg(target_os = "linux")]
    match unnamed::open(folder) {
        Ok(file) => return Ok((file, Draft::Unnamed)),
        Err(e) if matches!(e.kind(), ErrorKind::NotFound | ErrorKind::PermissionDenied) => {
            return Err(e);
        }
        // Not every file system has files without a name.
        Err(_) => {}
    }
    // Unlike a plain temporary file, this one has the permissions of any new file.
    let draft = hidden().make_in(folder, |path| File::create_new(path))?;
    let (file, path) = draft.into_parts();
    Ok((file, Draft::Hidden(path)))
}

impl AtomicFile {
    /// An empty draft for `path`, with the permissions of the file that is there.
    ///
    /// A symbolic link stays, and the file that it points to is replaced.
    ///
    /// # Errors
    ///
    /// The path is a folder, or its folder is missing or cannot be written to.
    pub fn create(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        let regular = existing.as_ref().filter(|existing| existing.is_file());
        // A deleted file that `/dev/stdout` leads to has no name either.
        let real = regular.and_then(|_| fs::canonicalize(path).ok());
        if existing.is_some() && real.is_none() {
            let (file, path, draft) = (File::create(path)?, path.to_owned(), Draft::None);
            return Ok(Self { file, path, draft });
        }
        let path = real.unwrap_or_else(|| path.to_owned());
        let (file, draft) = open_draft(folder(&path))?;
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self { file, path, draft })
    }

    /// A draft that holds what `write` writes, and has reached the disk.
    ///
    /// # Errors
    ///
    /// Those of [`Self::create`] and of `write`, and a full disk.
    pub fn filled<E: From<io::Error>>(
        path: &Path,
        write: impl FnOnce(&mut dyn Write) -> Result<(), E>,
    ) -> Result<Self, E> {
        let atomic = Self::create(path)?;
        let mut out = BufWriter::new(&atomic.file);
        write(&mut out)?;
        out.into_inner().map_err(io::Error::from)?;
        if !matches!(atomic.draft, Draft::None) {
            atomic.file.sync_all()?;
        }
        Ok(atomic)
    }

    /// The size and the times that the file will have.
    ///
    /// # Errors
    ///
    /// The system does not tell.
    pub fn metadata(&self) -> io::Result<Metadata> {
        self.file.metadata()
    }

    pub(crate) fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)
    }

    /// Takes back all but the first `length` bytes. Returns whether that can be done.
    pub(crate) fn truncate(&mut self, length: u64) -> io::Result<bool> {
        if matches!(self.draft, Draft::None) {
            return Ok(false);
        }
        self.file.set_len(length)?;
        self.file.seek(SeekFrom::Start(length))?;
        Ok(true)
    }

    /// Gives the draft its name, in place of any file that has it.
    ///
    /// # Errors
    ///
    /// The system refuses the name.
    pub fn commit(self) -> io::Result<()> {
        match self.draft {
            #[cfg(target_os = "linux")]
            Draft::Unnamed => match unnamed::link(&self.file, &self.path) {
                // Only a rename replaces a file, and it needs a name to start from.
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                    let link = hidden()
                        .make_in(folder(&self.path), |path| unnamed::link(&self.file, path))?;
                    Ok(link.into_temp_path().persist(&self.path)?)
                }
                result => result,
            },
            Draft::Hidden(path) => {
                drop(self.file);
                Ok(path.persist(&self.path)?)
            }
            Draft::None => Ok(()),
        }
    }

    /// Gives the draft its name, unless a file has it.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::AlreadyExists`] if the name is taken, and those of [`Self::commit`].
    pub fn commit_new(self) -> io::Result<()> {
        match self.draft {
            #[cfg(target_os = "linux")]
            Draft::Unnamed => unnamed::link(&self.file, &self.path),
            Draft::Hidden(path) => Ok(path.persist_noclobber(&self.path)?),
            Draft::None => Err(ErrorKind::AlreadyExists.into()),
        }
    }
}

/// Linux's `O_TMPFILE`: a file that is opened without a name, and gets one through `/proc`.
#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;
    use std::sync::LazyLock;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat};

    static HAS_PROC: LazyLock<bool> = LazyLock::new(|| Path::new("/proc/self/fd").is_dir());

    pub fn open(folder: &Path) -> io::Result<File> {
        if !*HAS_PROC {
            return Err(io::ErrorKind::Unsupported.into());
        }
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        Ok(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?.into())
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        let own = format!("/proc/self/fd/{}", file.as_raw_fd());
        Ok(linkat(CWD, own, CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }
}

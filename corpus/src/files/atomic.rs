//! A file that appears whole or not at all.

use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

pub struct AtomicFile {
    file: File,
    path: PathBuf,
    state: State,
}

enum State {
    /// The file has no name yet, so not even a kill leaves anything behind.
    #[cfg(target_os = "linux")]
    Unnamed,
    Hidden(TempPath),
    /// The path is a device or a pipe.
    Direct,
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

impl AtomicFile {
    pub fn create(path: &Path) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        if existing
            .as_ref()
            .is_some_and(|existing| !existing.is_file())
        {
            let file = File::options().write(true).open(path)?;
            return Ok(Self {
                file,
                path: path.to_owned(),
                state: State::Direct,
            });
        }
        // A symbolic link stays, and the file that it points to is replaced.
        let path = if existing.is_some() {
            fs::canonicalize(path)?
        } else {
            path.to_owned()
        };
        let (file, state) = Self::open_in(folder(&path))?;
        if let Some(existing) = existing {
            file.set_permissions(existing.permissions())?;
        }
        Ok(Self { file, path, state })
    }

    fn open_in(folder: &Path) -> io::Result<(File, State)> {
        #[cfg(target_os = "linux")]
        match unnamed::open(folder) {
            Ok(file) => return Ok((file, State::Unnamed)),
            Err(error)
                if matches!(
                    error.kind(),
                    io::ErrorKind::NotFound | io::ErrorKind::PermissionDenied
                ) =>
            {
                return Err(error);
            }
            Err(_) => {}
        }
        let (file, path) = hidden()
            .make_in(folder, |path| File::create_new(path))?
            .into_parts();
        Ok((file, State::Hidden(path)))
    }

    pub fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)
    }

    /// Takes back all but the first `length` bytes. Returns whether that can be done.
    pub fn truncate(&mut self, length: u64) -> io::Result<bool> {
        if matches!(self.state, State::Direct) {
            return Ok(false);
        }
        self.file.set_len(length)?;
        self.file.seek(SeekFrom::Start(length))?;
        Ok(true)
    }

    /// Gives the file its name.
    pub fn commit(self) -> io::Result<()> {
        match self.state {
            #[cfg(target_os = "linux")]
            State::Unnamed => match unnamed::link(&self.file, &self.path) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                    let link = hidden()
                        .make_in(folder(&self.path), |path| unnamed::link(&self.file, path))?;
                    Ok(link.into_temp_path().persist(&self.path)?)
                }
                result => result,
            },
            State::Hidden(path) => {
                drop(self.file);
                Ok(path.persist(&self.path)?)
            }
            State::Direct => Ok(()),
        }
    }
}

#[cfg(target_os = "linux")]
mod unnamed {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;
    use std::sync::LazyLock;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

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
        Ok(rustix::fs::linkat(
            CWD,
            own,
            CWD,
            path,
            AtFlags::SYMLINK_FOLLOW,
        )?)
    }
}

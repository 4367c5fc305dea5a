//! The one folder that the workbench reads and writes.
//!
//! A file's name comes in from a request, such as `Brief.conllu`. Only a plain name of a text or
//! CoNLL-U file is accepted, so no request reaches a file outside the folder.

use std::fs::{self, File, Metadata};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use vollform_corpus::files::AtomicFile;
use vollform_runtime::encoding::decode_file;

use crate::error::{Error, Result};

/// Tells whether a file was changed since it was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub bytes: u64,
    modified: Option<SystemTime>,
}

impl Stamp {
    fn of(metadata: &Metadata) -> Self {
        Self {
            bytes: metadata.len(),
            modified: metadata.modified().ok(),
        }
    }
}

pub struct Folder(PathBuf);

impl Folder {
    /// The folder at `path`, which is created if need be.
    pub fn open(path: &Path) -> Result<Self> {
        let failed = |cause| Error::Io(path.display().to_string(), cause);
        if path.is_file() {
            return Err(failed(io::Error::other("this is a file; give its folder")));
        }
        fs::create_dir_all(path).map_err(failed)?;
        Ok(Self(std::path::absolute(path).map_err(failed)?))
    }

    pub fn root(&self) -> &Path {
        &self.0
    }

    /// The path of a text or CoNLL-U file that lies directly in the folder, or would.
    ///
    /// A link is refused, as it may lead outside.
    pub fn path(&self, name: &str) -> Result<PathBuf> {
        let is_plain = !name.starts_with('.')
            && !name.contains(|c: char| c.is_control() || matches!(c, '/' | '\\' | ':'))
            && (has_extension(name, "conllu") || has_extension(name, "txt"));
        if !is_plain {
            return Err(Error::Forbidden(format!(
                "{name:?} is not the plain name of a .conllu or .txt file in the folder"
            )));
        }
        let path = self.0.join(name);
        if fs::symlink_metadata(&path).is_ok_and(|found| !found.is_file()) {
            return Err(Error::Forbidden(format!(
                "{name} is a link or no ordinary file; put the file itself in the folder"
            )));
        }
        Ok(path)
    }

    /// The files that [`Folder::path`] accepts, by name.
    pub fn list(&self) -> Result<Vec<(String, Stamp)>> {
        let entries = fs::read_dir(&self.0).map_err(failure(&self.0.to_string_lossy()))?;
        let names = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        let stamped = names.filter_map(|name| Some((name.clone(), self.stamp(&name).ok()??)));
        let mut files: Vec<_> = stamped.collect();
        files.sort_by_key(|(name, _)| name.to_lowercase());
        Ok(files)
    }

    /// `None` if there is no such file.
    pub fn stamp(&self, name: &str) -> Result<Option<Stamp>> {
        match fs::metadata(self.path(name)?) {
            Ok(metadata) => Ok(Some(Stamp::of(&metadata))),
            Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
            Err(cause) => Err(failure(name)(cause)),
        }
    }

    pub fn read(&self, name: &str) -> Result<String> {
        decode(name, &fs::read(self.path(name)?).map_err(failure(name))?)
    }

    /// Keeps other servers on this folder waiting until the result is dropped, where the system
    /// can lock a folder.
    pub fn lock(&self) -> Option<File> {
        File::open(&self.0).ok().filter(|file| file.lock().is_ok())
    }

    /// Replaces a file in one step, so that a crash leaves either the old or the new one.
    pub fn replace<'a>(
        &self,
        name: &str,
        mut pieces: impl Iterator<Item = &'a str>,
    ) -> Result<Stamp> {
        let path = self.path(name)?;
        let mut replace = || {
            if fs::metadata(&path)?.permissions().readonly() {
                return Err(io::Error::other("the file is read-only"));
            }
            let file = AtomicFile::filled(&path, |out| {
                pieces.try_for_each(|piece| out.write_all(piece.as_bytes()))
            })?;
            let stamp = Stamp::of(&file.metadata()?);
            file.commit().map(|()| stamp)
        };
        replace().map_err(failure(name))
    }

    /// Writes `STEM.conllu`, or `STEM-2.conllu` and so on if that exists, and returns the name.
    pub fn create(&self, stem: &str, text: &str) -> Result<String> {
        let mut name = format!("{stem}.conllu");
        for number in 2.. {
            let path = self.path(&name)?;
            if !path.exists() {
                let file = AtomicFile::filled(&path, |out| out.write_all(text.as_bytes()));
                match file.and_then(AtomicFile::commit_new) {
                    Ok(()) => break,
                    // Another program has taken the name in the meantime.
                    Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
                    Err(cause) => return Err(failure(&name)(cause)),
                }
            }
            name = format!("{stem}-{number}.conllu");
        }
        Ok(name)
    }
}

pub fn has_extension(name: &str, extension: &str) -> bool {
    let found = Path::new(name).extension();
    found.is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

/// The text of a file in any usual encoding, with `\n` as its line end.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String> {
    let text = decode_file(bytes).map_err(|cause| Error::BadFile(format!("{name}: {cause}")))?;
    Ok(text.into_owned())
}

fn failure(name: &str) -> impl Fn(io::Error) -> Error {
    move |cause| match cause.kind() {
        io::ErrorKind::NotFound => Error::NotFound(name.to_owned()),
        _ => Error::Io(name.to_owned(), cause),
    }
}

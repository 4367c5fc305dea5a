//! Keeps the files that are being annotated in memory, and in step with the folder.

use std::ops::Range;

use super::document::AnnotatedFile;
use crate::error::{Error, Result};
use crate::folder::{Folder, Stamp, has_extension};

/// How many files stay in memory.
const KEPT: usize = 4;

struct Open {
    name: String,
    stamp: Stamp,
    document: AnnotatedFile,
}

/// The open files, the one used last at the end.
#[derive(Default)]
pub struct Store(Vec<Open>);

impl Store {
    /// The file as it is now, even if another program has changed it.
    pub fn open(&mut self, folder: &Folder, name: &str) -> Result<&AnnotatedFile> {
        let stamp = folder.stamp(name)?;
        let stamp = stamp.ok_or_else(|| Error::NotFound(name.to_owned()))?;
        if !has_extension(name, "conllu") {
            return Err(Error::BadRequest(format!("{name} is no .conllu file")));
        }
        let open = match self.take(name).filter(|open| open.stamp == stamp) {
            Some(open) => open,
            None => Open {
                name: name.to_owned(),
                stamp,
                document: AnnotatedFile::parse(name, &folder.read(name)?)?,
            },
        };
        Ok(self.keep(open))
    }

    /// Replaces sentences of an open file and writes it. If that fails, the edit is forgotten.
    pub fn save(
        &mut self,
        folder: &Folder,
        name: &str,
        old: Range<usize>,
        new: AnnotatedFile,
    ) -> Result<(&AnnotatedFile, Range<usize>)> {
        let stamp = folder.stamp(name)?;
        let open = self.take(name).filter(|open| Some(open.stamp) == stamp);
        let mut open = open.ok_or(Error::Conflict)?;
        let place = open.document.splice(old, new);
        open.stamp = folder.replace(name, open.document.pieces())?;
        Ok((self.keep(open), place))
    }

    fn take(&mut self, name: &str) -> Option<Open> {
        let index = self.0.iter().position(|open| open.name == name)?;
        Some(self.0.remove(index))
    }

    fn keep(&mut self, open: Open) -> &AnnotatedFile {
        if self.0.len() == KEPT {
            self.0.remove(0);
        }
        &self.0.push_mut(open).document
    }
}

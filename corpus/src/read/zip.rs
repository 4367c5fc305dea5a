//! Opens a ZIP container, such as a Word file or a book, and unpacks its parts within limits.

use std::io::{Cursor, Read};

use zip::ZipArchive;
use zip::result::ZipError;

use super::stream::Stream;
use crate::error::{Cause, Fault};

/// The largest container. Its directory is at its end, so it is held in memory.
const MAX_PACKED: usize = 1 << 30;
/// The most bytes that are unpacked from one container. Its images are not.
const MAX_UNPACKED: u64 = 512 << 20;

pub struct ZipContainer {
    archive: ZipArchive<Cursor<Vec<u8>>>,
    unpacked: u64,
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    let why = format!(
        "the file is no ZIP container, as Word and Excel write, or is damaged or has a password ({error})"
    );
    Cause::Malformed(why).into()
}

impl ZipContainer {
    pub fn open(mut stream: Stream<'_>) -> Result<Self, Fault> {
        let bytes = Cursor::new(stream.read_whole(MAX_PACKED)?);
        Ok(Self {
            archive: ZipArchive::new(bytes).map_err(damaged)?,
            unpacked: 0,
        })
    }

    /// Whether there is a part whose name begins with `start`.
    pub fn has(&self, start: &str) -> bool {
        let mut names = self.archive.file_names();
        names.any(|name| name.is_ok_and(|name| name.starts_with(start)))
    }

    /// The container as the file had it.
    pub fn into_bytes(self) -> Vec<u8> {
        self.archive.into_inner().into_inner()
    }

    /// The bytes of the part with this name, if there is one.
    pub fn read(&mut self, name: &str) -> Result<Option<Vec<u8>>, Fault> {
        let part = match self.archive.by_name(name) {
            Err(ZipError::FileNotFound) => return Ok(None),
            found => found.map_err(damaged)?,
        };
        let (size, mut bytes) = (part.size(), Vec::new());
        self.unpacked = self.unpacked.saturating_add(size);
        if self.unpacked > MAX_UNPACKED {
            let why = format!("its text unpacks to more than {} MiB", MAX_UNPACKED >> 20);
            return Err(Cause::Malformed(why).into());
        }
        // One byte more than the directory states shows that it lies.
        part.take(size + 1)
            .read_to_end(&mut bytes)
            .map_err(damaged)?;
        match bytes.len() as u64 == size {
            true => Ok(Some(bytes)),
            false => Err(damaged(format_args!("{name} has another size than stated"))),
        }
    }
}

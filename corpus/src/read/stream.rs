//! Opens an input and hands out its bytes, unpacked.
//!
//! The first bytes, not the extension, tell whether it is packed. They are kept as the head, since
//! they also show the encoding and a pipe cannot be read twice.

use std::fs::File;
use std::io::{self, Cursor, IsTerminal, Read};
use std::sync::atomic::AtomicU64;

use vollform_runtime::encoding::HEAD;

use super::unpack::{ByteSource, Counted, Packing};
use crate::plan::JobSource;

pub struct Stream<'a> {
    head: Vec<u8>,
    /// How much of the head has been handed out.
    taken: usize,
    rest: Option<ByteSource<'a>>,
    may_wait: bool,
    is_terminal: bool,
}

impl<'a> Stream<'a> {
    pub fn open(source: JobSource<'a>, progress: &'a AtomicU64) -> io::Result<Self> {
        let is_terminal = matches!(source, JobSource::Stdin) && io::stdin().is_terminal();
        let (bytes, may_wait): (ByteSource<'a>, _) = match source {
            JobSource::Stdin => (Box::new(io::stdin()), true),
            JobSource::Reader(reader) => (reader, true),
            JobSource::File(path) => (Box::new(File::open(path)?), false),
            JobSource::Pipe(path) => (Box::new(File::open(path)?), true),
            JobSource::Unreadable(error) => return Err(error),
        };
        let mut stream = Self::new(Box::new(Counted(bytes, progress)), may_wait)?;
        stream.is_terminal = is_terminal;
        let Some(packing) = Packing::of_head(&stream.head) else {
            return Ok(stream);
        };
        let rest = stream.rest.unwrap_or_else(|| Box::new(io::empty()));
        Self::new(packing.unpack(Cursor::new(stream.head).chain(rest))?, false)
    }

    /// The stream of bytes that are in memory.
    pub fn of_bytes(bytes: Vec<u8>) -> io::Result<Self> {
        Self::new(Box::new(Cursor::new(bytes)), false)
    }

    /// All bytes that are left, for a format that cannot be read piece by piece.
    pub fn read_whole(&mut self, limit: usize) -> io::Result<Vec<u8>> {
        let (mut bytes, mut buffer) = (Vec::new(), [0; 1 << 16]);
        while bytes.len() <= limit {
            match self.read(&mut buffer)? {
                0 => return Ok(bytes),
                count => bytes.extend_from_slice(&buffer[..count]),
            }
        }
        let limit = limit >> 20;
        Err(io::Error::other(format!(
            "a file in this format may have at most {limit} MiB; divide it"
        )))
    }

    fn new(bytes: ByteSource<'a>, may_wait: bool) -> io::Result<Self> {
        let mut stream = Self {
            head: Vec::new(),
            taken: 0,
            rest: Some(bytes),
            may_wait,
            is_terminal: false,
        };
        let mut buffer = [0; HEAD];
        while stream.rest.is_some() && stream.head.len() < HEAD && stream.clean_line().is_none() {
            let count = stream.read_rest(&mut buffer[..HEAD - stream.head.len()])?;
            stream.head.extend_from_slice(&buffer[..count]);
        }
        Ok(stream)
    }

    /// The first line of a pipe, if it is plainly text. That must do as the head, because the
    /// program at the other end may wait for our answer before it sends more.
    fn clean_line(&self) -> Option<&[u8]> {
        let line = &self.head[..=memchr::memchr(b'\n', &self.head)?];
        let is_clean = line
            .iter()
            .all(|b| !b.is_ascii_control() || b.is_ascii_whitespace());
        (self.may_wait && is_clean).then_some(line)
    }

    /// The first bytes, which show the kind of the file.
    pub fn head(&self) -> &[u8] {
        self.clean_line().unwrap_or(&self.head)
    }

    /// All bytes that have been looked at: the head, and what `look_ahead` has added.
    pub fn seen(&self) -> &[u8] {
        &self.head
    }

    /// Looks at more bytes without taking them, up to `limit` in all. Tells whether there were any.
    pub fn look_ahead(&mut self, limit: usize) -> io::Result<bool> {
        let mut buffer = vec![0; limit.saturating_sub(self.head.len())];
        let count = match buffer.is_empty() {
            true => 0,
            false => self.read_rest(&mut buffer)?,
        };
        self.head.extend_from_slice(&buffer[..count]);
        Ok(count > 0)
    }

    pub fn skip(&mut self, count: usize) {
        self.taken += count;
    }

    /// Whether a read may have to wait for another program.
    pub fn may_wait(&self) -> bool {
        self.may_wait
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    pub fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match (&self.head[self.taken..]).read(buffer)? {
            0 => self.read_rest(buffer),
            count => {
                self.taken += count;
                Ok(count)
            }
        }
    }

    fn read_rest(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(rest) = &mut self.rest {
            match rest.read(buffer) {
                Ok(0) => self.rest = None,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => return result,
            }
        }
        Ok(0)
    }
}

//! One output of a run, which is a stream or a file.
//!
//! Printed blocks come in. The outlet puts the envelope around them, such as `<corpus>` and
//! `</corpus>` for several documents in VRT, or puts a table's header first.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;

use crate::error::Error;
use crate::files::{AtomicFile, Compression};
use crate::write::Header;

/// What an output that is not empty starts and ends with.
pub type Envelope = (&'static str, &'static str);

enum Channel<'a> {
    Stream(Box<dyn Write + Send + 'a>),
    File(AtomicFile),
}

/// One output.
pub struct Outlet<'a> {
    channel: Channel<'a>,
    name: String,
    compression: Option<Compression>,
    envelope: Envelope,
    header: Option<Arc<Header>>,
    /// How many bytes have been written.
    pub length: u64,
}

impl<'a> Outlet<'a> {
    pub fn stream(
        stream: Box<dyn Write + Send + 'a>,
        compression: Option<Compression>,
        envelope: Envelope,
    ) -> Self {
        Self {
            channel: Channel::Stream(stream),
            name: "standard output".into(),
            compression,
            envelope,
            header: None,
            length: 0,
        }
    }

    /// The draft of a file. Its folder is created if need be.
    pub fn file(
        path: &Path,
        compression: Option<Compression>,
        envelope: Envelope,
    ) -> Result<Self, Error> {
        let file = AtomicFile::create(path).or_else(|error| match (error.kind(), path.parent()) {
            (io::ErrorKind::NotFound, Some(parent)) => {
                std::fs::create_dir_all(parent)?;
                AtomicFile::create(path)
            }
            _ => Err(error),
        });
        let name = path.display().to_string();
        let channel = Channel::File(file.map_err(|error| Error::new(&name, error))?);
        Ok(Self {
            channel,
            name,
            compression,
            envelope,
            header: None,
            length: 0,
        })
    }

    /// Takes `envelope` if the output has none and is still empty. Only its content may show that
    /// an input holds several documents.
    pub fn offer_envelope(&mut self, envelope: Envelope) {
        if self.length == 0 && self.envelope == ("", "") {
            self.envelope = envelope;
        }
    }

    fn put(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.length += bytes.len() as u64;
        match &mut self.channel {
            Channel::Stream(stream) => stream.write_all(bytes).and_then(|()| stream.flush()),
            Channel::File(file) => file.write_all(bytes),
        }
    }

    fn put_text(&mut self, text: &str) -> io::Result<()> {
        match self.compression {
            Some(compression) => self.put(&compression.pack(text.as_bytes())?),
            None => self.put(text.as_bytes()),
        }
    }

    /// Sets the header of a table. It counts until the first row is written.
    pub fn set_header(&mut self, header: Option<&Arc<Header>>) {
        self.header = header.cloned();
    }

    /// The first line of a table, and nothing for another output.
    ///
    /// Only a plain file gets a byte-order mark, as a spreadsheet opens nothing else.
    fn header_row(&self) -> String {
        let is_plain_file = matches!(self.channel, Channel::File(_)) && self.compression.is_none();
        match &self.header {
            Some(header) if header.wants_mark && is_plain_file => format!("\u{feff}{}", header.row),
            Some(header) => header.row.clone(),
            None => String::new(),
        }
    }

    /// Writes a block that is compressed already.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let is_first = self.length == 0 && !bytes.is_empty();
        let start = is_first.then(|| self.header_row() + self.envelope.0);
        let start = start.filter(|start| !start.is_empty());
        let opened = start.map_or(Ok(()), |start| self.put_text(&start));
        opened
            .and_then(|()| self.put(bytes))
            .map_err(|error| Error::new(&self.name, error))
    }

    /// Takes back what follows the first `length` bytes, where the output allows it.
    pub fn truncate(&mut self, length: u64) -> Result<(), Error> {
        if let Channel::File(file) = &mut self.channel
            && file
                .truncate(length)
                .map_err(|error| Error::new(&self.name, error))?
        {
            self.length = length;
        }
        Ok(())
    }

    /// Closes the envelope, and lets a file appear.
    pub fn finish(mut self) -> Result<(), Error> {
        let closed = match (self.length, self.envelope.1) {
            // Even no text is put, as a compressed file of no bytes is damaged.
            (0, _) => self.put_text(&self.header_row()),
            (_, "") => Ok(()),
            (_, end) => self.put_text(end),
        };
        let committed = closed.and_then(|()| match self.channel {
            Channel::File(file) => file.commit(),
            Channel::Stream(_) => Ok(()),
        });
        committed.map_err(|error| Error::new(&self.name, error))
    }
}

//! One output of a run, which is a stream or a file.
//!
//! Printed blocks come in. The outlet puts the envelope around them, such as `<corpus>` and
//! `</corpus>` for several documents in VRT.

use std::io::{self, Write};
use std::path::Path;

use crate::error::Error;
use crate::files::{AtomicFile, Compression};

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
            length: 0,
        })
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

    /// Writes a block that is compressed already.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let opens = self.length == 0 && !bytes.is_empty() && !self.envelope.0.is_empty();
        let opened = if opens {
            self.put_text(self.envelope.0)
        } else {
            Ok(())
        };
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
            // A compressed file of no bytes is damaged.
            (0, _) => self.put_text(""),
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

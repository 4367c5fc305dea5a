//! Writes the blocks, which come in order, and reports on them.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::feed::OpenJob;
use super::{Observer, Totals};
use crate::files::AtomicFile;
use crate::{Compression, Error, Notice, Output, Remark};

/// What an output that is not empty starts and ends with.
type Envelope = (&'static str, &'static str);

/// A block's output.
pub struct Done {
    pub document: Arc<OpenJob>,
    pub result: Result<(), Error>,
    pub bytes: Vec<u8>,
    /// The envelope of the document's own file.
    pub envelope: Envelope,
    pub notices: Vec<Notice>,
    pub is_last: bool,
    /// Whether the block is a whole file that its thread has written.
    pub is_written: bool,
    pub sentences: u64,
    pub tokens: u64,
    pub guessed: u64,
}

impl Done {
    pub fn new(document: Arc<OpenJob>) -> Self {
        Self {
            document,
            result: Ok(()),
            bytes: Vec::new(),
            envelope: ("", ""),
            notices: Vec::new(),
            is_last: false,
            is_written: false,
            sentences: 0,
            tokens: 0,
            guessed: 0,
        }
    }
}

enum Target<'a> {
    Stream(Box<dyn Write + Send + 'a>),
    File(AtomicFile),
}

/// One output.
struct Outlet<'a> {
    target: Target<'a>,
    name: String,
    compression: Option<Compression>,
    envelope: Envelope,
    length: u64,
}

impl<'a> Outlet<'a> {
    fn file(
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
        let target = Target::File(file.map_err(|error| Error::new(&name, error))?);
        Ok(Self {
            target,
            name,
            compression,
            envelope,
            length: 0,
        })
    }

    fn put(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.length += bytes.len() as u64;
        match &mut self.target {
            Target::Stream(stream) => stream.write_all(bytes).and_then(|()| stream.flush()),
            Target::File(file) => file.write_all(bytes),
        }
    }

    fn put_text(&mut self, text: &str) -> io::Result<()> {
        match self.compression {
            Some(compression) => self.put(&compression.pack(text.as_bytes())?),
            None => self.put(text.as_bytes()),
        }
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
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
    fn truncate(&mut self, length: u64) -> Result<(), Error> {
        if let Target::File(file) = &mut self.target
            && file
                .truncate(length)
                .map_err(|error| Error::new(&self.name, error))?
        {
            self.length = length;
        }
        Ok(())
    }

    fn finish(mut self) -> Result<(), Error> {
        let closed = match (self.length, self.envelope.1) {
            // A compressed file of no bytes is damaged.
            (0, _) => self.put_text(""),
            (_, "") => Ok(()),
            (_, end) => self.put_text(end),
        };
        let committed = closed.and_then(|()| match self.target {
            Target::File(file) => file.commit(),
            Target::Stream(_) => Ok(()),
        });
        committed.map_err(|error| Error::new(&self.name, error))
    }
}

pub fn write_whole(
    path: &Path,
    compression: Option<Compression>,
    envelope: Envelope,
    bytes: &[u8],
) -> Result<(), Error> {
    let mut outlet = Outlet::file(path, compression, envelope)?;
    outlet.write(bytes)?;
    outlet.finish()
}

/// The document that is being written.
struct Current<'a> {
    document: Arc<OpenJob>,
    own: Option<Outlet<'a>>,
    /// Where it starts in the shared output.
    start: u64,
    has_failed: bool,
    remarks: Vec<Remark>,
}

pub struct Sink<'a> {
    shared: Option<Outlet<'a>>,
    compression: Option<Compression>,
    current: Option<Current<'a>>,
    observer: &'a mut dyn Observer,
    progress: &'a AtomicU64,
    totals: Totals,
    /// The fault of the shared output, which ends the run.
    fatal: Option<Error>,
}

impl<'a> Sink<'a> {
    pub fn open(
        output: Output<'a>,
        compression: Option<Compression>,
        envelope: Envelope,
        observer: &'a mut dyn Observer,
        progress: &'a AtomicU64,
    ) -> Result<Self, Error> {
        let shared = match output {
            Output::Stream(stream) => {
                let (target, name) = (Target::Stream(stream), "standard output".into());
                Some(Outlet {
                    target,
                    name,
                    compression,
                    envelope,
                    length: 0,
                })
            }
            Output::File(path) => Some(Outlet::file(&path, compression, envelope)?),
            Output::Folder => None,
        };
        Ok(Self {
            shared,
            compression,
            current: None,
            observer,
            progress,
            totals: Totals::default(),
            fatal: None,
        })
    }

    pub fn has_failed(&self) -> bool {
        self.fatal.is_some()
    }

    /// Writes a block, and gives its buffer back.
    pub fn write(&mut self, mut done: Done) -> Vec<u8> {
        let current = self
            .current
            .take()
            .filter(|current| Arc::ptr_eq(&current.document, &done.document));
        let mut current = current.unwrap_or_else(|| Current {
            document: done.document.clone(),
            own: None,
            start: self.shared.as_ref().map_or(0, |shared| shared.length),
            has_failed: false,
            remarks: Vec::new(),
        });
        let result = std::mem::replace(&mut done.result, Ok(()));
        if !current.has_failed
            && let Err(error) = result.and_then(|()| self.accept(&mut current, &done))
        {
            (current.has_failed, current.own) = (true, None);
            current.document.has_failed.store(true, Ordering::Relaxed);
            self.totals.failed += 1;
            self.observer.failure(error);
            self.fatal = self
                .shared
                .as_mut()
                .and_then(|shared| shared.truncate(current.start).err());
        }
        self.current = Some(current);
        self.totals.bytes = self.progress.load(Ordering::Relaxed);
        self.observer.progress(&self.totals);
        done.bytes
    }

    fn accept(&mut self, current: &mut Current<'a>, done: &Done) -> Result<(), Error> {
        for notice in &done.notices {
            if !current.remarks.contains(&notice.remark) {
                current
                    .remarks
                    .extend(notice.remark.is_made_once().then_some(notice.remark));
                self.observer.notice(&done.document.name, notice);
            }
        }
        if let Some(shared) = &mut self.shared {
            self.fatal = shared.write(&done.bytes).err();
        } else if let Some(path) = done.document.target.as_ref().filter(|_| !done.is_written) {
            let mut own = match current.own.take() {
                Some(own) => own,
                None => Outlet::file(path, self.compression, done.envelope)?,
            };
            own.write(&done.bytes)?;
            match done.is_last {
                true => own.finish()?,
                false => current.own = Some(own),
            }
        }
        self.totals.sentences += done.sentences;
        self.totals.tokens += done.tokens;
        self.totals.guessed += done.guessed;
        self.totals.files += u64::from(done.is_last);
        Ok(())
    }

    pub fn finish(self) -> Result<Totals, Error> {
        if let Some(error) = self.fatal {
            return Err(error);
        }
        let has_nothing = self.totals.files == 0 && self.totals.failed > 0;
        if let Some(shared) = self.shared.filter(|_| !has_nothing) {
            shared.finish()?;
        }
        Ok(self.totals)
    }
}

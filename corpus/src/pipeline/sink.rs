//! Writes the printed blocks, which come in order, and tells the observer of them.
//!
//! All documents share one output, or each has a file of its own. If a document fails half-way, what
//! was written of it is taken back, as far as the output allows.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::feed::OpenJob;
use super::observer::{Observer, Totals};
use super::outlet::{Envelope, Outlet};
use crate::error::Error;
use crate::files::Compression;
use crate::notice::{Notice, Remark};
use crate::plan::Output;
use crate::write::Header;

/// A block's output.
pub struct Done {
    pub document: Arc<OpenJob>,
    pub result: Result<(), Error>,
    pub bytes: Vec<u8>,
    /// The envelope of the document's own file.
    pub envelope: Envelope,
    /// The header of the output, if that is a table.
    pub header: Option<Arc<Header>>,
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
            header: None,
            notices: Vec::new(),
            is_last: false,
            is_written: false,
            sentences: 0,
            tokens: 0,
            guessed: 0,
        }
    }
}

/// The document that is being written.
struct OpenDocument<'a> {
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
    current: Option<OpenDocument<'a>>,
    observer: &'a mut dyn Observer,
    progress: &'a AtomicU64,
    totals: Totals,
    /// The fault of the shared output, which ends the run.
    fatal: Option<Error>,
}

impl<'a> Sink<'a> {
    /// `header` is that of a shared table to which no block comes.
    pub fn open(
        output: Output<'a>,
        compression: Option<Compression>,
        envelope: Envelope,
        header: Option<Header>,
        observer: &'a mut dyn Observer,
        progress: &'a AtomicU64,
    ) -> Result<Self, Error> {
        let mut shared = match output {
            Output::Stream(stream) => Some(Outlet::stream(stream, compression, envelope)),
            Output::File(path) => Some(Outlet::file(&path, compression, envelope)?),
            Output::Folder => None,
        };
        if let Some(shared) = &mut shared {
            shared.set_header(header.map(Arc::new).as_ref());
        }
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
        let mut current = current.unwrap_or_else(|| OpenDocument {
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

    fn accept(&mut self, current: &mut OpenDocument<'a>, done: &Done) -> Result<(), Error> {
        for notice in &done.notices {
            if !current.remarks.contains(&notice.remark) {
                current
                    .remarks
                    .extend(notice.remark.is_made_once().then(|| notice.remark.clone()));
                self.observer.notice(&done.document.name, notice);
            }
        }
        if let Some(shared) = &mut self.shared {
            shared.set_header(done.header.as_ref());
            shared.offer_envelope(done.envelope);
            self.fatal = shared.write(&done.bytes).err();
        } else if let Some(path) = done.document.target.as_ref().filter(|_| !done.is_written) {
            let mut own = match current.own.take() {
                Some(own) => own,
                None => Outlet::file(path, self.compression, done.envelope)?,
            };
            own.set_header(done.header.as_ref());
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

//! Hands out the blocks of all documents of a run, one after another, to whichever thread asks.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use crate::error::Fault;
use crate::options::{Input, Options};
use crate::parse::{BlockParser, BlockReader};
use crate::plan::Job;

/// What the blocks of one document share.
pub struct OpenJob {
    pub name: String,
    pub input: Input,
    pub target: Option<PathBuf>,
    /// Set when a block has failed, so that the rest is not read.
    pub has_failed: AtomicBool,
}

/// A block's place in the run.
pub struct Ticket {
    pub sequence: u64,
    pub document: Arc<OpenJob>,
    /// How much text the run has read up to the block's end.
    pub text_bytes: u64,
}

pub struct Feed<'a> {
    jobs: std::vec::IntoIter<Job<'a>>,
    current: Option<(Arc<OpenJob>, BlockReader<'a>)>,
    options: &'a Options,
    progress: &'a AtomicU64,
    pub sequence: u64,
    text_bytes: u64,
}

impl<'a> Feed<'a> {
    pub fn new<'j: 'a>(jobs: Vec<Job<'j>>, options: &'a Options, progress: &'a AtomicU64) -> Self {
        let jobs: Vec<Job<'a>> = jobs;
        Self {
            jobs: jobs.into_iter(),
            current: None,
            options,
            progress,
            sequence: 0,
            text_bytes: 0,
        }
    }

    /// Fills the block of `parser`, unless all is read. A fault ends its document.
    pub fn next(&mut self, parser: &mut BlockParser<'_>) -> Option<(Ticket, Result<(), Fault>)> {
        let goes_on = |document: &OpenJob| !document.has_failed.load(Ordering::Relaxed);
        let (document, reader) = match self.current.take().filter(|open| goes_on(&open.0)) {
            Some((document, reader)) => (document, Ok(reader)),
            None => {
                let job = self.jobs.next()?;
                let reader = BlockReader::open(
                    job.source,
                    job.input,
                    job.is_guess,
                    self.options,
                    self.progress,
                );
                let document = OpenJob {
                    name: job.name,
                    input: reader.as_ref().map_or(job.input, |&(_, input)| input),
                    target: job.target,
                    has_failed: AtomicBool::new(false),
                };
                (Arc::new(document), reader.map(|(reader, _)| reader))
            }
        };
        let result = reader.and_then(|mut reader| {
            reader.next(parser)?;
            self.text_bytes += parser.block.end as u64;
            self.current = (!parser.block.is_last).then(|| (document.clone(), reader));
            Ok(())
        });
        let ticket = Ticket {
            sequence: self.sequence,
            document,
            text_bytes: self.text_bytes,
        };
        self.sequence += 1;
        Some((ticket, result))
    }
}

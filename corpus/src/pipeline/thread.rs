//! The loop that every thread runs: read a block, parse it, tag and print it, and hand it in.

use std::sync::Mutex;
use std::sync::atomic::Ordering;

use vollform_runtime::tagger::Tagger;
use vollform_runtime::text::Tokenizer;

use super::feed::{Feed, OpenJob};
use super::order::{Order, unpoisoned};
use super::outlet::Outlet;
use super::sink::{Done, Sink};
use super::tagging::BlockTagger;
use crate::error::Error;
use crate::files::Compression;
use crate::options::{Input, Options};
use crate::parse::{Batch, parse};
use crate::read::Block;
use crate::write::{BlockPlace, envelope};

/// What the threads of a run share.
pub struct RunContext<'a, 'o> {
    pub tagger: &'a Tagger,
    pub options: &'a Options,
    pub compression: Option<Compression>,
    pub names_documents: bool,
    pub feed: Mutex<Feed<'a>>,
    pub order: Order,
    pub sink: Mutex<Sink<'o>>,
}

/// Keeps the other threads from waiting for one that has panicked.
struct StopOnPanic<'a>(&'a Order);

impl Drop for StopOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.stop();
        }
    }
}

/// Tags blocks until none is left. `has_read` hears how much text the run has read.
pub fn work(shared: &RunContext<'_, '_>, mut has_read: impl FnMut(u64)) -> Option<()> {
    let (tagger, options, order) = (shared.tagger, shared.options, &shared.order);
    let _guard = StopOnPanic(order);
    let mut tokenizer = Tokenizer::new(tagger.lexicon());
    tokenizer.set_dehyphenate(options.dehyphenate);
    // A thread that gets no block never pays for a cache.
    let mut tagging = None;
    let (mut block, mut batch, mut bytes) = (Block::default(), Batch::default(), Vec::new());
    loop {
        let mut feed = unpoisoned(shared.feed.lock());
        let mut out = order.admit(feed.sequence)?;
        let (ticket, read) = feed.next(&mut block, &mut tokenizer, &mut bytes)?;
        drop(feed);
        has_read(ticket.text_bytes);

        let (input, document) = (ticket.document.input, ticket.document);
        let parsed =
            read.and_then(|()| parse(input, &mut block, options, &mut tokenizer, &mut batch));
        let sentences = if parsed.is_ok() { batch.sentences } else { 0 };
        let before = order.count(ticket.sequence, parsed.is_ok() && block.is_first, sentences)?;
        let mut done = Done::new(document.clone());
        done.result = parsed
            .map_err(|fault| fault.in_file(&document.name))
            .and_then(|()| {
                let tagging = tagging.get_or_insert_with(|| BlockTagger::new(tagger, options));
                let place = BlockPlace {
                    input,
                    name: shared.names_documents.then_some(&document.name),
                    sentences: if document.target.is_some() {
                        before.in_document
                    } else {
                        before.in_run
                    },
                    in_document: before.in_document,
                };
                done.guessed = tagging.run(&mut out, &block, &batch, place);
                done.is_last = block.is_last;
                done.notices = std::mem::take(&mut block.notices);
                (done.sentences, done.tokens) = (sentences, batch.tokens.len() as u64);
                done.is_written =
                    finish(shared, &document, block.is_first && block.is_last, &mut out)?;
                Ok(())
            });
        if done.result.is_err() {
            document.has_failed.store(true, Ordering::Relaxed);
        }
        done.bytes = out;
        done.envelope = envelope(options.format, document.input == Input::Jsonl);
        order.hand_in(ticket.sequence, done, |done| {
            let mut sink = unpoisoned(shared.sink.lock());
            let buffer = sink.write(done);
            if sink.has_failed() {
                order.stop();
            }
            buffer
        });
    }
}

/// Compresses `out`. If that is a whole output file, it need not wait for its turn: this writes it
/// and returns `true`.
fn finish(
    shared: &RunContext<'_, '_>,
    document: &OpenJob,
    is_whole: bool,
    out: &mut Vec<u8>,
) -> Result<bool, Error> {
    if let Some(compression) = shared.compression.filter(|_| !out.is_empty()) {
        let packed = compression
            .pack(out)
            .map_err(|error| Error::new(&document.name, error))?;
        out.clear();
        out.extend(packed);
    }
    let Some(target) = document.target.as_ref().filter(|_| is_whole) else {
        return Ok(false);
    };
    let envelope = envelope(shared.options.format, document.input == Input::Jsonl);
    let mut outlet = Outlet::file(target, shared.compression, envelope)?;
    outlet.write(out)?;
    outlet.finish()?;
    Ok(true)
}

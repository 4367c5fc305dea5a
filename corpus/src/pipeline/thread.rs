//! The loop that every thread runs: read a block, parse it, tag and print it, and hand it in.

use std::sync::Mutex;
use std::sync::atomic::Ordering;

use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::Tagger;

use super::feed::Feed;
use super::order::{Order, unpoisoned};
use super::outlet::Outlet;
use super::sink::{Done, Sink};
use super::tagging::BlockTagger;
use crate::error::Error;
use crate::files::Compression;
use crate::options::{Format, Options};
use crate::parse::BlockParser;
use crate::write::{BlockPlace, envelope, print_sentences};

/// What the threads of a run share.
pub struct RunContext<'a, 'o> {
    pub lexicon: &'a Lexicon,
    /// A run that only prints sentences has none.
    pub tagger: Option<&'a Tagger>,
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
    let mut parser = BlockParser::new(shared.lexicon, options);
    // A thread that gets no block never pays for its buffers.
    let mut tagging = None;
    loop {
        let mut feed = unpoisoned(shared.feed.lock());
        let out = order.admit(feed.sequence)?;
        let (ticket, read) = feed.next(&mut parser)?;
        drop(feed);
        has_read(ticket.text_bytes);

        let (input, document) = (ticket.document.input, ticket.document);
        let parsed = read.and_then(|()| parser.parse(input));
        let (block, batch) = (&mut parser.block, &parser.batch);
        let sentences = if parsed.is_ok() { batch.sentences } else { 0 };
        let starts_document = parsed.is_ok() && block.is_first;
        let (before, table) =
            order.count(ticket.sequence, starts_document, sentences, |table| {
                parsed
                    .and_then(|()| table.pass(options, input, shared.names_documents, block, batch))
            })?;
        let mut done = Done::new(document.clone());
        done.bytes = out;
        done.envelope = envelope(options.format, input.has_records());
        done.result = table
            .map_err(|fault| fault.in_file(&document.name))
            .and_then(|table| {
                done.header.clone_from(&table.header);
                let place = BlockPlace {
                    input,
                    file: &document.name,
                    table: &table,
                    name: shared.names_documents.then_some(&document.name),
                    sentences: match document.target {
                        Some(_) => before.in_document,
                        None => before.in_run,
                    },
                    in_document: before.in_document,
                };
                let mut is_first = block.is_first;
                if let Some(tagger) = tagger {
                    let mut spill = |out: &mut Vec<u8>| {
                        let mut part = Done::new(document.clone());
                        (part.envelope, part.header) = (done.envelope, table.header.clone());
                        part.bytes = std::mem::take(out);
                        *out = write_early(shared, ticket.sequence, part);
                        is_first = false;
                    };
                    let tagging = tagging.get_or_insert_with(|| BlockTagger::new(tagger, options));
                    done.guessed = tagging.run(&mut done.bytes, block, batch, place, &mut spill);
                } else {
                    let separates_tokens = options.format == Format::TokenLines;
                    print_sentences(&mut done.bytes, &block.text, batch, separates_tokens);
                }
                done.is_last = block.is_last;
                done.notices = std::mem::take(&mut block.notices);
                (done.sentences, done.tokens) = (sentences, batch.tokens.len() as u64);
                finish(&mut done, shared.compression, is_first)
            });
        if done.result.is_err() {
            document.has_failed.store(true, Ordering::Relaxed);
        }
        order.hand_in(ticket.sequence, done, |done| write(shared, done));
    }
}

/// Writes the output that block `sequence` has so far, once it is due, and gives the empty buffer back.
fn write_early(shared: &RunContext<'_, '_>, sequence: u64, mut part: Done) -> Vec<u8> {
    part.result = finish(&mut part, shared.compression, false);
    let turn = shared.order.await_turn(sequence);
    let mut buffer = turn.map_or_else(Vec::new, |()| write(shared, part));
    buffer.clear();
    buffer
}

fn write(shared: &RunContext<'_, '_>, done: Done) -> Vec<u8> {
    let mut sink = unpoisoned(shared.sink.lock());
    let buffer = sink.write(done);
    if sink.has_failed() {
        shared.order.stop();
    }
    buffer
}

/// Compresses a block's output. If that is a whole file, it need not wait for its turn, and is
/// written here.
fn finish(done: &mut Done, compression: Option<Compression>, is_first: bool) -> Result<(), Error> {
    if let Some(compression) = compression.filter(|_| !done.bytes.is_empty()) {
        let packed = compression.pack(&done.bytes);
        let packed = packed.map_err(|error| Error::new(&done.document.name, error))?;
        done.bytes.clear();
        done.bytes.extend(packed);
    }
    if is_first
        && done.is_last
        && let Some(target) = &done.document.target
    {
        let mut outlet = Outlet::file(target, compression, done.envelope)?;
        outlet.set_header(done.header.as_ref());
        outlet.write(&done.bytes)?;
        outlet.finish()?;
        done.is_written = true;
    }
    Ok(())
}

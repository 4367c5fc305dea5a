//! What each thread does.

use std::sync::Mutex;
use std::sync::atomic::Ordering;

use vollform_runtime::tagger::Tagger;
use vollform_runtime::text::Tokenizer;

use super::feed::{Document, Feed};
use super::order::{Order, unpoisoned};
use super::sink::{Done, Sink, write_whole};
use crate::parse::{Batch, parse};
use crate::read::Block;
use crate::write::{Place, Writer, envelope};
use crate::{Compression, Error, Input, Options};

pub struct Shared<'a, 'o> {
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
pub fn work(shared: &Shared<'_, '_>, mut has_read: impl FnMut(u64)) -> Option<()> {
    let Shared {
        tagger,
        options,
        order,
        ..
    } = shared;
    let _guard = StopOnPanic(order);
    let mut tokenizer = Tokenizer::new(tagger.lexicon());
    tokenizer.set_dehyphenate(options.dehyphenate);
    let mut writer = None;
    let (mut block, mut batch, mut bytes) = (Block::default(), Batch::default(), Vec::new());
    loop {
        let mut feed = unpoisoned(shared.feed.lock());
        let mut out = order.admit(feed.sequence)?;
        let (ticket, read) = feed.next(&mut block, &mut tokenizer, &mut bytes)?;
        drop(feed);
        has_read(ticket.text_bytes);

        let document = ticket.document;
        let parsed = read.and_then(|()| {
            parse(
                document.input,
                &mut block,
                options,
                &mut tokenizer,
                &mut batch,
            )
        });
        let sentences = if parsed.is_ok() { batch.sentences } else { 0 };
        let before = order.count(ticket.sequence, parsed.is_ok() && block.is_first, sentences)?;
        let mut done = Done::new(document.clone());
        done.result = parsed
            .map_err(|fault| fault.in_file(&document.name))
            .and_then(|()| {
                let writer = writer.get_or_insert_with(|| Writer::new(tagger.worker(), options));
                let place = Place {
                    input: document.input,
                    name: shared.names_documents.then_some(&document.name),
                    shares_output: shared.names_documents,
                    sentences: if document.target.is_some() {
                        before.in_document
                    } else {
                        before.in_run
                    },
                    in_document: before.in_document,
                };
                writer.block(&mut out, &block, &batch, place);
                done.is_last = block.is_last;
                done.notices = std::mem::take(&mut block.notices);
                (done.sentences, done.tokens) = (sentences, batch.tokens.len() as u64);
                done.guessed = std::mem::take(&mut writer.guessed);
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

/// Compresses `out`. If it is a whole file, writes it too, which needs no order, and says so.
fn finish(
    shared: &Shared<'_, '_>,
    document: &Document,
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
    write_whole(target, shared.compression, envelope, out)?;
    Ok(true)
}

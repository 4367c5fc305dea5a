//! Tags blocks on several threads and writes them in order.
//!
//! Every thread does the same: it takes the next block from the [`Feed`], finds its tokens, learns
//! from the [`Order`] how many sentences come before it, tags and prints it, and hands it in. The
//! thread that hands in the block that is due writes all that are ready.

mod feed;
mod order;
mod sink;
mod stages;
mod thread;

use std::io::{Read, Write};
use std::sync::Mutex;
use std::sync::atomic::AtomicU64;

use vollform_runtime::tagger::Tagger;

use crate::{Error, Input, Notice, Options, Plan, Source};
use feed::Feed;
use order::Order;
use sink::Sink;
pub use stages::{StageTimes, time_stages};
use thread::{Shared, work};

/// Less text than this is not worth a second thread and its cache.
const WORTH_A_THREAD: u64 = 16 << 10;

/// What a run has done so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    /// The bytes read, before decompression.
    pub bytes: u64,
    /// The sentences tagged.
    pub sentences: u64,
    /// The tokens tagged.
    pub tokens: u64,
    /// The tokens that the ending guesser had to read, or that nothing could.
    pub guessed: u64,
    /// The files finished.
    pub files: u64,
    /// The files given up.
    pub failed: u64,
}

/// Hears of a run as it goes, in the order of the input.
pub trait Observer: Send {
    /// A block is written.
    fn progress(&mut self, _totals: &Totals) {}
    /// Something in a file is odd.
    fn notice(&mut self, _file: &str, _notice: &Notice) {}
    /// A file is given up, and the run goes on.
    fn failure(&mut self, error: Error);
}

/// Tags all documents of `plan`. The error is one of the output that they share.
pub fn run(
    tagger: &Tagger,
    options: &Options,
    plan: Plan<'_>,
    observer: &mut dyn Observer,
) -> Result<Totals, Error> {
    let progress = AtomicU64::new(0);
    let has_records = plan.jobs.iter().any(|job| job.input == Input::Jsonl);
    let envelope = crate::write::envelope(options.format, plan.names_documents || has_records);
    let threads = options.threads.max(1);
    let shared = Shared {
        tagger,
        options,
        compression: plan.compression,
        names_documents: plan.names_documents,
        sink: Mutex::new(Sink::open(
            plan.output,
            plan.compression,
            envelope,
            observer,
            &progress,
        )?),
        feed: Mutex::new(Feed::new(plan.jobs, options, &progress)),
        order: Order::new(3 * threads),
    };
    std::thread::scope(|scope| {
        let mut running = 1;
        work(&shared, |text_bytes| {
            while running < threads && text_bytes >= WORTH_A_THREAD * running as u64 {
                let spawned =
                    std::thread::Builder::new().spawn_scoped(scope, || work(&shared, |_| {}));
                // Where the system gives no more threads, those that run do the work.
                running = if spawned.is_ok() {
                    running + 1
                } else {
                    threads
                };
            }
        });
    });
    order::unpoisoned(shared.sink.into_inner()).finish()
}

#[derive(Default)]
struct Collector {
    notices: Vec<Notice>,
    failure: Option<Error>,
}

impl Observer for Collector {
    fn notice(&mut self, _: &str, notice: &Notice) {
        self.notices.push(notice.clone());
    }

    fn failure(&mut self, error: Error) {
        self.failure = Some(error);
    }
}

/// Tags one document from `reader` to `writer`, and returns its warnings.
pub fn tag_reader(
    tagger: &Tagger,
    options: &Options,
    input: Input,
    reader: impl Read + Send,
    writer: impl Write + Send,
) -> Result<Vec<Notice>, Error> {
    let plan = Plan::single(Source::Reader(Box::new(reader)), "input", input, writer);
    let mut collector = Collector::default();
    run(tagger, options, plan, &mut collector)?;
    collector.failure.map_or(Ok(collector.notices), Err)
}

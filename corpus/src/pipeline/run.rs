//! Starts a run: opens the output, and adds threads as the input turns out to need them.

use std::io::{Read, Write};
use std::sync::Mutex;
use std::sync::atomic::AtomicU64;
use std::thread::Builder;

use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::Tagger;

use super::feed::Feed;
use super::observer::{Observer, Totals};
use super::order::{self, Order};
use super::sink::Sink;
use super::thread::{RunContext, work};
use crate::error::Error;
use crate::notice::Notice;
use crate::options::{Input, Options};
use crate::plan::{JobSource, Plan};
use crate::write::Header;

/// One more thread starts for each so many bytes of text. Less is not worth starting one.
const WORTH_A_THREAD: u64 = 16 << 10;
/// How many blocks for each thread may be read and not yet written. This bounds the memory of a
/// run, and still lets the other threads go on while one is slow.
const BLOCKS_PER_THREAD: usize = 3;

/// Tags all documents of `plan`.
///
/// # Errors
///
/// Fails if the output that the documents share cannot be written. The failure of one document
/// goes to `observer` instead, and the run goes on.
pub fn run(
    tagger: &Tagger,
    options: &Options,
    plan: Plan<'_>,
    observer: &mut dyn Observer,
) -> Result<Totals, Error> {
    let lexicon = tagger.lexicon();
    let tagger = options.format.needs_tagger().then_some(tagger);
    run_with(lexicon, tagger, options, plan, observer)
}

/// Prints the sentences of all documents of `plan`, one a line, and needs no model for it.
///
/// # Errors
///
/// Those of [`run`].
pub fn split(
    lexicon: &Lexicon,
    options: &Options,
    plan: Plan<'_>,
    observer: &mut dyn Observer,
) -> Result<Totals, Error> {
    run_with(lexicon, None, options, plan, observer)
}

fn run_with(
    lexicon: &Lexicon,
    tagger: Option<&Tagger>,
    options: &Options,
    plan: Plan<'_>,
    observer: &mut dyn Observer,
) -> Result<Totals, Error> {
    let progress = AtomicU64::new(0);
    let has_records = plan.jobs.iter().any(|job| job.input.has_records());
    let envelope = crate::write::envelope(options.format, plan.names_documents || has_records);
    let threads = options.threads.max(1);
    let shared = RunContext {
        lexicon,
        tagger,
        options,
        compression: plan.compression,
        names_documents: plan.names_documents,
        sink: Mutex::new(Sink::open(
            plan.output,
            plan.compression,
            envelope,
            Header::new(options, &[], false),
            observer,
            &progress,
        )?),
        feed: Mutex::new(Feed::new(plan.jobs, options, &progress)),
        order: Order::new(BLOCKS_PER_THREAD * threads),
    };
    std::thread::scope(|scope| {
        let mut running = 1;
        work(&shared, |text_bytes| {
            while running < threads && text_bytes >= WORTH_A_THREAD * running as u64 {
                let spawned = Builder::new().spawn_scoped(scope, || work(&shared, |_| {}));
                // Where the system gives no more threads, those that run do the work.
                running = spawned.map_or(threads, |_| running + 1);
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
///
/// # Errors
///
/// Fails if reading or writing does, or if the document is no text in the format `input`.
pub fn tag_reader(
    tagger: &Tagger,
    options: &Options,
    input: Input,
    reader: impl Read + Send,
    writer: impl Write + Send,
) -> Result<Vec<Notice>, Error> {
    let plan = Plan::single(JobSource::Reader(Box::new(reader)), "input", input, writer);
    let mut collector = Collector::default();
    run(tagger, options, plan, &mut collector)?;
    collector.failure.map_or(Ok(collector.notices), Err)
}

//! Measures the time that each stage of the pipeline takes on one thread, for the benchmarks.

use std::sync::atomic::AtomicU64;
use std::time::{Duration, Instant};

use vollform_runtime::tagger::Tagger;

use super::tagging::BlockTagger;
use crate::error::{Error, Fault};
use crate::options::{Input, Options};
use crate::parse::{BlockParser, BlockReader};
use crate::plan::JobSource;
use crate::write::{BlockPlace, TableState};

/// The result of [`time_stages`].
#[derive(Clone, Copy, Debug, Default)]
pub struct StageTimes {
    /// The number of tokens.
    pub tokens: u64,
    /// The bytes of decoded text.
    pub text_bytes: u64,
    /// The bytes of output.
    pub output_bytes: u64,
    /// Reading, decompressing, decoding and cutting into blocks.
    pub read: Duration,
    /// Finding sentences and tokens.
    pub tokenize: Duration,
    /// Analysing and tagging, from a cold cache.
    pub tag: Duration,
    /// Printing the output into memory. It bears the cost of reading the clock for each sentence.
    pub print: Duration,
}

/// Runs the pipeline's own code on one document, with a clock between the stages.
///
/// # Errors
///
/// Fails if `source` cannot be read, or is no text in the format `input`.
pub fn time_stages(
    tagger: &Tagger,
    options: &Options,
    input: Input,
    source: JobSource<'_>,
) -> Result<StageTimes, Error> {
    let name = match &source {
        JobSource::File(path) | JobSource::Pipe(path) => path.display().to_string(),
        _ => "input".into(),
    };
    let named = |fault: Fault| fault.in_file(&name);
    let progress = AtomicU64::new(0);
    let (mut reader, _) =
        BlockReader::open(source, input, false, options, &progress).map_err(named)?;
    let mut parser = BlockParser::new(tagger.lexicon(), options);
    let mut tagging = BlockTagger::new(tagger, options);
    tagging.tagging_time = Some(Duration::ZERO);
    let mut out = Vec::new();
    let mut place = BlockPlace {
        input,
        file: &name,
        table: &TableState::default(),
        name: None,
        sentences: 0,
        in_document: 0,
    };
    let mut times = StageTimes::default();
    let mut clock = Instant::now();
    let mut lap = || std::mem::replace(&mut clock, Instant::now()).elapsed();
    while !parser.block.is_last {
        reader.next(&mut parser).map_err(named)?;
        times.read += lap();
        parser.parse(input).map_err(named)?;
        times.tokenize += lap();
        let (block, batch) = (&parser.block, &parser.batch);
        out.clear();
        tagging.run(&mut out, block, batch, place, &mut |_| {});
        times.print += lap();
        place.sentences += batch.sentences;
        place.in_document = place.sentences;
        times.tokens += batch.tokens.len() as u64;
        times.text_bytes += block.end as u64;
        times.output_bytes += out.len() as u64;
    }
    times.tag = tagging.tagging_time.unwrap_or_default();
    times.print = times.print.saturating_sub(times.tag);
    Ok(times)
}

//! Takes the measurements of `vollform bench`. Each starts with a new cache of word types.

use std::hint::black_box;
use std::io;
use std::time::{Duration, Instant};

use anyhow::{anyhow, ensure};
use vollform_corpus::{
    Error, Format, JobSource, Observer, Options, Plan, for_each_form, time_stages,
};
use vollform_runtime::analysis::{self, Readings};
use vollform_runtime::tagger::{Algorithm, InstructionSet, Tagger};

use super::report::{BenchReport, PipelineRun, StageTime};
use super::text::BenchText;
use crate::cli::tagger_options::TaggerOptions;

/// The stages that may be slow run on about this many tokens at most.
const SLICE_TOKENS: usize = 200_000;
/// They stop early once they have taken this long and done [`FEWEST_TOKENS`].
const PATIENCE: Duration = Duration::from_secs(2);
const FEWEST_TOKENS: u64 = 1000;
/// Where a text has no stops, a sentence ends after this many tokens.
const LONGEST_SENTENCE: usize = 100;

pub fn all(
    options: &TaggerOptions,
    text: &BenchText,
    threads: usize,
) -> anyhow::Result<BenchReport> {
    let clock = Instant::now();
    let tagger = options.load()?;
    black_box(tagger.worker().tag(["Der", "Zug", "kam", "an", "."]).len());
    let start_up = clock.elapsed();

    // The path may be that of a copy, which means nothing to the user.
    let path = text.path.display().to_string();
    let named = |error: Error| anyhow!(error.to_string().replacen(&path, &text.name, 1));

    // A process's peak memory only grows, so these come first, and fewest threads first.
    let counts = (0..).map(|power| 1 << power).take_while(|&n| n < threads);
    let runs = counts.chain([threads]).map(|n| run(&tagger, text, n));
    let runs = runs.collect::<Result<_, _>>().map_err(named)?;

    let source = JobSource::File(text.path.clone());
    let times =
        time_stages(&tagger, &Options::new(Format::Tsv), text.input, source).map_err(named)?;
    ensure!(times.tokens > 0, "{}: there is no text in it", text.name);
    let whole = [
        ("read", times.read),
        ("tokenise", times.tokenize),
        ("tag", times.tag),
        ("output", times.print),
    ];
    let (cache_misses, slice) = misses_and_slice(&tagger, text).map_err(named)?;
    Ok(BenchReport {
        name: text.name.clone(),
        tokens: times.tokens,
        bytes: times.text_bytes,
        algorithm: tagger.algorithm().as_str(),
        instructions: InstructionSet::best().name(),
        start_up,
        cache_misses,
        stages: Vec::from(whole.map(|(name, time)| StageTime::new(name, times.tokens, time))),
        parts: parts(&tagger, &slice),
        runs,
    })
}

struct Failure(Option<Error>);

impl Observer for Failure {
    fn failure(&mut self, error: Error) {
        self.0 = Some(error);
    }
}

/// What `vollform tag --format tsv` does, with the output thrown away.
fn run(tagger: &Tagger, text: &BenchText, threads: usize) -> Result<PipelineRun, Error> {
    let options = Options {
        threads,
        ..Options::new(Format::Tsv)
    };
    let source = JobSource::File(text.path.clone());
    let name = text.path.to_string_lossy();
    let plan = Plan::single(source, &name, text.input, io::sink());
    let mut failure = Failure(None);
    let clock = Instant::now();
    vollform_corpus::run(tagger, &options, plan, &mut failure)?;
    let run = PipelineRun {
        threads,
        time: clock.elapsed(),
        peak_bytes: peak_bytes(),
    };
    failure.0.map_or(Ok(run), Err)
}

/// The most memory that this process has had resident, where the system is Linux.
fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|l| l.strip_prefix("VmHWM:"))?;
    Some(line.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}

/// The cache misses of the whole text, and its first sentences. Every stop ends a sentence.
fn misses_and_slice(tagger: &Tagger, text: &BenchText) -> Result<(u64, Vec<Vec<String>>), Error> {
    let mut worker = tagger.worker();
    let (mut slice, mut kept) = (Vec::new(), 0);
    let mut finish = |sentence: Vec<String>| {
        worker.tag(sentence.iter().map(String::as_str));
        if kept < SLICE_TOKENS {
            kept += sentence.len();
            slice.push(sentence);
        }
    };
    let mut sentence = Vec::new();
    for_each_form(
        std::slice::from_ref(&text.path),
        None,
        tagger.lexicon(),
        |form| {
            sentence.push(form.to_owned());
            if matches!(form, "." | "!" | "?") || sentence.len() == LONGEST_SENTENCE {
                finish(std::mem::take(&mut sentence));
            }
        },
    )?;
    finish(sentence);
    Ok((worker.cache_misses(), slice))
}

/// Times `work` on each sentence, or on the first ones only if it is slow.
fn timed(name: &'static str, slice: &[Vec<String>], mut work: impl FnMut(&[String])) -> StageTime {
    let (clock, mut tokens) = (Instant::now(), 0);
    for sentence in slice {
        work(sentence);
        tokens += sentence.len() as u64;
        if tokens >= FEWEST_TOKENS && clock.elapsed() > PATIENCE {
            break;
        }
    }
    StageTime::new(name, tokens, clock.elapsed())
}

/// Both ways to find a listed word, with no cache, and each algorithm.
fn parts(tagger: &Tagger, slice: &[Vec<String>]) -> Vec<StageTime> {
    let mut readings = Readings::default();
    let lookups = [("transducer lookup", false), ("root-based analysis", true)];
    let lookups = lookups.map(|(name, via_roots)| {
        let options = analysis::Options {
            via_roots,
            ..analysis::Options::LISTED
        };
        timed(name, slice, |forms| {
            for form in forms {
                let lexicon = tagger.lexicon();
                lexicon.analyze_into(form, options, black_box(&mut readings));
            }
        })
    });
    let algorithms = Algorithm::ALL.iter().map(|&algorithm| {
        let mut worker = tagger.clone().with_algorithm(algorithm).worker();
        timed(algorithm.as_str(), slice, |forms| {
            black_box(worker.tag(forms.iter().map(String::as_str)).len());
        })
    });
    lookups.into_iter().chain(algorithms).collect()
}

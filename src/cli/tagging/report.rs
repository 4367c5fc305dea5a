//! Runs the tagging pipeline, and shows its warnings, failures, progress and summary on
//! standard error.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use anyhow::bail;
use indicatif::{HumanCount, HumanDuration, ProgressBar, ProgressStyle};
use vollform_corpus::{Error, Notice, Observer, Options, Output, Plan, Remark, Totals};

use crate::cli::guard::Guard;
use crate::cli::lexicon_options::LexiconOptions;
use crate::cli::tagger_options::TaggerOptions;

/// A run that ends sooner shows no bar.
const BAR_DELAY: Duration = Duration::from_millis(300);
/// Only so many files are named for not being UTF-8, as in an old corpus that may be all of them.
const LEGACY_NOTES: u64 = 5;

/// How much is said. Each level includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verbosity {
    Errors,
    Warnings,
    /// Progress and the summary too, if standard error is a terminal.
    Usual,
    Summary,
}

/// What a run does with its sentences, and the options that say with what.
#[derive(Clone, Copy)]
pub enum Work<'a> {
    Tag(&'a TaggerOptions),
    Split(&'a LexiconOptions),
}

struct Reporter {
    verbosity: Verbosity,
    start: Instant,
    size: Option<u64>,
    wants_bar: bool,
    bar: Option<ProgressBar>,
    legacy_files: u64,
    /// Whether the user has said that the input is Latin-1, so that it needs no note.
    expects_legacy: bool,
    is_tagging: bool,
    /// The failure of a run with one input is the run's own error.
    has_one_input: bool,
    failure: Option<Error>,
}

fn counted(count: u64, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        HumanCount(count),
        if count == 1 { "" } else { "s" }
    )
}

impl Reporter {
    fn say(&self, message: std::fmt::Arguments<'_>) {
        // A closed standard error is no reason to give up the run.
        let print = || drop(writeln!(io::stderr(), "vollform: {message}"));
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    fn rate(&self, totals: &Totals) -> HumanCount {
        HumanCount((totals.tokens as f64 / self.start.elapsed().as_secs_f64()) as u64)
    }

    fn new_bar(&self) -> ProgressBar {
        let (bar, template) = match self.size {
            Some(size) => (
                ProgressBar::new(size),
                "{wide_bar} {decimal_bytes} of {decimal_total_bytes}, {msg}",
            ),
            None => (ProgressBar::no_length(), "{decimal_bytes}, {msg}"),
        };
        bar.with_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
        )
    }

    fn summary(&self, totals: &Totals, skipped: u64) {
        let files = match (totals.files, skipped) {
            (1, 0) => String::new(),
            (files, 0) => format!(" of {} files", HumanCount(files)),
            (files, _) => format!(
                " of {} files ({} more were finished)",
                HumanCount(files),
                HumanCount(skipped)
            ),
        };
        let share = 100.0 * totals.guessed as f64 / totals.tokens.max(1) as f64;
        let guessed = match self.is_tagging {
            true => format!(", {share:.1} % guessed"),
            false => String::new(),
        };
        self.say(format_args!(
            "{} in {}{files}, {:.2} s, {} tokens/s{guessed}",
            counted(totals.tokens, "token"),
            counted(totals.sentences, "sentence"),
            self.start.elapsed().as_secs_f64(),
            self.rate(totals),
        ));
    }
}

impl Observer for Reporter {
    fn progress(&mut self, totals: &Totals) {
        if self.wants_bar && self.bar.is_none() && self.start.elapsed() >= BAR_DELAY {
            self.bar = Some(self.new_bar().with_position(totals.bytes));
        }
        if let Some(bar) = &self.bar {
            let left = self.size.filter(|_| totals.bytes > 0).map(|size| {
                let share = size.saturating_sub(totals.bytes) as f64 / totals.bytes as f64;
                format!(
                    ", {} left",
                    HumanDuration(self.start.elapsed().mul_f64(share))
                )
            });
            bar.set_message(format!(
                "{} tokens/s{}",
                self.rate(totals),
                left.unwrap_or_default()
            ));
            bar.set_position(totals.bytes);
        }
    }

    fn notice(&mut self, file: &str, notice: &Notice) {
        let is_legacy = notice.remark == Remark::LegacyEncoding;
        if is_legacy && self.expects_legacy {
            return;
        }
        self.legacy_files += u64::from(is_legacy);
        if self.verbosity != Verbosity::Errors && (!is_legacy || self.legacy_files <= LEGACY_NOTES)
        {
            let kind = if is_legacy { "note" } else { "warning" };
            self.say(format_args!("{kind}: {file}: {notice}"));
        }
    }

    fn failure(&mut self, error: Error) {
        match self.has_one_input {
            true => self.failure = Some(error),
            false => self.say(format_args!("{error}")),
        }
    }
}

/// Runs `plan`. It is an error if any file was given up.
pub fn run(
    work: Work<'_>,
    options: &Options,
    plan: Plan<'_>,
    guard: Guard,
    verbosity: Verbosity,
) -> anyhow::Result<()> {
    guard.allow(&plan)?;
    let (lexicon, tagger) = match work {
        Work::Tag(tagger) => {
            let tagger = tagger.load()?;
            (tagger.lexicon().clone(), Some(tagger))
        }
        Work::Split(lexicon) => (lexicon.load()?, None),
    };
    let is_piped = matches!(plan.output, Output::Stream(_));
    let shows_output = is_piped && io::stdout().is_terminal();
    let is_watched = verbosity >= Verbosity::Usual && io::stderr().is_terminal() && !shows_output;
    let skipped = plan.skipped.len() as u64;
    let mut report = Reporter {
        verbosity,
        start: Instant::now(),
        size: plan.size,
        wants_bar: is_watched,
        bar: None,
        legacy_files: 0,
        expects_legacy: options.tree_tagger.latin1,
        is_tagging: tagger.is_some(),
        has_one_input: plan.jobs.len() == 1,
        failure: None,
    };
    let result = match &tagger {
        Some(tagger) => vollform_corpus::run(tagger, options, plan, &mut report),
        None => vollform_corpus::split(&lexicon, options, plan, &mut report),
    };
    let was_long = report
        .bar
        .take()
        .inspect(ProgressBar::finish_and_clear)
        .is_some();
    let totals = match result {
        Err(error) if error.is_closed_pipe() => return Ok(()),
        result => result?,
    };
    if let Some(error) = report.failure {
        return Err(error.into());
    }
    if report.legacy_files > LEGACY_NOTES && verbosity != Verbosity::Errors {
        report.say(format_args!(
            "note: {} files in all were read as Windows-1252",
            report.legacy_files
        ));
    }
    if verbosity == Verbosity::Summary || is_watched && (was_long || !is_piped) {
        report.summary(&totals, skipped);
    }
    if totals.failed > 0 {
        bail!(
            "{} of {} files could not be {}",
            totals.failed,
            totals.failed + totals.files,
            if tagger.is_some() { "tagged" } else { "split" }
        );
    }
    Ok(())
}

//! The options of `vollform bench`.

use std::path::PathBuf;

use super::measure;
use super::text::BenchText;
use crate::cli::guard::Guard;
use crate::cli::tagger_options::{TaggerOptions, all_cores};

/// On fewer tokens than this, filling the cache takes most of the time.
const ENOUGH_TOKENS: u64 = 1_000_000;

#[derive(Clone, Copy, clap::ValueEnum)]
enum BenchFormat {
    /// Aligned tables
    Table,
    /// One object
    Json,
}

/// Measure each stage's speed on your text and your machine
#[derive(clap::Args)]
#[command(after_help = "\
Use some megabytes of text that does not repeat itself, on an idle machine.

Examples:
  vollform bench roman.txt
  vollform bench --format json --threads 4 korpus.txt.zst")]
pub struct BenchCommand {
    /// A file that `vollform tag` reads [default: piped input, else a short built-in text]
    file: Option<PathBuf>,

    /// What to print
    #[arg(long, default_value = "table")]
    format: BenchFormat,

    /// The most threads to try [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    #[command(flatten)]
    tagger: TaggerOptions,
}

impl BenchCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let stdout = guard.stdout()?;
        let text = BenchText::open(self.file.as_deref())?;
        let threads = self.threads.map_or_else(all_cores, usize::from);
        let report = measure::all(&self.tagger, &text, threads)?;
        if report.tokens < ENOUGH_TOKENS {
            eprintln!(
                "vollform: warning: {} has only {} tokens, so these figures say little about \
                 throughput; give a file of a million or more",
                text.name, report.tokens
            );
        }
        stdout.write_all(match self.format {
            BenchFormat::Table => report.table(),
            BenchFormat::Json => format!("{}\n", report.json()),
        })
    }
}

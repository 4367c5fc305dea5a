//! `vollform bench`.

mod measure;
mod report;

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use tempfile::NamedTempFile;
use vollform_corpus::Input;

use super::guard::Guard;
use super::tagger_options::TaggerOptions;

const SAMPLE: &str = include_str!("sample.txt");
/// On fewer tokens than this, filling the cache takes most of the time.
const ENOUGH_TOKENS: u64 = 1_000_000;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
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
    format: Format,

    /// The most threads to try [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,

    #[command(flatten)]
    tagger: TaggerOptions,
}

/// A text that can be read several times.
struct Text {
    name: String,
    path: PathBuf,
    input: Input,
    _copy: Option<NamedTempFile>,
}

impl Text {
    fn open(file: Option<&Path>) -> anyhow::Result<Self> {
        match file {
            Some(path) if path.as_os_str() == "-" => Self::copy("standard input", io::stdin()),
            Some(path) => Self::of_path(path),
            None => {
                if !io::stdin().is_terminal() {
                    let piped = Self::copy("standard input", io::stdin())?;
                    if fs::metadata(&piped.path)?.len() > 0 {
                        return Ok(piped);
                    }
                }
                Self::copy("the built-in text", SAMPLE.as_bytes())
            }
        }
    }

    fn of_path(path: &Path) -> anyhow::Result<Self> {
        let name = path.display().to_string();
        if path.is_dir() {
            bail!("{name}: this is a folder; name one file");
        }
        let file = File::open(path).context(name.clone())?;
        if !path.is_file() {
            return Self::copy(&name, file);
        }
        Ok(Self {
            name,
            path: path.into(),
            input: Input::of_path(path),
            _copy: None,
        })
    }

    fn copy(name: &str, mut reader: impl Read) -> anyhow::Result<Self> {
        let copy = NamedTempFile::new()
            .and_then(|mut copy| io::copy(&mut reader, &mut copy).map(|_| copy))
            .with_context(|| format!("cannot copy {name} to a temporary file"))?;
        Ok(Self {
            name: name.into(),
            path: copy.path().into(),
            input: Input::Text,
            _copy: Some(copy),
        })
    }
}

impl BenchCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let stdout = guard.stdout()?;
        let text = Text::open(self.file.as_deref())?;
        let cores = std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let threads = self.threads.map_or(cores, usize::from);
        let report = measure::all(&self.tagger, &text, threads)?;
        if report.tokens < ENOUGH_TOKENS {
            eprintln!(
                "vollform: warning: {} has only {} tokens, so these figures say little about \
                 throughput; give a file of a million or more",
                text.name, report.tokens
            );
        }
        stdout.write_all(match self.format {
            Format::Table => report.table(),
            Format::Json => format!("{}\n", report.json()),
        })
    }
}

//! `vollform build` compiles a lexicon source folder into the artifact that `--artifact` opens.

use std::path::PathBuf;

use vollform_build_lexicon::{SourceFolder, compile};

use crate::cli::guard::Guard;
use crate::cli::output_name::Content;

/// Compile a lexicon source folder into an artifact
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  vollform build lexicon-src -o my.lexicon\n  vollform analyze --artifact my.lexicon Häusern"
)]
pub struct BuildCommand {
    /// The source folder
    #[arg(value_name = "DIR", default_value = "lexicon-src")]
    folder: PathBuf,

    /// The artifact to write; an old one stays as it is if the source has errors
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,

    /// The number of threads [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<std::num::NonZeroUsize>,
}

impl BuildCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let guard = guard.reading_sources([&self.folder]);
        let destination = guard.output_of(Content::Binary, Some(&self.output))?;
        let source = SourceFolder::read(&self.folder)?;
        let threads = self.threads.map_or(0, usize::from);
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads);
        let artifact = pool.build()?.install(|| compile(&source))?;
        destination.write_all(&artifact)?;
        let megabytes = artifact.len() as f64 / 1e6;
        eprintln!("{}: {megabytes:.1} MB", self.output.display());
        Ok(())
    }
}

//! `vollform build`

use std::path::PathBuf;

use anyhow::ensure;
use vollform_build_lexicon::{Source, compile, write_atomically};

/// Compile a lexicon source folder into an artifact
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  vollform build lexicon-src -o my.lexicon\n  vollform analyze --artifact my.lexicon Häusern"
)]
pub struct Arguments {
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

impl Arguments {
    pub fn run(self) -> anyhow::Result<()> {
        let source = Source::read(&self.folder)?;
        if let Ok(output) = self.output.canonicalize() {
            let mut files = source.files.iter().map(|file| self.folder.join(&file.0));
            let is_source = files.any(|file| file.canonicalize().is_ok_and(|file| file == output));
            ensure!(
                !is_source,
                "{}: this is a source file; choose another output",
                self.output.display()
            );
        }
        let threads = self.threads.map_or(0, usize::from);
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()?;
        let artifact = pool.install(|| compile(&source))?;
        write_atomically(&self.output, &artifact)?;
        eprintln!(
            "{}: {:.1} MB",
            self.output.display(),
            artifact.len() as f64 / 1e6
        );
        Ok(())
    }
}

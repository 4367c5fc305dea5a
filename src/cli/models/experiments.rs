//! `vollform experiments` reruns the Morphy paper on a labelled corpus, and fills a folder with the
//! tables and plots.

use std::path::PathBuf;

use vollform_train::experiments::{self, ExperimentOptions, Findings};
use vollform_train::labelled::{LabelledSentence, normalise};

use super::corpora::{self, CorpusOptions};
use crate::cli::guard::Guard;
use crate::cli::lexicon_options::LexiconOptions;

/// Rerun the experiments of the Morphy paper on a tagged corpus, with plots
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vollform experiments de_gsd-ud-train.conllu -o results
  vollform experiments --max-tokens 20000 --test de_gsd-ud-dev.conllu de_gsd-ud-train.conllu -o results")]
pub struct ExperimentsCommand {
    /// Labelled files or folders: CoNLL-U, or tab-separated form, tag, lemma and features
    #[arg(required = true, value_name = "CORPUS")]
    corpora: Vec<PathBuf>,
    /// The folder for the tables and plots
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// Test on this corpus, not on a part of the others
    #[arg(long, value_name = "CORPUS")]
    test: Option<PathBuf>,
    /// Where the learning curve ends, if the corpus is that large
    #[arg(long, value_name = "N", default_value_t = 1_000_000, value_parser = clap::value_parser!(u32).range(1000..))]
    max_tokens: u32,
    /// The same seed and input give the same results
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    corpus_options: CorpusOptions,
    #[command(flatten)]
    lexicon: LexiconOptions,
}

impl ExperimentsCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        self.corpus_options.with_threads(|| {
            let read = corpora::files(&[&self.corpora, self.test.as_slice()].concat())?;
            let files = guard.reading(read).folder(&self.output, &Findings::FILES)?;
            let lexicon = self.lexicon.load()?;
            let corpus = self.read(&self.corpora)?;
            let test = self.test.clone().map(|path| self.read(&[path]));
            let test = test.transpose()?;
            let options = ExperimentOptions {
                seed: self.seed,
                max_tokens: self.max_tokens as usize,
            };
            let mut progress = |tokens| eprintln!("Training on {tokens} tokens.");
            let results = experiments::run(corpus, test, &lexicon, options, &mut progress)?;
            for (file, content) in files.into_iter().zip(results.contents()) {
                file.write_all(content)?;
            }
            let page = self.output.join(Findings::FILES[0]);
            eprintln!("Wrote {} and the plots beside it.", page.display());
            Ok(())
        })
    }

    fn read(&self, paths: &[PathBuf]) -> anyhow::Result<Vec<LabelledSentence>> {
        let mut sentences = self.corpus_options.read_all(paths)?;
        normalise(&mut sentences);
        Ok(sentences)
    }
}

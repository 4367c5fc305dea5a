//! How `train`, `eval` and `experiments` find and read labelled text.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, ensure};
use vollform_corpus::files::walk;
use vollform_corpus::{Encoding, extension};
use vollform_runtime::tagset::Tagset;
use vollform_train::labelled::{self, LabelledSentence};

/// The extensions of the files that a folder stands for.
const EXTENSIONS: [&str; 4] = ["conllu", "conll09", "tsv", "vrt"];

#[derive(clap::Args)]
pub struct CorpusOptions {
    /// The tag set of the corpora: stts, upos, small or large [default: recognised in each file]
    #[arg(long)]
    tagset: Option<Tagset>,
    /// The corpora's encoding, such as utf-16le or iso-8859-15 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// Threads to use [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
}

impl CorpusOptions {
    /// Runs `work` with as many threads as were asked for.
    pub fn with_threads(
        &self,
        work: impl FnOnce() -> anyhow::Result<()> + Send,
    ) -> anyhow::Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.build().context("cannot start threads")?.install(work)
    }

    /// The text of a file, unpacked and decoded as `tag` does it, with the same warnings.
    pub fn read_text(&self, path: &Path) -> anyhow::Result<String> {
        let (text, notices) = vollform_corpus::read_text(path, self.encoding)?;
        notices.iter().for_each(|notice| warn(path, notice));
        Ok(text)
    }

    /// The sentences of all files and folders in `paths`.
    pub fn read_all(&self, paths: &[PathBuf]) -> anyhow::Result<Vec<LabelledSentence>> {
        let mut sentences = Vec::new();
        for file in files(paths)? {
            sentences.append(&mut self.read(&file)?);
        }
        Ok(sentences)
    }

    /// The sentences of one file, which must label some token.
    pub fn read(&self, path: &Path) -> anyhow::Result<Vec<LabelledSentence>> {
        let sentences = labelled::parse(&self.read_text(path)?, self.tagset, |w| warn(path, w))
            .map_err(|e| anyhow!("{}:{}: {}", path.display(), e.line, e.message))?;
        ensure!(
            tagset_of(&sentences).is_some(),
            "{}: no token has a tag; give CoNLL-U, or a form and a tag on each line",
            path.display()
        );
        Ok(sentences)
    }
}

fn warn(path: &Path, warning: impl std::fmt::Display) {
    eprintln!("vollform: warning: {}: {warning}", path.display());
}

/// The tag set in which a file was read.
pub fn tagset_of(sentences: &[LabelledSentence]) -> Option<Tagset> {
    let mut tokens = sentences.iter().flat_map(|s| &s.tokens);
    tokens.find_map(|token| token.tagset)
}

/// The paths, with the corpus files of each folder and its subfolders in its place.
pub fn files(paths: &[PathBuf]) -> anyhow::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        let before = files.len();
        for found in walk(path, None) {
            let is_corpus = extension(&found.path).is_some_and(|e| EXTENSIONS.contains(&&*e));
            // A folder that cannot be listed may hold corpora, so it is an error too.
            if is_corpus || !path.is_dir() || found.path.is_dir() {
                (found.metadata).with_context(|| found.path.display().to_string())?;
                files.push(found.path);
            }
        }
        ensure!(
            files.len() > before,
            "{}: the folder has no .conllu, .conll09, .tsv or .vrt file",
            path.display()
        );
    }
    Ok(files)
}

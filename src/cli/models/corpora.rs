//! What the commands that read labelled text share.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use vollform_runtime::tagset::Tagset;
use vollform_train::labelled::{self, Sentence};

#[derive(clap::Args)]
pub struct CorpusOptions {
    /// The tag set of the corpora: stts, upos, small or large [default: recognised in each file]
    #[arg(long)]
    tagset: Option<Tagset>,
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

    /// The sentences of one file, which must label some token.
    pub fn read(&self, path: &Path) -> anyhow::Result<Vec<Sentence>> {
        let sentences = labelled::read(path, self.tagset)?;
        ensure!(
            tagset_of(&sentences).is_some(),
            "{}: no token has a tag; give CoNLL-U, or a form and a tag on each line",
            path.display()
        );
        Ok(sentences)
    }
}

/// The tag set in which a file was read.
pub fn tagset_of(sentences: &[Sentence]) -> Option<Tagset> {
    sentences
        .iter()
        .flat_map(|s| &s.tokens)
        .find_map(|token| token.tagset)
}

/// The paths, with the corpus files of each folder in its place.
pub fn files(paths: &[PathBuf]) -> anyhow::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let entries = path
            .read_dir()
            .and_then(|entries| entries.map(|e| Ok(e?.path())).collect());
        let mut inside: Vec<PathBuf> = entries.with_context(|| path.display().to_string())?;
        inside.retain(|path| is_corpus(path));
        inside.sort();
        ensure!(
            !inside.is_empty(),
            "{}: the folder has no .conllu, .tsv or .vrt file",
            path.display()
        );
        files.append(&mut inside);
    }
    Ok(files)
}

fn is_corpus(path: &Path) -> bool {
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let name = name.trim_end_matches(".gz").trim_end_matches(".zst");
    !name.starts_with('.')
        && [".conllu", ".tsv", ".vrt"]
            .iter()
            .any(|end| name.ends_with(end))
}

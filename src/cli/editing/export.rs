//! `vollform export` writes out what a lexicon artifact holds: the source folder that it was compiled
//! from, or every form with its readings.

use std::fs;
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, bail};
use vollform_runtime::tagset::Tagset;

use crate::cli::guard::{Guard, resolve};
use crate::cli::lexicon_options::LexiconOptions;
use crate::cli::output_name::Content;

/// Write out the lexicon's source for editing, or its full-form list
#[derive(clap::Args)]
#[command(after_help = "Examples:
  vollform export source -o lexicon-src
  vollform export forms -o forms.tsv")]
pub struct ExportCommand {
    /// What to export
    what: Exported,

    /// A new folder for the source [default: lexicon-src], or a file for the forms [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,

    /// The tag set of the forms: stts, upos, small or large
    #[arg(long, default_value = "stts")]
    tagset: Tagset,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Exported {
    /// The folder that `vollform build` compiles
    Source,
    /// Every reading of every listed form, as TSV: form, tag, lemma, features
    Forms,
}

impl ExportCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        match self.what {
            Exported::Source => self.source(),
            Exported::Forms => self.forms(&guard),
        }
    }

    fn forms(&self, guard: &Guard) -> anyhow::Result<()> {
        let destination = guard.output_of(Content::Tsv, self.output.as_deref())?;
        let lexicon = self.lexicon.load()?;
        destination.write(|out| {
            for (form, readings) in lexicon.forms() {
                for (lemma, tag) in super::diff::rows(&readings) {
                    let name = self.tagset.display(tag);
                    writeln!(out, "{form}\t{name}\t{lemma}\t{}", tag.features())?;
                }
            }
            Ok(())
        })
    }

    fn source(&self) -> anyhow::Result<()> {
        if !self.lexicon.user_lexicon.is_empty() {
            bail!(
                "a user lexicon is no part of the source; copy its entries into the exported folder"
            );
        }
        let folder = self.output.as_deref().unwrap_or(Path::new("lexicon-src"));
        // A folder with nothing in it cannot hold an input.
        let (name, folder) = (folder.display(), resolve(folder));
        if fs::read_dir(&folder).map_or(folder.exists(), |mut items| items.next().is_some()) {
            bail!("{name}: exists already; name a new or empty folder with -o");
        }
        let files = self.lexicon.load()?.source_files()?;
        write_folder(&folder, &files).with_context(|| name.to_string())?;
        eprintln!("{name}: {} files", files.len());
        Ok(())
    }
}

/// Writes to a temporary folder first, so that a full disk leaves no half of a source behind.
fn write_folder(folder: &Path, files: &[(String, String)]) -> anyhow::Result<()> {
    let parent = folder.parent().filter(|_| !folder.is_dir());
    let parent = parent.unwrap_or(folder);
    fs::create_dir_all(parent)?;
    let staging = tempfile::tempdir_in(parent)?;
    for (name, text) in files {
        let mut parts = Path::new(name).components();
        if !parts.all(|part| matches!(part, Component::Normal(_))) {
            bail!("the artifact names the file {name:?}, which would lie outside the folder");
        }
        let path = staging.path().join(name);
        fs::create_dir_all(path.parent().unwrap_or(staging.path()))?;
        fs::write(path, text)?;
    }
    fs::create_dir_all(folder)?;
    for item in fs::read_dir(staging.path())? {
        let item = item?;
        fs::rename(item.path(), folder.join(item.file_name()))?;
    }
    Ok(())
}

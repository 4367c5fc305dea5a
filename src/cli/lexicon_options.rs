//! The options that choose the lexicon: an artifact or the built-in one, and user lexicons on top.

use std::path::{Path, PathBuf};

use vollform_runtime::lexicon::Lexicon;

use crate::builtin::lexicon::{complete, load};

#[derive(Clone, Debug, Default, clap::Args)]
pub struct LexiconOptions {
    /// A compiled lexicon to use in place of the built-in one
    ///
    /// The file is mapped into memory. If another program truncates it during the run, as copying
    /// over it does, the system kills vollform with SIGBUS. `vollform build` replaces it safely.
    #[arg(long, value_name = "FILE")]
    pub artifact: Option<PathBuf>,

    /// A file of entries to add or suppress; may be given several times
    #[arg(long, value_name = "FILE")]
    pub user_lexicon: Vec<PathBuf>,
}

impl LexiconOptions {
    pub fn load(&self) -> anyhow::Result<Lexicon> {
        self.with_user_lexicons(match &self.artifact {
            Some(path) => complete(Lexicon::open(path)?),
            None => load(),
        })
    }

    pub fn with_user_lexicons(&self, base: Lexicon) -> anyhow::Result<Lexicon> {
        let mut paths = self.user_lexicon.iter();
        Ok(paths.try_fold(base, |lexicon, path| lexicon.with_user_lexicon(path))?)
    }

    /// Drops `file` from the user lexicons, however it is spelt, for a command that reads it itself.
    pub fn leave_out(&mut self, file: &Path) {
        let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.to_owned());
        self.user_lexicon.retain(|path| real(path) != real(file));
    }
}

//! The options that choose the lexicon.

use std::path::PathBuf;

use vollform_runtime::analysis::Lexicon;

#[derive(Clone, Debug, Default, clap::Args)]
pub struct LexiconOptions {
    /// A compiled lexicon to use in place of the built-in one
    #[arg(long, value_name = "FILE")]
    pub artifact: Option<PathBuf>,

    /// A file of entries to add or suppress; may be given several times
    #[arg(long, value_name = "FILE")]
    pub user_lexicon: Vec<PathBuf>,
}

impl LexiconOptions {
    pub fn load(&self) -> anyhow::Result<Lexicon> {
        let mut lexicon = match &self.artifact {
            Some(path) => Lexicon::open(path)?,
            None => crate::builtin::lexicon::load(),
        };
        for path in &self.user_lexicon {
            lexicon = lexicon.with_user_lexicon(path)?;
        }
        Ok(lexicon)
    }
}

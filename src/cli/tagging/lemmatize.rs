//! `vollform lemmatize` prints the lemmas of each sentence on one line.
//!
//! *Die Züge kamen an* gives *der Zug ankommen*.

use vollform_corpus::{Format, Options};

use super::options::TaggingOptions;
use super::report::Work;
use crate::cli::guard::Guard;
use crate::cli::tagger_options::TaggerOptions;

/// Print one sentence of lemmas a line, with separated particles joined to their verbs
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'Die Züge kamen pünktlich an.' | vollform lemmatize
  vollform lemmatize --input lines saetze.txt -o lemmata.txt")]
pub struct LemmatizeCommand {
    #[command(flatten)]
    corpus: TaggingOptions,

    #[command(flatten)]
    tagger: TaggerOptions,
}

impl LemmatizeCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        self.corpus
            .run(Work::Tag(&self.tagger), Options::new(Format::Lemmas), guard)
    }
}

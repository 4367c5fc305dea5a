//! `vollform sentences` prints each sentence of a text on one line, and does not tag it.
//!
//! *Sie kam am 3. Mai. Es regnete.* gives two lines.

use vollform_corpus::{Format, Options};

use super::options::TaggingOptions;
use super::report::Work;
use crate::cli::guard::Guard;
use crate::cli::lexicon_options::LexiconOptions;
use crate::cli::output_name::Content;

/// Print one sentence a line, without tagging
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'Sie kam am 3. Mai. Es regnete.' | vollform sentences
  vollform sentences --tokens roman.txt -o saetze.txt")]
pub struct SentencesCommand {
    /// Put a space between all tokens
    #[arg(long)]
    tokens: bool,

    #[command(flatten)]
    corpus: TaggingOptions,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

impl SentencesCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let format = match self.tokens {
            true => Format::TokenLines,
            false => Format::SentenceLines,
        };
        self.corpus.format(None, &[(format, Content::Text)])?;
        let work = Work::Split(&self.lexicon);
        self.corpus.run(work, Options::new(format), guard)
    }
}

//! `vollform split`

use super::word_list::{Destination, WordList};
use crate::cli::lexicon_options::LexiconOptions;

/// Split compounds into the lemmas of their parts
///
/// Each row has the word and then its parts, separated by tabs. A word that is no compound has
/// one part: its lemma.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  vollform split Hühnerfutterbeutel\n  vollform split --all Staubecken"
)]
pub struct Arguments {
    #[command(flatten)]
    words: WordList,

    /// Print one row for each possible split, the best first
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    destination: Destination,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

impl Arguments {
    pub fn run(self) -> anyhow::Result<()> {
        let lexicon = self.lexicon.load()?;
        let answer = |word: &str, out: &mut String| {
            let splits = if self.all {
                lexicon.splits(word)
            } else {
                vec![lexicon.split(word)]
            };
            for parts in splits {
                out.extend([word, "\t", &parts.join("\t"), "\n"]);
            }
        };
        self.destination.write(|out| self.words.answer(out, answer))
    }
}

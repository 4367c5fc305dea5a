//! `vollform split` prints the parts of each compound.
//!
//! *Hühnerfutter* gives *Huhn* and *Futter*.

use super::word_list::WordList;
use crate::cli::guard::{Guard, OutputOption};
use crate::cli::lexicon_options::LexiconOptions;
use crate::cli::output_name::Content;

/// Split compounds into the lemmas of their parts
///
/// Each row has the word and then its parts, separated by tabs. A word that is no compound has
/// one part: its lemma.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  vollform split Hühnerfutterbeutel\n  vollform split --all Staubecken"
)]
pub struct SplitCommand {
    #[command(flatten)]
    words: WordList,

    /// Print one row for each possible split, the best first
    #[arg(long)]
    all: bool,

    #[command(flatten)]
    destination: OutputOption,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

impl SplitCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let destination = self.destination.open(&guard, Content::Tsv)?;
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
        destination.write(|out| self.words.answer(out, answer))
    }
}

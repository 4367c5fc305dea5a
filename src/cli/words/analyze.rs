//! `vollform analyze`

use std::io::{self, Write};

use vollform_runtime::analysis::{Options, Readings};
use vollform_runtime::tagset::Tagset;

use super::word_list::for_each_word;
use crate::cli::lexicon_options::LexiconOptions;

/// List every reading of each word
#[derive(clap::Args)]
#[command(after_help = "Example:\n  vollform analyze Bauernhäusern einnahm")]
pub struct Arguments {
    /// The words [default: one to a line from standard input]
    #[arg(value_name = "WORD")]
    words: Vec<String>,

    /// Leave out the ending guesser
    #[arg(long)]
    no_guess: bool,

    /// The output format
    #[arg(long, value_parser = ["tsv"])]
    format: Option<String>,

    /// The tag set: stts, upos, small or large
    #[arg(long, default_value_t)]
    tagset: Tagset,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

impl Arguments {
    pub fn run(self) -> anyhow::Result<()> {
        let (lexicon, mut readings) = (self.lexicon.load()?, Readings::default());
        let options = Options {
            guess: !self.no_guess,
            ..Options::FULL
        };
        for_each_word(
            &self.words,
            &mut io::BufWriter::new(io::stdout()),
            |word, out| {
                lexicon.analyze_into(word, options, &mut readings);
                readings.hide_far_fetched();
                if readings.is_empty() {
                    let _ = writeln!(out, "{word}\t_\t_\t_\t_\tunknown");
                }
                for group in readings.groups() {
                    for &tag in group.tags {
                        let (name, features) = (self.tagset.display(tag), tag.features());
                        let (lemma, structure, source) =
                            (group.lemma, group.structure, group.source.as_str());
                        let _ = writeln!(
                            out,
                            "{word}\t{name}\t{lemma}\t{features}\t{structure}\t{source}"
                        );
                    }
                }
            },
        )
    }
}

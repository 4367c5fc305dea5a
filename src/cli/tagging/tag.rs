//! `vollform tag` prints each token of a text with its tag, lemma and features.
//!
//! In *Ich meine meine Frau*, the first *meine* is a form of *meinen*, and the second of *mein*.

use std::io::{self, IsTerminal};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vollform_corpus::{Format, Options};
use vollform_runtime::tagset::Tagset;

use super::options::TaggingOptions;
use crate::cli::guard::Guard;

/// Split, tag and lemmatise files, folders or standard input
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'Ich meine meine Frau.' | vollform tag
  vollform tag roman.txt -o roman.conllu.gz
  vollform tag texte/ -o getaggt/ --format vrt --resume
  vollform tag posts.jsonl.zst --text-field body --format jsonl")]
pub struct TagCommand {
    /// What to write [default: by the output's extension, else conllu; on a terminal, table]
    #[arg(long, value_name = "FORMAT")]
    format: Option<Format>,

    /// How to spell tags; small and large are the Morphy paper's
    #[arg(long, value_name = "NAME", default_value_t, value_parser = tagsets())]
    tagset: Tagset,

    /// Add each token's probabilities and runner-up readings
    #[arg(long)]
    confidence: bool,

    #[command(flatten)]
    corpus: TaggingOptions,
}

fn tagsets() -> impl TypedValueParser<Value = Tagset> {
    PossibleValuesParser::new(Tagset::ALL.map(Tagset::as_str))
        .try_map(|name| name.parse::<Tagset>())
}

impl TagCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let format = match (self.format, self.corpus.output()) {
            (Some(format), _) => format,
            (None, Some(path)) => Format::of_path(path).unwrap_or(Format::Conllu),
            (None, None) if io::stdout().is_terminal() => Format::Table,
            (None, None) => Format::Conllu,
        };
        let options = Options {
            tagset: self.tagset,
            confidence: self.confidence,
            ..Options::new(format)
        };
        self.corpus.run(options, guard)
    }
}

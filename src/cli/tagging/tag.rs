//! `vollform tag` prints each token of a text with its tag, lemma and features.
//!
//! In *Ich meine meine Frau*, the first *meine* is a form of *meinen*, and the second of *mein*.

use std::io::{self, IsTerminal};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vollform_corpus::{Format, Options};
use vollform_runtime::tagset::Tagset;

use super::options::TaggingOptions;
use super::report::Work;
use super::table_options::TableOptions;
use crate::cli::guard::Guard;
use crate::cli::output_name::Content;
use crate::cli::tagger_options::TaggerOptions;

/// The values of `--format`, with the default first.
const FORMATS: &[(Format, Content)] = &[
    (Format::Conllu, Content::Conllu),
    (Format::Tsv, Content::Tsv),
    (Format::Csv, Content::Csv),
    (Format::Vrt, Content::Vrt),
    (Format::Jsonl, Content::Jsonl),
    (Format::Table, Content::Text),
];

/// Split, tag and lemmatise files, folders or standard input
#[derive(clap::Args)]
#[command(after_help = "\
Columns:
  document, sentence, position, form, lemma, tag, upos, features, start, end (the usual ones of CSV);
  joined_lemma, byte_start, byte_end, file, tag_confidence, confidence, alternatives;
  a document's title, author and date; a record's fields, as NAME or field:NAME

Examples:
  echo 'Ich meine meine Frau.' | vollform tag
  vollform tag roman.txt -o roman.conllu.gz
  vollform tag umfrage.csv --columns document,Ort,form,lemma,upos -o woerter.csv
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
    table: TableOptions,

    #[command(flatten)]
    corpus: TaggingOptions,

    #[command(flatten)]
    tagger: TaggerOptions,
}

fn tagsets() -> impl TypedValueParser<Value = Tagset> {
    PossibleValuesParser::new(Tagset::ALL.map(Tagset::as_str))
        .try_map(|name| name.parse::<Tagset>())
}

impl TagCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let is_shown = self.corpus.output().is_none() && io::stdout().is_terminal();
        let asked = self.format.or(is_shown.then_some(Format::Table));
        let format = self.corpus.format(asked, FORMATS)?;
        let options = Options {
            tagset: self.tagset,
            confidence: self.confidence,
            table: self.table.shape(format)?,
            ..Options::new(format)
        };
        self.corpus.run(Work::Tag(&self.tagger), options, guard)
    }
}

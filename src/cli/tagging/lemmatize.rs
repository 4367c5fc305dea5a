//! `vollform lemmatize` prints the lemmas of each sentence on one line, or adds them to each record.
//!
//! *Die Züge kamen an* gives *der Zug ankommen*.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use vollform_corpus::{Format, Options};
use vollform_runtime::tag::Upos;

use super::options::TaggingOptions;
use super::report::Work;
use super::table_options::TableOptions;
use crate::cli::guard::Guard;
use crate::cli::output_name::Content;
use crate::cli::tagger_options::TaggerOptions;

#[derive(Clone, Copy, clap::ValueEnum)]
enum LemmaFormat {
    /// One sentence a line
    Text,
    /// A row for each record, with a new column `lemmas`; else for each file, or with --input lines each line
    Csv,
    /// The same as JSON objects, in which `lemmas` is a list
    Jsonl,
}

/// The formats, with the default first.
const FORMATS: &[(Format, Content)] = &[
    (Format::Lemmas, Content::Text),
    (Format::LemmaCsv, Content::Csv),
    (Format::LemmaJsonl, Content::Jsonl),
];

/// Print the lemmas of each sentence or record, with separated particles joined to their verbs
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'Die Züge kamen pünktlich an.' | vollform lemmatize
  vollform lemmatize --input lines saetze.txt -o lemmata.txt
  vollform lemmatize umfrage.xlsx --text-field Antwort --only NOUN,VERB,ADJ -o lemmata.csv")]
pub struct LemmatizeCommand {
    /// What to write [default: by the output's extension, else text]
    #[arg(long, value_name = "FORMAT")]
    format: Option<LemmaFormat>,

    /// Keep only the lemmas with these parts of speech, separated by commas
    #[arg(long, value_name = "UPOS", value_delimiter = ',', ignore_case = true, value_parser = parts_of_speech())]
    only: Vec<Upos>,

    #[command(flatten)]
    table: TableOptions,

    #[command(flatten)]
    corpus: TaggingOptions,

    #[command(flatten)]
    tagger: TaggerOptions,
}

fn parts_of_speech() -> impl TypedValueParser<Value = Upos> {
    PossibleValuesParser::new(Upos::ALL.iter().map(|upos| upos.as_str()))
        .try_map(|name| Upos::from_name(&name.to_ascii_uppercase()).ok_or("no UPOS tag"))
}

impl LemmatizeCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let asked = self.format.map(|format| match format {
            LemmaFormat::Text => Format::Lemmas,
            LemmaFormat::Csv => Format::LemmaCsv,
            LemmaFormat::Jsonl => Format::LemmaJsonl,
        });
        let format = self.corpus.format(asked, FORMATS)?;
        let options = Options {
            only: self.only,
            table: self.table.shape(format)?,
            ..Options::new(format)
        };
        self.corpus.run(Work::Tag(&self.tagger), options, guard)
    }
}

//! `vollform analyze` lists every reading of each word, with no context to choose among them.
//!
//! *Winde* gets readings of the nouns *Wind* and *Winde*.

use vollform_runtime::analysis::{Options, Readings, Source};

use super::rows::{ReadingRow, RowOptions};
use super::word_list::WordList;
use crate::cli::guard::Guard;
use crate::cli::lexicon_options::LexiconOptions;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Via {
    /// Look the whole form up
    Transducer,
    /// Cut endings, undo umlauts and infixes, look the roots up and generate their forms
    Roots,
}

/// List every reading of each word
///
/// The columns are form, tag, lemma, features, structure and source.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  vollform analyze Bauernhäusern einnahm\n  vollform analyze --no-guess --format jsonl < words.txt"
)]
pub struct AnalyzeCommand {
    #[command(flatten)]
    words: WordList,

    /// How to find listed words
    #[arg(long, default_value = "transducer")]
    via: Via,

    /// Leave out the ending guesser
    #[arg(long)]
    no_guess: bool,

    #[command(flatten)]
    rows: RowOptions,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

impl AnalyzeCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let (destination, format) = self.rows.open(&guard)?;
        let lexicon = self.lexicon.load()?;
        let mut readings = Readings::default();
        let mut printer = self.rows.printer(format, &lexicon);
        let header = printer.header(&destination, true);
        let options = Options {
            guess: !self.no_guess,
            via_roots: self.via == Via::Roots,
            ..Options::FULL
        };
        let answer = move |form: &str, out: &mut String| {
            lexicon.analyze_into(form, options, &mut readings);
            readings.hide_far_fetched();
            let unknown = readings.is_empty().then_some(ReadingRow {
                form,
                tag: None,
                lemma: "_",
                origin: Some(["_", Source::Unknown.as_str()]),
            });
            printer.print(form, rows(form, &readings).chain(unknown), out);
        };
        destination.write(|out| {
            out.write_all(header.as_bytes())?;
            self.words.answer(out, answer)
        })
    }
}

fn rows<'a>(form: &'a str, readings: &'a Readings) -> impl Iterator<Item = ReadingRow<'a>> {
    readings.groups().flat_map(move |group| {
        group.tags.iter().map(move |&tag| ReadingRow {
            form,
            tag: Some(tag),
            lemma: group.lemma,
            origin: Some([group.structure, group.source.as_str()]),
        })
    })
}

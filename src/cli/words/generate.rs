//! `vollform generate` prints the paradigm of a lemma, as tables or as one row for each form.
//!
//! *Haus* with `--features Case=Dat,Number=Plur` gives *Häusern*.

use std::collections::HashSet;

use vollform_build_lexicon::dialogue::Language;
use vollform_runtime::analysis::Source;
use vollform_runtime::inflection::{Paradigm, Variant};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::{Stts, Tag};

use super::rows::{ReadingRow, RowFormat, RowOptions};
use crate::cli::guard::Guard;
use crate::cli::lexicon_options::LexiconOptions;
use crate::cli::paradigm_tables::{languages, print_paradigm};

/// Print all forms of a word
///
/// A terminal gets the paradigm as tables. Otherwise the columns are form, tag, lemma and features.
/// The word need not be listed: a compound inflects like its head, and any other word by its ending.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  vollform generate einnehmen\n  vollform generate Bauernhaus --features Case=Dat,Number=Plur"
)]
pub struct GenerateCommand {
    /// The lemma, or a verb in the lexicon's notation: '(über)setzen'
    #[arg(required = true, value_name = "LEMMA")]
    lemmas: Vec<String>,

    /// Only the forms with all these features: Case, Number, Gender, Person, Tense, Mood, Degree
    #[arg(long, value_name = "NAME=VALUE,…", value_delimiter = ',', value_parser = feature)]
    features: Vec<FeatureValues>,

    /// Show a verb's declined participles in the tables too
    #[arg(long)]
    all: bool,

    /// The language of the tables' headings
    #[arg(long, default_value = "en", value_parser = languages())]
    language: Language,

    #[command(flatten)]
    rows: RowOptions,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

type FeatureValues = Vec<(&'static str, &'static str)>;

fn feature(text: &str) -> Result<FeatureValues, String> {
    let tag = text.split('|').try_fold(Tag::new(Stts::Xy), |tag, part| {
        tag.with_feature(part.trim())
    });
    let tag = tag.map_err(|error| {
        format!("{error}; write features as `analyze` does: Case=Dat,Number=Plur")
    })?;
    Ok(tag.features().pairs().collect())
}

impl GenerateCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let (destination, format) = self.rows.open(&guard)?;
        let lexicon = self.lexicon.load()?;
        let mut printer = self.rows.printer(format, &lexicon);
        let mut text = printer.header(&destination, false);
        for lemma in self.lemmas.iter().map(|lemma| lemma.trim()) {
            anyhow::ensure!(
                !lemma.contains(char::is_control),
                "{lemma:?} is not one word"
            );
            let (mut paradigms, source) = lexicon.generate(lemma);
            paradigms
                .iter_mut()
                .for_each(|paradigm| paradigm.retain(|v| self.is_wanted(v)));
            paradigms.retain(|paradigm| !paradigm.tables.is_empty());
            if paradigms.is_empty() {
                eprintln!("vollform: '{lemma}' has no such forms");
                continue;
            } else if printer.format == RowFormat::Table {
                text.extend(paradigms.iter().map(|p| self.tables(&lexicon, p, source)));
                continue;
            } else if source == Source::Guess {
                eprintln!("vollform: '{lemma}' is not listed, so its forms are a guess");
            }
            let mut seen = HashSet::new();
            let variants = paradigms.iter().flat_map(Paradigm::variants);
            let variants =
                variants.filter(|v| seen.insert((&v.form, v.tag.with_subclass(None), &v.lemma)));
            let rows = variants.map(|variant| ReadingRow {
                form: &variant.form,
                tag: Some(variant.tag),
                lemma: &variant.lemma,
                origin: None,
            });
            printer.print(lemma, rows, &mut text);
        }
        destination.write_all(text)
    }

    fn is_wanted(&self, variant: &Variant) -> bool {
        let has = |wanted| variant.tag.features().pairs().any(|pair| pair == wanted);
        self.features.iter().flatten().copied().all(has)
    }

    fn tables(&self, lexicon: &Lexicon, paradigm: &Paradigm, source: Source) -> String {
        let entry = match &paradigm.entries[..] {
            [entry] => entry.to_string(),
            [first, ..] => first.lemma(),
            [] => String::new(),
        };
        let shows_all = self.all || !self.features.is_empty();
        let tables = print_paradigm(lexicon, paradigm, self.language, shows_all);
        let title = self.language.title(&paradigm.title);
        format!("{entry}  # {title}, {}\n{tables}\n", source.as_str())
    }
}

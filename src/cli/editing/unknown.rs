//! `vollform unknown`

use std::cmp::Reverse;
use std::collections::HashMap;
use std::path::PathBuf;

use rayon::prelude::*;
use vollform_runtime::analysis::{Lexicon, Options, Readings, Source};

use crate::cli::lexicon_options::LexiconOptions;

/// List the words of a corpus that the lexicon lacks, each with a proposed entry
#[derive(clap::Args)]
#[command(after_help = "\
Columns: count, the word's forms, what analysed it (compound, derivation, guess), proposed entry.

Examples:
  vollform unknown --guessed corpus/ | head -50
  vollform unknown --min-count 5 novel.txt | cut -f4 > proposals.txt")]
pub struct Unknown {
    /// Files or folders, in any format that `tag` reads [default: standard input]
    #[arg(value_name = "CORPUS")]
    paths: Vec<PathBuf>,

    /// Leave out compounds and derivations of listed words
    #[arg(long)]
    guessed: bool,

    /// Leave out words that occur less often
    #[arg(long, value_name = "N", default_value_t = 1)]
    min_count: u64,

    /// The file to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

/// The forms that lead to one lemma, the commonest first.
struct Word<'a> {
    count: u64,
    forms: Vec<&'a str>,
    source: Source,
}

impl Unknown {
    pub fn run(self) -> anyhow::Result<()> {
        let lexicon = self.lexicon.load()?;
        let mut counts: HashMap<String, u64> = HashMap::new();
        vollform_corpus::for_each_form(&self.paths, &lexicon, |form| match counts.get_mut(form) {
            Some(count) => *count += 1,
            None if is_word(form) => drop(counts.insert(form.to_owned(), 1)),
            None => {}
        })?;
        let mut forms: Vec<_> = counts.iter().map(|(form, &n)| (form.as_str(), n)).collect();
        forms.sort_unstable_by_key(|&(form, count)| (Reverse(count), form));
        let words = self.words(&lexicon, &forms);
        // In batches, so that `head` need not wait for the proposals of the long tail.
        super::print_to(self.output.as_deref(), |out| {
            for batch in words.chunks(256) {
                let rows: Vec<_> = batch.par_iter().map(|word| row(&lexicon, word)).collect();
                rows.iter().try_for_each(|row| writeln!(out, "{row}"))?;
            }
            Ok(())
        })
    }

    fn words<'a>(&self, lexicon: &Lexicon, forms: &[(&'a str, u64)]) -> Vec<Word<'a>> {
        let unlisted = forms
            .par_iter()
            .map_init(Readings::default, |readings, &(form, count)| {
                let (lemma, source) = unlisted_lemma(lexicon, form, readings)?;
                let is_analysed = matches!(source, Source::Compound | Source::Derivation);
                (!(self.guessed && is_analysed)).then_some((lemma, source, form, count))
            });
        let mut by_lemma: HashMap<String, Word<'_>> = HashMap::new();
        for (lemma, source, form, count) in unlisted.flatten().collect::<Vec<_>>() {
            let empty = || Word {
                count: 0,
                forms: Vec::new(),
                source,
            };
            let word = by_lemma.entry(lemma).or_insert_with(empty);
            word.count += count;
            word.forms.push(form);
        }
        let mut words: Vec<_> = by_lemma.into_values().collect();
        words.retain(|word| word.count >= self.min_count);
        words.sort_unstable_by_key(|word| (Reverse(word.count), word.forms[0]));
        words
    }
}

/// Letters, perhaps with inner hyphens. Numbers, initials and cut-off words need no entry.
fn is_word(form: &str) -> bool {
    let is_part = |part: &str| {
        part.starts_with(char::is_alphabetic) && !part.contains(['.', '/', '@', ',', '#'])
    };
    form.len() <= 100
        && form.chars().nth(1).is_some()
        && form.split('-').all(is_part)
        && !form.contains(char::is_whitespace)
}

fn unlisted_lemma(
    lexicon: &Lexicon,
    form: &str,
    readings: &mut Readings,
) -> Option<(String, Source)> {
    lexicon.analyze_into(form, Options::LISTED, readings);
    if !readings.is_empty() {
        return None;
    }
    lexicon.analyze_into(form, Options::TAGGER, readings);
    match readings.groups().next() {
        Some(group) if matches!(group.source, Source::Spelling | Source::Pattern) => None,
        Some(group) => Some((group.lemma.to_owned(), group.source)),
        None => Some((form.to_owned(), Source::Unknown)),
    }
}

fn row(lexicon: &Lexicon, word: &Word<'_>) -> String {
    let entry = lexicon
        .propose(word.forms[0])
        .first()
        .map(ToString::to_string);
    let (forms, source) = (word.forms.join(" "), word.source.as_str());
    format!(
        "{}\t{forms}\t{source}\t{}",
        word.count,
        entry.unwrap_or_default()
    )
}

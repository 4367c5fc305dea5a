//! `vollform unknown` counts the words of a corpus that the lexicon lacks, and proposes an entry for
//! each.
//!
//! The forms of one lemma share a row, so *Flurbung* and *Flurbungen* count together.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::path::PathBuf;

use rayon::prelude::*;
use vollform_runtime::analysis::{Options, Readings, Source};
use vollform_runtime::inflection::Entry;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::Stts;

use crate::cli::guard::{Guard, OutputOption};
use crate::cli::lexicon_options::LexiconOptions;
use crate::cli::output_name::Content;

/// How many rows are worked out at once: enough for all threads, and few enough to print soon.
const BATCH: usize = 256;
/// A token of more bytes than this is taken for noise.
const LONGEST_WORD: usize = 100;

// The next three are rules of thumb. They only shape a proposal, which a person then checks.

/// With fewer uses, it means nothing that a word never declines.
const FEWEST_USES: u64 = 3;
/// A capitalised word is a name if fewer than one in so many uses follow an article or the like.
const NAME_RATIO: u64 = 8;
/// A lower-case word of at most so many letters is foreign, like *the* and *with*.
const LONGEST_FOREIGN: usize = 4;

/// List the words of a corpus that the lexicon lacks, each with a proposed entry
#[derive(clap::Args)]
#[command(after_help = "\
Columns: count, the word's forms, what analysed it (compound, derivation, guess), proposed entry.

Examples:
  vollform unknown --guessed corpus/ | head -50
  vollform unknown --min-count 5 novel.txt | cut -f4 > proposals.txt")]
pub struct UnknownCommand {
    /// Files or folders, in any format that `tag` reads [default: standard input]
    #[arg(value_name = "CORPUS")]
    paths: Vec<PathBuf>,

    /// The field of a record that holds its text [default: text]
    #[arg(long, value_name = "NAME")]
    text_field: Option<String>,

    /// Leave out compounds and derivations of listed words
    #[arg(long)]
    guessed: bool,

    /// Leave out words that occur less often
    #[arg(long, value_name = "N", default_value_t = 1)]
    min_count: u64,

    #[command(flatten)]
    destination: OutputOption,

    #[command(flatten)]
    lexicon: LexiconOptions,
}

/// How often something occurs, and how often after an article or the like.
#[derive(Clone, Copy, Default)]
struct Uses {
    count: u64,
    determined: u64,
}

/// The forms that lead to one lemma, the commonest first.
struct UnlistedWord<'a> {
    uses: Uses,
    forms: Vec<&'a str>,
    source: Source,
}

impl UnknownCommand {
    pub fn run(self, guard: Guard) -> anyhow::Result<()> {
        let destination = self.destination.open(&guard, Content::Tsv)?;
        let lexicon = self.lexicon.load()?;
        let counts = count_unlisted(&self, &lexicon)?;
        let mut forms = Vec::from_iter(counts.iter().map(|(form, &uses)| (form.as_str(), uses)));
        forms.sort_unstable_by_key(|&(form, uses)| (Reverse(uses.count), form));
        let words = self.words(&lexicon, &forms);
        // In batches, so that `head` need not wait for the proposals of the long tail.
        destination.write(|out| {
            for batch in words.chunks(BATCH) {
                let rows: Vec<_> = batch.par_iter().map(|word| row(&lexicon, word)).collect();
                rows.iter().try_for_each(|row| writeln!(out, "{row}"))?;
            }
            Ok(())
        })
    }

    fn words<'a>(&self, lexicon: &Lexicon, forms: &[(&'a str, Uses)]) -> Vec<UnlistedWord<'a>> {
        let unlisted = forms
            .par_iter()
            .map_init(Readings::default, |readings, &(form, uses)| {
                let (lemma, source) = lemma(lexicon, form, readings)?;
                let is_analysed = matches!(source, Source::Compound | Source::Derivation);
                (!(self.guessed && is_analysed)).then_some((lemma, source, form, uses))
            });
        let mut by_lemma: HashMap<String, UnlistedWord<'_>> = HashMap::new();
        for (lemma, source, form, uses) in unlisted.flatten().collect::<Vec<_>>() {
            let empty = || UnlistedWord {
                uses: Uses::default(),
                forms: Vec::new(),
                source,
            };
            let word = by_lemma.entry(lemma).or_insert_with(empty);
            word.uses.count += uses.count;
            word.uses.determined += uses.determined;
            word.forms.push(form);
        }
        let mut words: Vec<_> = by_lemma.into_values().collect();
        words.retain(|word| word.uses.count >= self.min_count);
        words.sort_unstable_by_key(|word| (Reverse(word.uses.count), word.forms[0]));
        words
    }
}

fn count_unlisted(
    command: &UnknownCommand,
    lexicon: &Lexicon,
) -> anyhow::Result<HashMap<String, Uses>> {
    use Stts::{Adja, Apprart, Art, Card, Pdat, Piat, Pposat};
    const BEFORE_NOUN: [Stts; 7] = [Art, Apprart, Pdat, Piat, Pposat, Adja, Card];
    let mut counts: HashMap<String, Uses> = HashMap::new();
    let (mut readings, mut is_determined) = (Readings::default(), false);
    let text_field = command.text_field.as_deref();
    let as_prose = vollform_corpus::for_each_form(&command.paths, text_field, lexicon, |form| {
        lexicon.analyze_into(form, Options::LISTED, &mut readings);
        if readings.is_empty() && is_word(form) {
            let uses = counts.entry(form.to_owned()).or_default();
            uses.count += 1;
            uses.determined += u64::from(is_determined);
        }
        let mut tags = readings.groups().flat_map(|group| group.tags);
        is_determined = tags.any(|tag| BEFORE_NOUN.contains(&tag.stts()));
    })?;
    for why in as_prose {
        eprintln!("vollform: warning: {why}; the file is read as running text");
    }
    Ok(counts)
}

/// Letters, perhaps with inner hyphens. Numbers, initials and cut-off words need no entry.
fn is_word(form: &str) -> bool {
    let is_part = |part: &str| {
        part.starts_with(char::is_alphabetic) && !part.contains(['.', '/', '@', ',', '#'])
    };
    form.len() <= LONGEST_WORD
        && form.chars().nth(1).is_some()
        && form.split('-').all(is_part)
        && !form.contains(char::is_whitespace)
}

/// The lemma of an unlisted form, unless the form is only another spelling or a pattern.
fn lemma(lexicon: &Lexicon, form: &str, readings: &mut Readings) -> Option<(String, Source)> {
    lexicon.analyze_into(form, Options::PROPOSING, readings);
    match readings.groups().next() {
        Some(group) if matches!(group.source, Source::Spelling | Source::Pattern) => None,
        Some(group) => Some((group.lemma.to_owned(), group.source)),
        None => Some((form.to_owned(), Source::Unknown)),
    }
}

/// The analyser's proposal, unless the corpus shows a name or a foreign word.
fn proposal(lexicon: &Lexicon, word: &UnlistedWord<'_>) -> Option<String> {
    let form = word.forms[0];
    let is_capitalised = form.starts_with(char::is_uppercase);
    let is_undeclined = |other: &&str| matches!(other.strip_prefix(form), Some("" | "s"));
    let never_declines = word.forms.iter().all(is_undeclined);
    if word.source == Source::Guess && never_declines && word.uses.count >= FEWEST_USES {
        if is_capitalised && word.uses.determined * NAME_RATIO < word.uses.count {
            return Some(format!("{form} name"));
        } else if !is_capitalised && form.chars().count() <= LONGEST_FOREIGN {
            return Some(format!("{form} FM"));
        }
    }
    let entries = lexicon.propose(form);
    let is_spelt_alike =
        |entry: &&Entry| entry.lemma().starts_with(char::is_uppercase) == is_capitalised;
    let best = entries.iter().find(is_spelt_alike).or(entries.first());
    best.map(Entry::to_string)
}

fn row(lexicon: &Lexicon, word: &UnlistedWord<'_>) -> String {
    let (forms, source) = (word.forms.join(" "), word.source.as_str());
    let entry = proposal(lexicon, word).unwrap_or_default();
    format!("{}\t{forms}\t{source}\t{entry}", word.uses.count)
}

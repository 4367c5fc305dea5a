//! Learns from the listed words what an unlisted word's ending says about it.
//!
//! Every regular form and lemma comes in as a sample, and the rows of the guesser's table go out.
//! As most listed words in *-ungen* are plurals of nouns in *-ung*, so is *Flurbungen*.

use std::cmp::Reverse;

use rayon::prelude::*;
use vollform_runtime::artifact::{Guess, Listing, ListingPool, TableBuilder, Traits};
use vollform_runtime::inflection::{Entry, Role};
use vollform_runtime::tag::Stts;

// These limits are rules of thumb. The held-out trials in `tests/morphology/trials.rs` guard
// the accuracy of the guesser that they give.

/// An ending says something only if this many listed strings have it.
const MIN_SUPPORT: u32 = 8;
/// The most guesses for one ending.
const MAX_GUESSES: usize = 6;
/// A guess is kept only if it is true of at least one in this many strings with the ending.
const MAX_ODDS: u32 = 25;

/// A verb form counts this many times. Adjectives have twice as many forms as verbs, most of
/// them compared and seldom used, and would otherwise outvote them.
const VERB_WEIGHT: u32 = 2;

/// A key holds the kind of guess, and then the last bytes of a string, backwards. With eight
/// bytes, it sorts as one number.
const KEY_BYTES: usize = 8;

/// A key, and the number of the outcome that is true of its string.
type Sample = ([u8; KEY_BYTES], u32);

/// What the listed words say about their endings.
#[derive(Default)]
pub(crate) struct Samples {
    samples: Vec<Sample>,
    /// What can be guessed: the readings of a form, or the inflection type of a lemma.
    outcomes: ListingPool,
}

impl Samples {
    /// Notes a form of an entry.
    pub fn add_form(&mut self, entry: &Entry, key: &str, word: Listing<'_>) {
        let is_plain_verb = entry.is_verb() && !entry.notation().starts_with('(');
        let guess = match entry.word_class().stts() {
            _ if word.traits.rare() || word.traits.inner_capitals() || !entry.has_type() => return,
            Stts::Nn => Guess::Noun,
            Stts::Adjd | Stts::Adja if !word.traits.capital() => Guess::for_lower_case(key),
            Stts::Vvinf if is_plain_verb && entry.stems.is_empty() => Guess::for_lower_case(key),
            _ => return,
        };
        let traits = Traits::default().with_capital_lemma(guess == Guess::Noun);
        self.add(
            guess,
            key,
            Listing {
                traits,
                detail: &[],
                ..word
            },
        );
    }

    /// Notes the type of an entry that the type alone describes.
    pub fn add_type(&mut self, entry: &Entry) {
        let is_regular = entry.has_type() && entry.stems.is_empty() && entry.role() == Role::Word;
        if let Some(guess) = Guess::for_type(entry.word_class().stts()).filter(|_| is_regular) {
            let detail = entry.type_name().as_bytes();
            let outcome = Listing {
                detail,
                ..Listing::default()
            };
            self.add(guess, &entry.lemma().to_lowercase(), outcome);
        }
    }

    fn add(&mut self, guess: Guess, key: &str, outcome: Listing<'_>) {
        let mut ending = [0; KEY_BYTES];
        for (place, byte) in ending.iter_mut().zip(guess.key(key)) {
            *place = byte;
        }
        self.samples.push((ending, self.outcomes.number(outcome)));
    }

    pub fn append(&mut self, other: &Self) {
        let outcomes = other.outcomes.iter();
        let numbers: Vec<u32> = outcomes.map(|w| self.outcomes.number(w)).collect();
        let samples = other.samples.iter();
        self.samples
            .extend(samples.map(|&(ending, outcome)| (ending, numbers[outcome as usize])));
    }

    /// The guesses for each ending, the best first. An ending is left out if a shorter one gives
    /// the same guesses.
    pub fn rows(mut self) -> TableBuilder {
        self.samples
            .par_sort_unstable_by_key(|sample| u64::from_be_bytes(sample.0));
        let mut tree = Tree {
            counts: vec![0; self.outcomes.iter().count()],
            outcomes: &self.outcomes,
            rows: TableBuilder::default(),
        };
        tree.descend(&self.samples, 0, &[]);
        tree.rows
    }
}

/// Walks the sorted samples as a tree in which each level adds one byte to the ending.
struct Tree<'a> {
    outcomes: &'a ListingPool,
    counts: Vec<u32>,
    rows: TableBuilder,
}

impl Tree<'_> {
    fn descend(&mut self, samples: &[Sample], depth: usize, inherited: &[u32]) {
        for branch in samples.chunk_by(|a, b| a.0[depth] == b.0[depth]) {
            let ending = &branch[0].0[..=depth];
            if depth > 0 && (ending[depth] == 0 || branch.len() < MIN_SUPPORT as usize) {
                continue;
            }
            let guesses = self.best(branch, depth);
            if guesses != inherited {
                for &outcome in &guesses {
                    self.rows
                        .push(ending.iter().copied(), self.outcomes.get(outcome));
                }
            }
            if depth + 1 < KEY_BYTES {
                let known = if guesses.is_empty() {
                    inherited
                } else {
                    &guesses
                };
                self.descend(branch, depth + 1, known);
            }
        }
    }

    /// The frequent outcomes whose lemma rule stays within the ending, the likeliest class first.
    fn best(&mut self, samples: &[Sample], length: usize) -> Vec<u32> {
        let mut seen = Vec::new();
        for &(_, outcome) in samples {
            let count = &mut self.counts[outcome as usize];
            seen.extend((*count == 0).then_some(outcome));
            *count += 1;
        }
        let counted = seen
            .iter()
            .map(|&o| (o, std::mem::take(&mut self.counts[o as usize])));
        let mut counted: Vec<(u32, u32)> = counted.collect();
        counted.retain(|&(outcome, _)| usize::from(self.outcomes.get(outcome).strip) <= length);
        let is_verb = |outcome| self.outcomes.get(outcome).class().as_str().starts_with('V');
        for (outcome, count) in &mut counted {
            *count *= if is_verb(*outcome) { VERB_WEIGHT } else { 1 };
        }
        let mut totals = [0, 0];
        for &(outcome, count) in &counted {
            totals[usize::from(is_verb(outcome))] += count;
        }
        counted.retain(|&(_, count)| count * MAX_ODDS >= totals[0] + totals[1]);
        counted.sort_unstable_by_key(|&(outcome, count)| (Reverse(count), outcome));
        counted.truncate(MAX_GUESSES);
        counted.sort_by_key(|&(outcome, _)| Reverse(totals[usize::from(is_verb(outcome))]));
        counted.into_iter().map(|pair| pair.0).collect()
    }
}

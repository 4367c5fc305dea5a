//! Counts which inflection types the listed words have, by their endings.
//!
//! This orders the choices and spares pointless questions. A new noun in *-ung* is first offered as a
//! feminine, because the listed ones are.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use vollform_runtime::inflection::{Class, Entry, Role, Statement, statements};
use vollform_runtime::lexicon::Lexicon;

/// How many final letters can speak for a type: *-ieren* has five.
const LONGEST_ENDING: usize = 5;

/// How much more a listed word counts for each further letter that it shares with the new one.
const GAIN_PER_LETTER: f64 = 12.0;

/// The weight of a type that no listed word has. It is above zero, so the type is still offered.
const UNUSED_WEIGHT: f64 = 0.1;

// A word suits a class if one in so many of its words is capitalised alike, or if one in so many
// also shares the last two letters. Like the two weights above, these are rules of thumb.
const SAME_CASE_ODDS: usize = 4;
const SAME_ENDING_ODDS: usize = 100;

/// A class's name, and one option from each of its choices.
pub(super) type TypeKey = (String, Vec<String>);

pub(super) struct Usage {
    /// The sorted [`reversed`] lemmas of each type.
    lemmas: BTreeMap<TypeKey, Vec<String>>,
    /// The inseparable prefixes of listed verbs.
    pub prefixes: BTreeSet<String>,
    /// Their particles, which include some that combine with little else: *eis* in *eislaufen*.
    pub particles: BTreeSet<String>,
}

pub(super) fn type_key(class: &Class, entry: &Entry) -> TypeKey {
    let mut given = entry.type_name().split('/');
    let options = class.choices.iter().map(|choice| {
        let default = choice.options.first().map_or("", |option| &option.name);
        given.next().unwrap_or(default).to_owned()
    });
    (class.name.clone(), options.collect())
}

/// Whether the word has a capital, and then its last letters from the end.
fn reversed(lemma: &str, letters: usize) -> String {
    let has_capital = lemma.contains(char::is_uppercase);
    let mark = if has_capital { 'A' } else { 'a' };
    let ending = lemma.chars().rev().take(letters);
    std::iter::once(mark).chain(ending).collect()
}

fn count_ending(lemmas: &[String], lemma: &str, letters: usize) -> usize {
    let start = reversed(lemma, letters);
    let rest = &lemmas[lemmas.partition_point(|other| *other < start)..];
    rest.partition_point(|other| other.starts_with(&start))
}

impl Usage {
    pub fn of(lexicon: &Lexicon) -> Self {
        let grammar = lexicon.grammar();
        let mut by_name: HashMap<String, (TypeKey, Vec<String>)> = HashMap::new();
        let (mut prefixes, mut particles) = (BTreeSet::new(), BTreeSet::new());
        for entry in listed_entries(lexicon) {
            let Some(class) = grammar.class_of(&entry) else {
                continue;
            };
            let lemma = entry.lemma();
            if lemma != entry.notation() {
                let marked = entry.notation();
                let (particle, verb) = marked.split_once(')').unwrap_or(("", marked));
                particles.extend(particle.strip_prefix('(').map(str::to_owned));
                prefixes.extend(verb.split_once('-').map(|split| split.0.to_owned()));
            }
            let slot = by_name.entry(entry.type_name().to_owned());
            let slot = slot.or_insert_with(|| (type_key(class, &entry), Vec::new()));
            slot.1.push(reversed(&lemma, LONGEST_ENDING));
        }
        let mut lemmas: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (key, words) in by_name.into_values() {
            lemmas.entry(key).or_default().extend(words);
        }
        lemmas.values_mut().for_each(|words| words.sort_unstable());
        Self {
            lemmas,
            prefixes,
            particles,
        }
    }

    /// How strongly the listed words that end like `lemma` speak for a type.
    pub fn weight(&self, key: &TypeKey, lemma: &str) -> f64 {
        let lemmas = self.lemmas.get(key).map_or(&[][..], Vec::as_slice);
        let votes = (0..=LONGEST_ENDING).map(|letters| {
            count_ending(lemmas, lemma, letters) as f64 * GAIN_PER_LETTER.powi(letters as i32)
        });
        votes.sum::<f64>() + UNUSED_WEIGHT
    }

    fn types_of<'a>(
        &'a self,
        class: &'a str,
    ) -> impl Iterator<Item = (&'a [String], &'a [String])> {
        let types = self.lemmas.iter().filter(move |(key, _)| key.0 == class);
        types.map(|(key, lemmas)| (&key.1[..], &lemmas[..]))
    }

    /// Whether words of this class look like `lemma`: no noun is all lower case.
    pub fn suits_class(&self, class: &Class, lemma: &str) -> bool {
        let count = |letters| -> usize {
            let types = self.types_of(&class.name);
            types.map(|t| count_ending(t.1, lemma, letters)).sum()
        };
        let all: usize = self.types_of(&class.name).map(|t| t.1.len()).sum();
        count(0) * SAME_CASE_ODDS >= all || count(2) * SAME_ENDING_ODDS >= all || count(3) > 0
    }

    /// Whether the first two options of a type go together. No listed feminine has *-s* in the
    /// genitive, so that is not offered. An option that no listed word has yet always passes.
    pub fn is_plausible(&self, (class, options): &TypeKey) -> bool {
        let [first, second, _, ..] = &options[..] else {
            return true;
        };
        let is_used = |at: usize, option: &String| self.types_of(class).any(|t| t.0[at] == *option);
        let together = |t: (&[String], _)| t.0[0] == *first && t.0[1] == *second;
        self.types_of(class).any(together) || !is_used(0, first) || !is_used(1, second)
    }
}

fn listed_entries(lexicon: &Lexicon) -> Vec<Entry> {
    let mut entries = Vec::new();
    for (_, text) in lexicon.source_files().unwrap_or_default() {
        // Files of other kinds, such as the types, have no line that reads as an entry.
        for (_, statement) in statements(lexicon.grammar(), &text) {
            if let Ok(Statement::Add(entry)) = statement
                && entry.role() == Role::Word
            {
                entries.push(entry);
            }
        }
    }
    entries
}

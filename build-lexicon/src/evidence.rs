//! Counts how often the listed compounds use each first part and each head.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use vollform_runtime::artifact::Evidence;
use vollform_runtime::inflection::{Entry, Generator, Grammar, Role};
use vollform_runtime::tag::{Stts, Tag};

/// Shorter heads are too often there by chance.
const MIN_HEAD: usize = 3;

/// The lexicon lists few compounds of participles and infinitives, though any verb forms them.
const VERB_AS_HEAD: u32 = 1;

pub(crate) struct Counts {
    first_parts: HashMap<String, u32>,
    heads: HashMap<(String, Tag), u32>,
    suffixes: HashSet<(String, Tag)>,
}

/// A word in lower case, with its class and a noun's gender.
fn identity(entry: &Entry) -> (String, Tag) {
    (entry.lemma().to_lowercase(), entry.word_class())
}

impl Counts {
    pub fn new(grammar: &Grammar, entries: &[Entry]) -> Self {
        let shapes = |generator: &mut Generator, entry: &Entry| {
            let mut shapes = Vec::new();
            generator.links(entry, |shape, _| shapes.push(shape.to_lowercase()));
            if !entry.has_type() {
                shapes.push(entry.lemma().to_lowercase());
            }
            shapes
        };
        let shapes = entries
            .par_iter()
            .map_init(|| Generator::new(grammar), shapes);
        let shapes: Vec<Vec<String>> = shapes.collect();
        let shapes: HashSet<&str> = shapes.iter().flatten().map(String::as_str).collect();
        let with_role = |role| {
            let is_open = |e: &&Entry| matches!(e.word_class().stts(), Stts::Nn | Stts::Adjd);
            let chosen = entries
                .iter()
                .filter(move |e| e.role() == role && e.has_type());
            chosen.filter(is_open).map(identity)
        };
        let suffixes: HashSet<_> = with_role(Role::Suffix).collect();
        let words: Vec<_> = with_role(Role::Word).collect();
        let heads = words.iter().filter(|word| !suffixes.contains(*word));
        let heads: HashSet<(&str, Tag)> = heads.map(|word| (word.0.as_str(), word.1)).collect();
        // The longest head of the word's own gender, as the paper segments.
        let splits = words.par_iter().filter_map(|(word, class)| {
            let places = 2..=word.len().saturating_sub(MIN_HEAD);
            let mut cuts = places.filter_map(|at| word.split_at_checked(at));
            let cut =
                cuts.find(|cut| heads.contains(&(cut.1, *class)) && shapes.contains(cut.0))?;
            Some((cut, *class))
        });
        let (mut first_parts, mut heads) = (HashMap::default(), HashMap::default());
        for ((first, head), class) in splits.collect::<Vec<_>>() {
            *first_parts.entry(first.to_owned()).or_default() += 1;
            *heads.entry((head.to_owned(), class)).or_default() += 1;
        }
        Self {
            first_parts,
            heads,
            suffixes,
        }
    }
}

impl Evidence for Counts {
    fn as_first_part(&self, key: &str) -> u32 {
        self.first_parts.get(key).copied().unwrap_or(0)
    }

    fn as_head(&self, entry: &Entry) -> Option<u32> {
        if entry.is_verb() {
            return Some(VERB_AS_HEAD);
        }
        let word = identity(entry);
        (!self.suffixes.contains(&word)).then(|| self.heads.get(&word).copied().unwrap_or(0))
    }
}

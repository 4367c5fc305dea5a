//! Counts how often the listed compounds use each first part and each head.
//!
//! All entries come in, and the counts go into the artifact, where they rank the splits of an unlisted
//! compound. *Bauernhaus* counts once for *bauern* as a first part, and once for *Haus* as a head.

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;
use vollform_runtime::artifact::Evidence;
use vollform_runtime::inflection::{Entry, Generator, Grammar, Part, Role};
use vollform_runtime::tag::{Stts, Tag};

// These limits are rules of thumb. The splits in `tests/data/morphology/splits.tsv` guard them.

/// A head has at least this many bytes, as a shorter word ends too many others by chance. An entry
/// with `part=any` is exempt from this and from the test for chance.
const MIN_HEAD: usize = 3;
/// A word of more bytes than this never ends another by chance.
const MAX_CHANCE_HEAD: usize = 6;
/// A short word is judged only if it ends at least this many others.
const MIN_CHANCE_ENDS: u32 = 5;
/// It ends them by chance if it is the head of less than this share, in per cent.
const MIN_HEAD_PERCENT: u32 = 40;

/// The count that every verb gets as a head.
/// The lexicon lists few compounds of participles and infinitives, though any verb forms them.
const VERB_AS_HEAD: u32 = 1;

pub(crate) struct PartCounts {
    first_parts: HashMap<String, u32>,
    /// A word that mostly ends others by chance has `None`: *Ion* is not the head of *Nation*.
    heads: HashMap<(String, Tag), Option<u32>>,
    compounds: HashSet<(String, Tag)>,
}

/// A word in lower case, with its class and a noun's gender.
fn identity(entry: &Entry) -> (String, Tag) {
    (entry.lemma().to_lowercase(), entry.word_class())
}

impl PartCounts {
    pub fn new(grammar: &Grammar, entries: &[Entry]) -> Self {
        let shapes = |generator: &mut Generator, entry: &Entry| {
            let mut shapes = Vec::new();
            generator.links(entry, |link| shapes.push(link.text.to_lowercase()));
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
        let vouched = entries.iter().filter(|entry| entry.part == Some(Part::Any));
        let vouched: Vec<_> = vouched.map(identity).collect();
        let vouched: HashSet<(&str, Tag)> = vouched.iter().map(|w| (w.0.as_str(), w.1)).collect();
        let (mut first_parts, mut counts) =
            (HashMap::default(), HashMap::<_, (u32, u32)>::default());
        let ends: Vec<Vec<_>> = words
            .par_iter()
            .map(|(word, class)| {
                let places = 2..word.len();
                let cuts = places.filter_map(|at| word.split_at_checked(at));
                let cuts = cuts.filter(|cut| match cut.1.len() {
                    MIN_HEAD.. => heads.contains(&(cut.1, *class)),
                    _ => vouched.contains(&(cut.1, *class)),
                });
                cuts.map(|(first, head)| (first, head, shapes.contains(first)))
                    .collect()
            })
            .collect();
        let is_whole = |entry: &&Entry| entry.split.as_ref().is_some_and(Vec::is_empty);
        let whole: HashSet<_> = entries.iter().filter(is_whole).map(identity).collect();
        let mut compounds = HashSet::default();
        for (word, cuts) in words.iter().zip(&ends).filter(|w| !whole.contains(w.0)) {
            // The longest head of the word's own gender, as the paper segments.
            let split = cuts.iter().position(|cut| cut.2);
            for &(first, head, is_split) in &cuts[..split.map_or(cuts.len(), |at| at + 1)] {
                let (as_head, as_end) = counts.entry((head, word.1)).or_default();
                *as_end += 1;
                if is_split {
                    *as_head += 1;
                    *first_parts.entry(first.to_owned()).or_default() += 1;
                }
            }
            if split.is_some_and(|at| cuts[at].0.len().min(cuts[at].1.len()) > MIN_HEAD) {
                compounds.insert(word.clone());
            }
        }
        let heads = counts
            .into_iter()
            .map(|((head, class), (as_head, as_end))| {
                let is_chance = head.len() <= MAX_CHANCE_HEAD
                    && !vouched.contains(&(head, class))
                    && as_end >= MIN_CHANCE_ENDS
                    && 100 * as_head < MIN_HEAD_PERCENT * as_end;
                ((head.to_owned(), class), (!is_chance).then_some(as_head))
            });
        let heads = heads
            .chain(suffixes.iter().map(|suffix| (suffix.clone(), None)))
            .collect();
        Self {
            first_parts,
            heads,
            compounds,
        }
    }

    /// Whether an entry is made of two listed words that are too long to be there by chance.
    pub fn is_compound(&self, entry: &Entry) -> bool {
        self.compounds.contains(&identity(entry))
    }
}

impl Evidence for PartCounts {
    fn as_first_part(&self, key: &str) -> u32 {
        self.first_parts.get(key).copied().unwrap_or(0)
    }

    fn as_head(&self, entry: &Entry) -> Option<u32> {
        if entry.is_verb() {
            return Some(VERB_AS_HEAD);
        }
        self.heads.get(&identity(entry)).copied().unwrap_or(Some(0))
    }
}

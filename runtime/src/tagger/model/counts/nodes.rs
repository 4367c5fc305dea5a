//! Turns a word's candidates into nodes of the lattice, and remembers them for its next token.
//!
//! A preposition becomes one node for each case that it may govern, so that *mit* can ask for the
//! dative of what follows. Candidates with one symbol share a node.

use std::ops::Range;

use foldhash::HashMap;

use super::lexical::{self, Look, Sightings, normalise};
use super::{CountedCandidate, Counts, with_governed_cases};
use crate::memory::prefetch;
use crate::tag::Tag;
use crate::tagger::model::key::Key;

/// A reading whose probability is below this share of the word's likeliest is not considered.
const LEXICAL_BEAM: f32 = 1e-4;
/// A narrower beam is a fifth faster, and as accurate on the development set of UD German GSD.
const NARROW_BEAM: f32 = 5e-3;
/// All words are forgotten once they have this many readings, or are this many. Together they then
/// take about 20 MB.
const MAX_READINGS: usize = 1 << 19;
const MAX_WORDS: usize = 200_000;

/// A symbol that a word may have.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub symbol: u16,
    /// The candidate and the tag of its likeliest reading.
    pub candidate: u16,
    pub tag: Tag,
    /// The natural logarithm of its lexical probability.
    pub score: f32,
}

/// A candidate, or one of the cases of a preposition.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub candidate: u16,
    /// Its place among the word's nodes.
    pub node: u16,
    /// Its part of the node.
    pub share: f32,
}

/// Where the nodes and the readings of a word are kept.
#[derive(Clone, Debug)]
pub struct WordNodes {
    nodes: Range<u32>,
    readings: Range<u32>,
}

/// The nodes of the words that were met. It serves one [`Counts`].
#[derive(Clone, Debug, Default)]
pub struct NodeStore {
    pub has_narrow_beam: bool,
    /// Each word, by its number and by whether it begins a sentence.
    known: HashMap<(u32, bool), WordNodes>,
    /// The same by the look alone, which is all that counts of a word that was not seen in training.
    unseen: HashMap<u64, WordNodes>,
    /// Each tag's symbol and its weight in the prior.
    tags: HashMap<Tag, (u16, f32)>,
    nodes: Vec<Node>,
    readings: Vec<Reading>,
    /// The readings of the word at hand, with the index, symbol and probability of each.
    expanded: Vec<CountedCandidate>,
    indices: Vec<(u16, u16)>,
    lexical: Vec<f32>,
    sightings: Vec<Sightings>,
    members: Vec<usize>,
    /// For each node of the word at hand, the greatest share of a reading so far.
    greatest: Vec<f32>,
}

fn candidates_key(candidates: &[CountedCandidate]) -> Key {
    let bits = |c: &CountedCandidate| {
        u64::from(c.tag.to_bits()) << 16 | (c.origin as u64) << 8 | u64::from(c.commonness)
    };
    candidates
        .iter()
        .fold(Key::new(0), |key, c| key.and(bits(c)))
}

impl NodeStore {
    /// Forgets all words if there are too many. No [`WordNodes`] may be used after it.
    pub fn make_room(&mut self) {
        if self.readings.len() > MAX_READINGS || self.known.len() > MAX_WORDS {
            self.unseen.clear();
            self.known.clear();
            self.nodes.clear();
            self.readings.clear();
        }
    }

    /// Forgets which number stands for which word.
    pub fn forget_numbers(&mut self) {
        self.known.clear();
    }

    /// The nodes of the word with this number, if they are remembered.
    #[inline]
    pub fn known(&self, number: u32, is_initial: bool) -> Option<WordNodes> {
        let word = self.known.get(&(number, is_initial))?;
        self.nodes
            .get(word.nodes.start as usize)
            .into_iter()
            .for_each(prefetch);
        Some(word.clone())
    }

    /// Works out the nodes of `form` with its lexical probabilities, and remembers them by its number.
    pub fn word(
        &mut self,
        counts: &Counts<'_>,
        (number, form): (u32, &str),
        is_initial: bool,
        candidates: &[CountedCandidate],
    ) -> WordNodes {
        lexical::sightings(counts, form, is_initial, candidates, &mut self.sightings);
        let look = Look::new(form, is_initial, candidates);
        let is_unseen = self.sightings.iter().all(|seen| seen.count == 0.0);
        let look_key = is_unseen.then(|| candidates_key(candidates).and(look.signature()).wide());
        let alike = look_key.and_then(|key| self.unseen.get(&key)).cloned();
        let word = alike.unwrap_or_else(|| {
            let word = self.new_word(counts, look, candidates);
            self.unseen.extend(look_key.map(|key| (key, word.clone())));
            word
        });
        self.known.insert((number, is_initial), word.clone());
        word
    }

    /// Works out the nodes of the word whose sightings are at hand.
    fn new_word(
        &mut self,
        counts: &Counts<'_>,
        look: Look,
        candidates: &[CountedCandidate],
    ) -> WordNodes {
        self.expand(counts, candidates);
        let (readings, values) = (&self.expanded, &mut self.lexical);
        if let [only] = &mut values[..] {
            *only = 1.0;
        } else {
            lexical::apply_prior(counts, look, readings, values);
            lexical::apply_sightings(counts, &self.sightings, readings, values, &mut self.members);
        }
        self.store()
    }

    /// The nodes of a word whose readings are as likely as `weight` says.
    pub fn weighted(
        &mut self,
        counts: &Counts<'_>,
        candidates: &[CountedCandidate],
        weight: impl Fn(&CountedCandidate) -> f32,
    ) -> WordNodes {
        self.expand(counts, candidates);
        self.lexical.clear();
        self.lexical.extend(self.expanded.iter().map(weight));
        normalise(&mut self.lexical);
        self.store()
    }

    /// Lists the readings, each with the weight of its tag in place of its probability.
    fn expand(&mut self, counts: &Counts<'_>, candidates: &[CountedCandidate]) {
        self.expanded.clear();
        self.indices.clear();
        self.lexical.clear();
        for (index, &candidate) in candidates.iter().enumerate() {
            with_governed_cases(candidate.tag).for_each(|tag| {
                let facts = || (counts.symbol(tag), lexical::tag_weight(counts, tag));
                let (symbol, weight) = *self.tags.entry(tag).or_insert_with(facts);
                self.expanded.push(CountedCandidate { tag, ..candidate });
                self.indices.push((index as u16, symbol));
                self.lexical.push(weight);
            });
        }
    }

    fn store(&mut self) -> WordNodes {
        let (first_node, first_reading) = (self.nodes.len(), self.readings.len());
        let beam = if self.has_narrow_beam {
            NARROW_BEAM
        } else {
            LEXICAL_BEAM
        };
        let least = beam * self.lexical.iter().copied().fold(0.0, f32::max);
        let likely = || (0..self.lexical.len()).filter(|&at| self.lexical[at] >= least);
        // A node's score is a plain sum until the end, and a reading's share its probability.
        for at in likely() {
            let ((candidate, symbol), share) = (self.indices[at], self.lexical[at]);
            let mut nodes = self.nodes[first_node..].iter();
            let node = nodes
                .position(|node| node.symbol == symbol)
                .unwrap_or_else(|| {
                    let tag = self.expanded[at].tag;
                    self.nodes.push(Node {
                        symbol,
                        candidate,
                        tag,
                        score: 0.0,
                    });
                    self.nodes.len() - first_node - 1
                });
            self.nodes[first_node + node].score += share;
            self.readings.push(Reading {
                candidate,
                node: node as u16,
                share,
            });
        }
        let nodes = &mut self.nodes[first_node..];
        self.greatest.clear();
        self.greatest.resize(nodes.len(), 0.0);
        for (reading, at) in self.readings[first_reading..].iter_mut().zip(likely()) {
            let place = usize::from(reading.node);
            reading.share /= nodes[place].score;
            if reading.share > self.greatest[place] {
                self.greatest[place] = reading.share;
                (nodes[place].candidate, nodes[place].tag) =
                    (reading.candidate, self.expanded[at].tag);
            }
        }
        nodes
            .iter_mut()
            .for_each(|node| node.score = node.score.ln());
        WordNodes {
            nodes: first_node as u32..self.nodes.len() as u32,
            readings: first_reading as u32..self.readings.len() as u32,
        }
    }

    #[inline]
    pub fn nodes(&self, word: &WordNodes) -> &[Node] {
        &self.nodes[word.nodes.start as usize..word.nodes.end as usize]
    }

    /// The readings of a word that are likely enough to have a node.
    #[inline]
    pub fn readings(&self, word: &WordNodes) -> &[Reading] {
        &self.readings[word.readings.start as usize..word.readings.end as usize]
    }
}

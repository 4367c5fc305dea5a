//! Turns a word's candidates into nodes of the lattice, and remembers them for its next token.
//!
//! A preposition becomes one node for each case that it may govern, so that *mit* can ask for the
//! dative of what follows. Candidates with one symbol share a node.

use std::ops::Range;

use foldhash::HashMap;

use super::lexical::{self, normalise};
use super::{CountedCandidate, Counts, with_governed_cases};
use crate::tag::Tag;
use crate::tagger::model::key::Key;

/// A reading this many times less likely than the word's likeliest is not considered.
const LEXICAL_BEAM: f32 = 1e-4;
/// All words are forgotten once they have this many readings, which take about 12 MB.
const MAX_READINGS: usize = 1 << 19;

/// A symbol that a word may have.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub symbol: u16,
    /// The place of its likeliest reading among those of the word.
    best: u16,
    /// The natural logarithm of its lexical probability.
    pub score: f32,
}

/// A candidate, or one of the cases of a preposition.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub tag: Tag,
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
    /// Each word, by the hash of all that its nodes depend on.
    known: HashMap<u64, WordNodes>,
    nodes: Vec<Node>,
    readings: Vec<Reading>,
    /// The readings of the word at hand, with the index and the probability of each.
    expanded: Vec<CountedCandidate>,
    indices: Vec<u16>,
    lexical: Vec<f32>,
}

fn word_key(form: &str, is_initial: bool, candidates: &[CountedCandidate]) -> u64 {
    let (chunks, rest) = form.as_bytes().as_chunks();
    let rest = rest
        .iter()
        .fold(1, |rest, &byte| rest << 8 | u64::from(byte));
    let key = Key::new(is_initial.into())
        .and(chunks.len() as u64)
        .and(rest);
    let key = chunks
        .iter()
        .fold(key, |key, &chunk| key.and(u64::from_le_bytes(chunk)));
    let bits = |c: &CountedCandidate| {
        u64::from(c.tag.to_bits()) << 16 | (c.origin as u64) << 8 | u64::from(c.commonness)
    };
    candidates
        .iter()
        .fold(key, |key, c| key.and(bits(c)))
        .wide()
}

impl NodeStore {
    /// Forgets all words if there are too many. No [`WordNodes`] may be used after it.
    pub fn make_room(&mut self) {
        if self.readings.len() > MAX_READINGS {
            self.known.clear();
            self.nodes.clear();
            self.readings.clear();
        }
    }

    /// The nodes of `form` with its lexical probabilities.
    pub fn word(
        &mut self,
        counts: &Counts<'_>,
        form: &str,
        is_initial: bool,
        candidates: &[CountedCandidate],
    ) -> WordNodes {
        let key = word_key(form, is_initial, candidates);
        if let Some(word) = self.known.get(&key) {
            return word.clone();
        }
        self.expand(candidates);
        lexical::probabilities(counts, form, is_initial, &self.expanded, &mut self.lexical);
        let word = self.store(counts);
        self.known.insert(key, word.clone());
        word
    }

    /// The nodes of a word whose readings are as likely as `weight` says.
    pub fn weighted(
        &mut self,
        counts: &Counts<'_>,
        candidates: &[CountedCandidate],
        weight: impl Fn(&CountedCandidate) -> f32,
    ) -> WordNodes {
        self.expand(candidates);
        self.lexical.clear();
        self.lexical.extend(self.expanded.iter().map(weight));
        normalise(&mut self.lexical);
        self.store(counts)
    }

    fn expand(&mut self, candidates: &[CountedCandidate]) {
        self.expanded.clear();
        self.indices.clear();
        for (index, &candidate) in candidates.iter().enumerate() {
            for tag in with_governed_cases(candidate.tag) {
                self.expanded.push(CountedCandidate { tag, ..candidate });
                self.indices.push(index as u16);
            }
        }
    }

    fn store(&mut self, counts: &Counts<'_>) -> WordNodes {
        let (first_node, first_reading) = (self.nodes.len(), self.readings.len());
        let least = LEXICAL_BEAM * self.lexical.iter().copied().fold(0.0, f32::max);
        // A node's score is a plain sum until the end, and a reading's share its probability.
        for at in (0..self.lexical.len()).filter(|&at| self.lexical[at] >= least) {
            let (tag, share) = (self.expanded[at].tag, self.lexical[at]);
            let symbol = counts.symbol(tag);
            let known = self.nodes[first_node..]
                .iter()
                .position(|node| node.symbol == symbol);
            let node = known.unwrap_or_else(|| {
                let best = (self.readings.len() - first_reading) as u16;
                self.nodes.push(Node {
                    symbol,
                    best,
                    score: 0.0,
                });
                self.nodes.len() - first_node - 1
            });
            self.nodes[first_node + node].score += share;
            let (candidate, node) = (self.indices[at], node as u16);
            self.readings.push(Reading {
                tag,
                candidate,
                node,
                share,
            });
        }
        let readings = &mut self.readings[first_reading..];
        for at in 0..readings.len() {
            let node = &mut self.nodes[first_node + usize::from(readings[at].node)];
            readings[at].share /= node.score;
            if readings[at].share > readings[usize::from(node.best)].share {
                node.best = at as u16;
            }
        }
        for node in &mut self.nodes[first_node..] {
            node.score = node.score.ln();
        }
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

    /// The likeliest reading of one of a word's nodes.
    #[inline]
    pub fn best_reading(&self, word: &WordNodes, node: usize) -> &Reading {
        &self.readings(word)[usize::from(self.nodes(word)[node].best)]
    }
}

//! The trigram probabilities, arranged for a decoder that tries many tags after the same two.
//!
//! They are those of [`Counts::trigram`]. The model stores them in a hash table, where each lookup
//! goes to another place. Here all that follows *APPR ART* lies together.

use super::Counts;
use super::format::{SYMBOL_BITS, log_probability, trigram_of};
use super::symbol_map::SymbolMap;
use crate::memory::prefetch;

/// What is known of the trigrams that begin with two symbols.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pair {
    /// The index of the map of its third symbols. The first map is empty.
    map: u32,
    backoff: u8,
    /// The most that one of its trigrams lies above its bigram, and below it, as stored.
    rise: u8,
    fall: u8,
}

impl Pair {
    /// The most that the first symbol adds to the score of a bigram.
    #[inline]
    pub fn most_gain(self) -> f32 {
        -log_probability(self.rise)
    }

    /// The least that it adds. This is never above zero.
    #[inline]
    pub fn least_gain(self) -> f32 {
        log_probability(self.fall)
    }
}

/// The trigrams of one [`Counts`]. Their symbols go by their [`rank`](Self::rank).
#[derive(Debug)]
pub struct Trigrams {
    ranks: Vec<u16>,
    bigrams: Vec<u8>,
    /// The pairs with one second symbol lie together, as a decoder asks for them.
    pairs: Vec<Pair>,
    maps: Vec<SymbolMap>,
    /// The stored probabilities that the maps lead to.
    stored: Vec<u8>,
}

impl Trigrams {
    pub fn new(counts: &Counts<'_>) -> Self {
        let mut symbols: Vec<u16> = (0..counts.sections().unigrams.len() as u16).collect();
        symbols.sort_by_key(|&symbol| counts.tag(symbol).map(|tag| tag.stts() as u8));
        let mut ranks = vec![0; symbols.len()];
        for (&symbol, rank) in symbols.iter().zip(0..) {
            ranks[usize::from(symbol)] = rank;
        }
        let all = || {
            symbols
                .iter()
                .flat_map(|&b| symbols.iter().map(move |&other| (b, other)))
        };
        let pair = |[_, backoff]: [u8; 2]| Pair {
            backoff,
            fall: backoff,
            ..Pair::default()
        };
        let mut trigrams = Self {
            ranks,
            bigrams: all().map(|(b, c)| counts.pair(b, c)[0]).collect(),
            pairs: all().map(|(b, a)| pair(counts.pair(a, b))).collect(),
            maps: vec![SymbolMap::new(std::iter::empty(), 0)],
            stored: Vec::new(),
        };
        let entries = counts.trigrams.entries().filter_map(|(key, stored)| {
            let [a, b, c] = trigram_of(key).map(|s| trigrams.ranks.get(usize::from(s)).copied());
            Some(([b?, a?, c?], stored))
        });
        let mut entries: Vec<([u16; 3], u8)> = entries.collect();
        entries.sort_unstable_by_key(|entry| {
            entry
                .0
                .iter()
                .fold(0, |key, &s| key << SYMBOL_BITS | u32::from(s))
        });
        for followers in entries.chunk_by(|one, other| one.0[..2] == other.0[..2]) {
            let [b, a, _] = followers[0].0;
            trigrams.add(a, b, followers.iter().map(|&([.., c], stored)| (c, stored)));
        }
        trigrams
    }

    /// Adds the third symbols of a pair, in order, each with its stored probability.
    fn add(&mut self, a: u16, b: u16, followers: impl Iterator<Item = (u16, u8)> + Clone) {
        let (index, row) = (self.index(b, a), self.index(b, 0));
        let pair = &mut self.pairs[index];
        if pair.backoff == 0 {
            return;
        }
        pair.map = self.maps.len() as u32;
        let thirds = followers.clone().map(|follower| follower.0);
        self.maps
            .push(SymbolMap::new(thirds, self.stored.len() as u32));
        for (c, trigram) in followers {
            let bigram = self.bigrams[row + usize::from(c)];
            pair.rise = pair.rise.max(bigram.saturating_sub(trigram));
            pair.fall = pair.fall.max(trigram.saturating_sub(bigram));
            self.stored.push(trigram);
        }
    }

    /// The place of a symbol in the order of parts of speech. The sentence boundary keeps its 0.
    ///
    /// A word's symbols are mostly cells of one class, and in this order they share a cache line.
    #[inline]
    pub fn rank(&self, symbol: u16) -> u16 {
        self.ranks[usize::from(symbol)]
    }

    #[inline]
    fn index(&self, row: u16, column: u16) -> usize {
        usize::from(row) * self.ranks.len() + usize::from(column)
    }

    #[inline]
    pub fn pair(&self, a: u16, b: u16) -> Pair {
        self.pairs[self.index(b, a)]
    }

    /// Starts to load what [`pair`](Self::pair) will read.
    #[inline]
    pub fn expect_pair(&self, a: u16, b: u16) {
        prefetch(&self.pairs[self.index(b, a)]);
    }

    /// Starts to load what [`score`](Self::score) will read first.
    #[inline]
    pub fn expect_score(&self, pair: Pair, c: u16) {
        self.maps[pair.map as usize].expect(c);
    }

    #[inline]
    pub fn bigram(&self, b: u16, c: u16) -> f32 {
        log_probability(self.bigrams[self.index(b, c)])
    }

    /// The score of `c` after `pair`, given the score of its `bigram`.
    #[inline(always)]
    pub fn score(&self, pair: Pair, c: u16, bigram: f32) -> f32 {
        let map = &self.maps[pair.map as usize];
        match map.has(c) {
            true => log_probability(self.stored[map.index(c)]),
            false => log_probability(pair.backoff) + bigram,
        }
    }
}

//! Reads probabilities from the counts, such as that of a dative noun after *mit dem*.

use super::format::{CountsError, Sections, log_probability, trigram_key};
use super::{ByteTable, counted};
use crate::memory::prefetch;
use crate::tag::Tag;

/// A view of the counts, used in place. Opening one reads just its header.
#[derive(Clone, Copy, Debug)]
pub struct Counts<'a> {
    sections: Sections<'a>,
    alphabet: &'a [[u8; 4]],
    pairs: &'a [[u8; 2]],
    pub(super) trigrams: ByteTable<'a>,
    words: ByteTable<'a>,
    pub(super) priors: ByteTable<'a>,
}

impl<'a> Counts<'a> {
    /// Opens the counts. Damage that the header does not show gives wrong tags, never a panic.
    ///
    /// # Errors
    ///
    /// Fails if the header is damaged or of another version.
    pub fn new(bytes: &'a [u8]) -> Result<Self, CountsError> {
        let sections = Sections::read(bytes)?;
        let table = |bytes| ByteTable::new(bytes).ok_or(CountsError::Damaged);
        Ok(Self {
            sections,
            alphabet: sections.alphabet.as_chunks().0,
            pairs: sections.pairs.as_chunks().0,
            trigrams: table(sections.trigrams)?,
            words: table(sections.words)?,
            priors: table(sections.priors)?,
        })
    }

    /// The symbol of `tag`, or of its bare part of speech if the training text never offered it.
    ///
    /// A preposition has one symbol for each case, and one with no case that covers them all.
    #[inline]
    pub fn symbol(&self, tag: Tag) -> u16 {
        let find = |tag: Tag| {
            let bits = |entry: &[u8; 4]| u32::from_le_bytes(*entry);
            self.alphabet.binary_search_by_key(&tag.to_bits(), bits)
        };
        let index = find(counted(tag)).or_else(|_| find(Tag::new(tag.stts())));
        index.map_or(0, |index| index as u16 + 1)
    }

    /// The tag that has this symbol. The sentence boundary has none.
    pub fn tag(&self, symbol: u16) -> Option<Tag> {
        let entry = self.alphabet.get(usize::from(symbol).checked_sub(1)?)?;
        Tag::from_bits(u32::from_le_bytes(*entry))
    }

    /// The natural logarithm of the probability of `c`.
    #[inline]
    pub fn unigram(&self, c: u16) -> f32 {
        let stored = self.sections.unigrams.get(usize::from(c));
        log_probability(stored.map_or(u8::MAX, |&stored| stored))
    }

    /// The natural logarithm of the smoothed probability of `c` after `b`.
    #[inline]
    pub fn bigram(&self, b: u16, c: u16) -> f32 {
        log_probability(self.pair(b, c)[0])
    }

    /// The natural logarithm of the smoothed probability of `c` after `a` and `b`.
    #[inline]
    pub fn trigram(&self, a: u16, b: u16, c: u16) -> f32 {
        let backoff = self.pair(a, b)[1];
        if backoff != 0
            && let Some(stored) = self.trigrams.get(trigram_key([a, b, c]))
        {
            return log_probability(stored);
        }
        log_probability(backoff) + self.bigram(b, c)
    }

    /// Starts to load what [`trigram`](Self::trigram) will read.
    #[inline]
    pub fn expect_trigram(&self, [a, b, c]: [u16; 3]) {
        for (first, second) in [(a, b), (b, c)] {
            self.pairs
                .get(self.pair_index(first, second))
                .into_iter()
                .for_each(prefetch);
        }
        self.trigrams.expect(trigram_key([a, b, c]));
    }

    /// Starts to load what it will read once that has come.
    #[inline]
    pub fn expect_trigram_entries(&self, symbols: [u16; 3]) {
        self.trigrams.expect_entries(trigram_key(symbols));
    }

    #[inline]
    fn pair_index(&self, first: u16, second: u16) -> usize {
        usize::from(first) * self.sections.unigrams.len() + usize::from(second)
    }

    #[inline]
    pub(super) fn pair(&self, first: u16, second: u16) -> [u8; 2] {
        let index = self.pair_index(first, second);
        self.pairs.get(index).map_or([u8::MAX, 0], |&pair| pair)
    }

    /// The stored parts, from which a trainer goes on.
    pub fn sections(&self) -> Sections<'a> {
        self.sections
    }

    /// The counts of words with their tags, under the keys of [`WordKey`](super::lexical::WordKey).
    pub fn words(&self) -> ByteTable<'a> {
        self.words
    }
}

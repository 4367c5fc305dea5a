//! What was counted in a training corpus, and the paper's two algorithms that use it.

mod decoder;
pub mod format;
pub mod lexical;
mod table;
mod variable_context;

use crate::tag::{Case, Stts, Subclass, Tag};

pub use decoder::{Decoder, Method};
pub use format::CountsError;
use format::{Sections, log_probability, trigram_key};
pub use table::Table;

/// Why a reading is on offer, from the most to the least trustworthy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Offer {
    /// The lexicon lists the word, perhaps in another spelling, or a pattern knows it.
    Listed,
    /// The lexicon lists the word with another initial.
    Recased,
    /// A compound or a derivation.
    Compound,
    /// The ending guesser's reading.
    Guess,
    /// An open class that almost any word can have: name, foreign word, non-word.
    Extra,
}

/// A reading that a token may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    /// The reading's tag.
    pub tag: Tag,
    /// Why it is on offer.
    pub offer: Offer,
    /// How common its word is, from 0 to 3.
    pub commonness: u8,
}

/// The tags that `tag` stands for in the counts: a preposition governs one of the four cases.
pub fn with_governed_cases(tag: Tag) -> impl Iterator<Item = Tag> {
    let is_open = tag.stts() == Stts::Appr && tag.case().is_none();
    let cases = if is_open { Case::ALL } else { &[] };
    let governing = cases.iter().map(move |&case| tag.with_case(case));
    governing.chain((!is_open).then_some(tag))
}

/// `tag` without what the counts do not tell apart. Such a tag has one symbol.
#[inline]
pub fn counted(tag: Tag) -> Tag {
    use Subclass::{Abbreviation, PastParticiple, PresentParticiple};
    let is_lexical = |s: &Subclass| matches!(s, Abbreviation | PresentParticiple | PastParticiple);
    tag.with_stts(tag.stts())
        .with_subclass(tag.subclass().filter(|s| !is_lexical(s)))
}

/// A view of the counts, used in place. Opening one reads just its header.
#[derive(Clone, Copy, Debug)]
pub struct Counts<'a> {
    sections: Sections<'a>,
    alphabet: &'a [[u8; 4]],
    pairs: &'a [[u8; 2]],
    trigrams: Table<'a>,
    words: Table<'a>,
    priors: Table<'a>,
}

impl<'a> Counts<'a> {
    /// Opens the counts. Damage that the header does not show gives wrong tags, never a panic.
    pub fn new(bytes: &'a [u8]) -> Result<Self, CountsError> {
        let sections = Sections::read(bytes)?;
        let table = |bytes| Table::new(bytes).ok_or(CountsError::Damaged);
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

    #[inline]
    fn pair(&self, first: u16, second: u16) -> [u8; 2] {
        let index = usize::from(first) * self.sections.unigrams.len() + usize::from(second);
        self.pairs.get(index).map_or([u8::MAX, 0], |&pair| pair)
    }

    /// The stored parts, from which a trainer goes on.
    pub fn sections(&self) -> Sections<'a> {
        self.sections
    }

    /// The counts of words with their tags, under the keys of [`lexical::WordKey`].
    pub fn words(&self) -> Table<'a> {
        self.words
    }
}

//! What the counts know of a candidate: a slightly coarser tag, and how far it can be trusted.

use crate::tag::{Case, Stts, Subclass, Tag};

/// Where a candidate comes from, from the most to the least trustworthy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, bytemuck::NoUninit)]
#[repr(u8)]
pub enum Origin {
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

/// A candidate without its lemma, which the counts do not look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CountedCandidate {
    /// The reading's tag.
    pub tag: Tag,
    /// Where it comes from.
    pub origin: Origin,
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

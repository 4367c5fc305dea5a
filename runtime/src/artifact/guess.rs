//! The keys of the guesser's table.
//!
//! A key is a kind of question and then a word's ending, spelt backwards: the readings of a noun
//! in *-ungen* stand under [`Guess::Noun`] and *negnu*.

use crate::tag::Stts;

/// What an ending is asked about. Each kind has statistics of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guess {
    /// The readings of a noun.
    Noun = 1,
    /// The readings of a verb or an adjective.
    Lower,
    /// The same for a form in *ge-*, which is often a participle.
    LowerWithGe,
    /// The type of a noun, by its lemma.
    NounType,
    /// The type of a verb, by its lemma.
    VerbType,
    /// The type of an adjective, by its lemma.
    AdjectiveType,
}

impl Guess {
    /// The kind for the readings of a verb or an adjective with this form.
    pub fn for_lower_case(key: &str) -> Self {
        match key.starts_with("ge") {
            true => Self::LowerWithGe,
            false => Self::Lower,
        }
    }

    /// The kind for the type of a word with this tag.
    pub fn for_type(class: Stts) -> Option<Self> {
        match class {
            Stts::Nn => Some(Self::NounType),
            Stts::Adja | Stts::Adjd => Some(Self::AdjectiveType),
            _ => class.as_str().starts_with("VV").then_some(Self::VerbType),
        }
    }

    /// The table's key for a word in lower case: the kind, then the word backwards.
    pub fn key(self, word: &str) -> impl Iterator<Item = u8> {
        [self as u8].into_iter().chain(word.bytes().rev())
    }
}

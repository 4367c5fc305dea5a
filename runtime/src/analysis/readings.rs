//! The reusable buffer that holds the readings of one form.

use std::ops::Range;

use crate::tag::Tag;

/// The unit of the analyser that found a reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Source {
    /// The lexicon, or a user lexicon, lists the word.
    Lexicon,
    /// A listed word in another spelling: *daß*, *Strasse*, *Baeren*, *Fahrer:innen*.
    Spelling,
    /// A compound, or a verb with a particle.
    Compound,
    /// A word made with a productive affix, or by nominalisation.
    Derivation,
    /// A number, a punctuation mark, a URL or the like.
    Pattern,
    /// The ending guesser.
    Guess,
    /// Nothing is known about the word.
    Unknown,
}

impl Source {
    /// The name that `vollform analyze` prints.
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Lexicon => "lexicon",
            Self::Spelling => "spelling",
            Self::Compound => "compound",
            Self::Derivation => "derivation",
            Self::Pattern => "pattern",
            Self::Guess => "guess",
            Self::Unknown => "unknown",
        }
    }
}

/// The readings of a form that come from one word.
#[derive(Clone, Copy, Debug)]
pub struct Group<'a> {
    /// The lemma, in today's spelling.
    pub lemma: &'a str,
    /// The structure in the paper's notation. It is empty unless it was asked for.
    pub structure: &'a str,
    /// One tag for each reading.
    pub tags: &'a [Tag],
    /// What found the readings.
    pub source: Source,
    /// How common the word is, from 0 (rare, or not known) to 3 (very common).
    pub commonness: u8,
    /// Whether the word is written with another initial: *kinder* as *Kind*, *Kalte* as *kalt*.
    pub recased: bool,
    /// Whether the word is a verb that can form its perfect with *sein*.
    pub perfect_with_sein: bool,
}

#[derive(Clone, Debug)]
struct Stored {
    lemma: Range<usize>,
    structure: Range<usize>,
    tags: Range<usize>,
    source: Source,
    commonness: u8,
    recased: bool,
    perfect_with_sein: bool,
}

/// All readings of one form, the likeliest word first.
#[derive(Clone, Debug, Default)]
pub struct Readings {
    text: String,
    tags: Vec<Tag>,
    groups: Vec<Stored>,
}

impl Readings {
    /// Empties the buffer and keeps its memory.
    pub fn clear(&mut self) {
        self.text.clear();
        self.tags.clear();
        self.groups.clear();
    }

    /// Whether there is no reading.
    pub fn is_empty(&self) -> bool {
        self.groups.is_empty()
    }

    /// Adds the readings of one word.
    pub fn push(&mut self, group: Group<'_>) {
        let (text, tags) = (self.text.len(), self.tags.len());
        let lemma_end = text + group.lemma.len();
        self.text.push_str(group.lemma);
        self.text.push_str(group.structure);
        self.tags.extend_from_slice(group.tags);
        self.groups.push(Stored {
            lemma: text..lemma_end,
            structure: lemma_end..self.text.len(),
            tags: tags..self.tags.len(),
            source: group.source,
            commonness: group.commonness,
            recased: group.recased,
            perfect_with_sein: group.perfect_with_sein,
        });
    }

    /// The readings, word by word.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group<'_>> + Clone {
        self.groups.iter().map(|stored| Group {
            lemma: &self.text[stored.lemma.clone()],
            structure: &self.text[stored.structure.clone()],
            tags: &self.tags[stored.tags.clone()],
            source: stored.source,
            commonness: stored.commonness,
            recased: stored.recased,
            perfect_with_sein: stored.perfect_with_sein,
        })
    }
}

//! The reusable buffer that holds the readings of one form.

use std::ops::Range;

use crate::artifact::Traits;
use crate::tag::{Stts, Tag};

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
pub(super) struct Stored {
    pub lemma: Range<usize>,
    pub structure: Range<usize>,
    pub tags: Range<usize>,
    pub source: Source,
    pub commonness: u8,
    pub recased: bool,
    pub perfect_with_sein: bool,
    /// Orders groups that are otherwise equally likely, the lowest first.
    pub doubt: u16,
    /// Whether the word is another one used as a noun, and so ranks behind that.
    pub nominalised: bool,
    /// The part of speech of the first tag.
    pub class: Stts,
}

impl Stored {
    pub fn new(source: Source, traits: Traits, recased: bool) -> Self {
        Self {
            lemma: 0..0,
            structure: 0..0,
            tags: 0..0,
            source,
            commonness: traits.commonness(),
            recased,
            perfect_with_sein: traits.sein(),
            doubt: traits.rare().into(),
            nominalised: false,
            class: Stts::Xy,
        }
    }

    /// A group of a word that is not listed.
    pub fn unlisted(source: Source, recased: bool, doubt: u16) -> Self {
        Self {
            doubt,
            ..Self::new(source, Traits::default(), recased)
        }
    }
}

/// All readings of one form, the likeliest word first.
#[derive(Clone, Debug, Default)]
pub struct Readings {
    pub(super) text: String,
    pub(super) tags: Vec<Tag>,
    pub(super) groups: Vec<Stored>,
    /// Working memory of the analyser.
    pub(super) spare: Vec<String>,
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
            doubt: 0,
            class: group.tags.first().map_or(Stts::Xy, |tag| tag.stts()),
            nominalised: false,
        });
    }

    /// The readings, word by word.
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group<'_>> + Clone {
        self.groups.iter().map(|stored| self.group(stored))
    }

    /// Keeps the groups that pass `test`.
    pub fn retain(&mut self, mut test: impl FnMut(Group<'_>) -> bool) {
        let mut groups = std::mem::take(&mut self.groups);
        groups.retain(|stored| test(self.group(stored)));
        self.groups = groups;
    }

    pub(super) fn group(&self, stored: &Stored) -> Group<'_> {
        Group {
            lemma: &self.text[stored.lemma.clone()],
            structure: &self.text[stored.structure.clone()],
            tags: &self.tags[stored.tags.clone()],
            source: stored.source,
            commonness: stored.commonness,
            recased: stored.recased,
            perfect_with_sein: stored.perfect_with_sein,
        }
    }

    /// Adds a group whose lemma is the text from `lemma` on, if it has a tag.
    #[inline]
    pub(super) fn add(
        &mut self,
        mut group: Stored,
        lemma: usize,
        tags: impl IntoIterator<Item = Tag>,
    ) -> bool {
        let start = self.tags.len();
        self.tags.extend(tags);
        (group.lemma, group.tags) = (lemma..self.text.len(), start..self.tags.len());
        let has_tags = !group.tags.is_empty();
        if has_tags {
            group.class = self.tags[start].stts();
            self.groups.push(group);
        }
        has_tags
    }

    /// Makes the text from `start` on the structure of the last group.
    pub(super) fn set_structure(&mut self, start: usize) {
        if let Some(group) = self.groups.last_mut() {
            group.structure = start..self.text.len();
        }
    }

    /// The groups from `mark` on.
    pub(super) fn since(&self, mark: usize) -> impl Iterator<Item = Group<'_>> + Clone {
        self.groups[mark..].iter().map(|stored| self.group(stored))
    }

    /// Keeps those groups from `mark` on that pass `test`.
    pub(super) fn retain_since(&mut self, mark: usize, mut test: impl FnMut(Group<'_>) -> bool) {
        let mut index = 0;
        self.retain(|group| {
            index += 1;
            index <= mark || test(group)
        });
    }

    /// Says what found the groups from `mark` on. A guess stays a guess.
    pub(super) fn credit(&mut self, mark: usize, source: Source) {
        for group in self.groups[mark..]
            .iter_mut()
            .filter(|g| g.source != Source::Guess)
        {
            group.source = source;
        }
    }

    /// Gives a group the lemma `front`, its old one without the first `skip` bytes, and `back`.
    pub(super) fn extend_lemma(&mut self, index: usize, front: &str, skip: usize, back: &str) {
        let (start, old) = (self.text.len(), self.groups[index].lemma.clone());
        self.text.push_str(front);
        self.text.extend_from_within(old.start + skip..old.end);
        self.text.push_str(back);
        self.groups[index].lemma = start..self.text.len();
    }
}

pub(super) fn is_noun(tag: Tag) -> bool {
    matches!(tag.stts(), Stts::Nn | Stts::Ne)
}

pub(super) fn is_adjective(tag: Tag) -> bool {
    matches!(tag.stts(), Stts::Adja | Stts::Adjd)
}

pub(super) fn is_verb(tag: Tag) -> bool {
    (Stts::Vvfin..=Stts::Vmpp).contains(&tag.stts())
}

pub(super) fn is_infinitive(tag: Tag) -> bool {
    matches!(tag.stts(), Stts::Vvinf | Stts::Vainf | Stts::Vminf)
}

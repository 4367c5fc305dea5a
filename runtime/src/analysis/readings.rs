//! The reusable buffer that holds the readings of one form.

use std::cmp::Reverse;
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

    /// Drops what only the tagger needs: beside a word as it is written, a noun of another case
    /// (*Gut* for *gut*) and the guesses.
    pub fn hide_far_fetched(&mut self) {
        if self.groups.len() < 2 {
            return;
        }
        self.hide_twins();
        if self
            .groups
            .iter()
            .any(|group| !group.recased && group.source != Source::Guess)
        {
            self.retain(|group| {
                group.source != Source::Guess && !(group.recased && is_noun(group.tags[0]))
            });
        }
    }

    /// Where a listed adjective is also a participle, keeps the participle, which has a structure.
    fn hide_twins(&mut self) {
        for index in 0..self.groups.len() {
            let group = self.group(&self.groups[index]);
            let covers = |other: Group| {
                let has = |tag: &Tag| {
                    other
                        .tags
                        .iter()
                        .any(|t| t != tag && t.with_subclass(None) == *tag)
                };
                other.lemma == group.lemma && group.tags.iter().all(has)
            };
            if group.tags.first().is_some_and(|&tag| is_adjective(tag)) && self.groups().any(covers)
            {
                self.groups[index].tags = 0..0;
            }
        }
        self.groups.retain(|group| !group.tags.is_empty());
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

    /// Puts the likeliest group first, and leaves each reading in one group only.
    pub(super) fn finish(&mut self) {
        if self.groups.len() < 2 {
            return;
        }
        let (text, tags) = (self.text.as_bytes(), &mut self.tags);
        let rank = |group: &Stored| {
            let is_guess = group.source == Source::Guess;
            let is_built = matches!(group.source, Source::Compound | Source::Derivation);
            (
                is_guess,
                group.recased || group.nominalised,
                group.nominalised,
                is_built,
                Reverse(group.commonness),
                group.doubt,
            )
        };
        let content = |group: &Stored| {
            let texts = (&text[group.lemma.clone()], &text[group.structure.clone()]);
            (&tags[group.tags.clone()], texts, group.perfect_with_sein)
        };
        self.groups.sort_unstable_by(|a, b| {
            rank(a)
                .cmp(&rank(b))
                .then_with(|| content(a).cmp(&content(b)))
        });
        for later in 1..self.groups.len() {
            for earlier in 0..later {
                let (known, group) = (&self.groups[earlier], &self.groups[later]);
                if text[known.lemma.clone()] == text[group.lemma.clone()] {
                    let (known, mut end) = (known.tags.clone(), group.tags.start);
                    for index in group.tags.clone() {
                        if !tags[known.clone()].contains(&tags[index]) {
                            tags[end] = tags[index];
                            end += 1;
                        }
                    }
                    self.groups[later].tags.end = end;
                }
            }
        }
        self.groups.retain(|group| !group.tags.is_empty());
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

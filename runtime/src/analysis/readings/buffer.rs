//! The reusable buffer that holds the readings of one form.
//!
//! Readings come in groups, one for each word that the form can belong to. *Weine* has a group with
//! the three plural tags of *Wein*, and one with the tags of *weinen*.

use std::ops::Range;

use super::source::Source;
use crate::artifact::Traits;
use crate::tag::{Stts, Tag};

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
    /// Whether the form is a rare or archaic one of its word, as the dative *Kohle* is of *Kohl*.
    pub rare: bool,
    /// Whether the word is a verb or an adjective that is used as a noun.
    pub nominalised: bool,
}

/// A [`Group`] as the buffer holds it, with places in the buffer in place of strings and tags.
#[derive(Clone, Debug)]
pub(crate) struct StoredGroup {
    pub lemma: Range<usize>,
    pub structure: Range<usize>,
    pub tags: Range<usize>,
    pub source: Source,
    pub commonness: u8,
    pub recased: bool,
    pub perfect_with_sein: bool,
    pub rare: bool,
    /// Orders groups that are otherwise equally likely, the lowest first.
    pub doubt: u16,
    /// Its place among all groups, the lowest first. It is worked out when they are sorted.
    pub rank: u32,
    /// Whether the word is another one used as a noun, and so ranks behind that.
    pub nominalised: bool,
    /// The part of speech of the first tag.
    pub class: Stts,
}

impl StoredGroup {
    /// The group of a listed word. [`Readings::add`] fills in its lemma and its tags.
    pub fn new(source: Source, traits: Traits, recased: bool) -> Self {
        Self {
            lemma: 0..0,
            structure: 0..0,
            tags: 0..0,
            source,
            commonness: traits.commonness(),
            recased,
            perfect_with_sein: traits.sein(),
            rare: traits.rare(),
            doubt: traits.rare().into(),
            rank: 0,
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
    pub(crate) text: String,
    pub(crate) tags: Vec<Tag>,
    pub(crate) groups: Vec<StoredGroup>,
    /// Working memory of the analyser.
    pub(crate) spare: Vec<String>,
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
        self.groups.push(StoredGroup {
            lemma: text..lemma_end,
            structure: lemma_end..self.text.len(),
            tags: tags..self.tags.len(),
            source: group.source,
            commonness: group.commonness,
            recased: group.recased,
            perfect_with_sein: group.perfect_with_sein,
            rare: group.rare,
            doubt: 0,
            rank: 0,
            class: group.tags.first().map_or(Stts::Xy, |tag| tag.stts()),
            nominalised: group.nominalised,
        });
    }

    /// The readings, word by word.
    #[inline]
    pub fn groups(&self) -> impl ExactSizeIterator<Item = Group<'_>> + Clone {
        self.since(0)
    }

    /// Keeps the groups that pass `test`.
    pub fn retain(&mut self, mut test: impl FnMut(Group<'_>) -> bool) {
        let mut groups = std::mem::take(&mut self.groups);
        groups.retain(|stored| test(self.group(stored)));
        self.groups = groups;
    }

    #[inline(always)]
    pub(crate) fn group(&self, stored: &StoredGroup) -> Group<'_> {
        Group {
            lemma: &self.text[stored.lemma.clone()],
            structure: &self.text[stored.structure.clone()],
            tags: &self.tags[stored.tags.clone()],
            source: stored.source,
            commonness: stored.commonness,
            recased: stored.recased,
            perfect_with_sein: stored.perfect_with_sein,
            rare: stored.rare,
            nominalised: stored.nominalised,
        }
    }

    /// Adds a group whose lemma is the text from `lemma` on, if it has a tag.
    #[inline]
    pub(crate) fn add(
        &mut self,
        mut group: StoredGroup,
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
    pub(crate) fn set_structure(&mut self, start: usize) {
        if let Some(group) = self.groups.last_mut() {
            group.structure = start..self.text.len();
        }
    }

    /// The groups from `mark` on.
    #[inline]
    pub(crate) fn since(&self, mark: usize) -> impl ExactSizeIterator<Item = Group<'_>> + Clone {
        self.groups[mark..].iter().map(
            #[inline(always)]
            |stored| self.group(stored),
        )
    }

    /// Keeps those groups from `mark` on that pass `test`.
    pub(crate) fn retain_since(&mut self, mark: usize, mut test: impl FnMut(Group<'_>) -> bool) {
        let mut index = 0;
        self.retain(|group| {
            index += 1;
            index <= mark || test(group)
        });
    }

    /// Says what found the groups from `mark` on. A guess stays a guess.
    pub(crate) fn credit(&mut self, mark: usize, source: Source) {
        for group in self.groups[mark..]
            .iter_mut()
            .filter(|g| g.source != Source::Guess)
        {
            group.source = source;
        }
    }

    /// Keeps those tags of the groups from `mark` on that pass `test`, and the groups that have any.
    pub(crate) fn retain_tags_since(&mut self, mark: usize, test: impl Fn(Tag) -> bool) {
        for group in &mut self.groups[mark..] {
            let mut end = group.tags.start;
            for index in group.tags.clone() {
                self.tags[end] = self.tags[index];
                end += usize::from(test(self.tags[index]));
            }
            group.tags.end = end;
            if end > group.tags.start {
                group.class = self.tags[group.tags.start].stts();
            }
        }
        self.retain_since(mark, |group| !group.tags.is_empty());
    }

    /// Gives a group another lemma.
    pub(crate) fn set_lemma(&mut self, index: usize, lemma: &str) {
        let start = self.text.len();
        self.text.push_str(lemma);
        self.groups[index].lemma = start..self.text.len();
    }

    /// Gives a group the lemma `front`, its old one without the first `skip` bytes, and `back`.
    pub(crate) fn extend_lemma(&mut self, index: usize, front: &str, skip: usize, back: &str) {
        let (start, old) = (self.text.len(), self.groups[index].lemma.clone());
        self.text.push_str(front);
        self.text.extend_from_within(old.start + skip..old.end);
        self.text.push_str(back);
        self.groups[index].lemma = start..self.text.len();
    }
}

//! The state that all steps share while one form is analysed, and their common tools.
//!
//! A step adds groups of readings to the end of one buffer. To see what a step has found, its caller
//! takes a [`mark`](Analyser::mark) before, and looks at the groups from there on.

use super::readings::{Readings, StoredGroup};
use crate::characters::{Casing, is_capitalised, push_lower};
use crate::lexicon::Lexicon;
use crate::tag::Tag;

/// Steps call each other on a part of the word. This bounds the work for a form like *a'''''…*.
const MAX_DEPTH: u8 = 4;
/// A form of more bytes than this has no reading.
pub(crate) const MAX_FORM: usize = 1024;

/// How to analyse a form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Options {
    /// Whether a form that is not listed may be a compound, a derivation, a number or the like.
    pub fallback: bool,
    /// Whether the fallback ends with the guesser.
    pub guess: bool,
    /// Whether a guess gets the lemma that its ending suggests even if it is not clearly regular.
    pub bold: bool,
    /// Whether to work out each word's structure.
    pub structure: bool,
    /// Whether to find listed words by their roots, as the paper does, and not by the transducer.
    pub via_roots: bool,
}

impl Options {
    /// Every reading that the tagger may need.
    pub const TAGGER: Self = Self {
        fallback: true,
        guess: true,
        bold: false,
        structure: false,
        via_roots: false,
    };

    /// The same with every lemma that an ending suggests, for entries that a person will check.
    pub const PROPOSING: Self = Self {
        bold: true,
        ..Self::TAGGER
    };

    /// Listed words only.
    pub const LISTED: Self = Self {
        fallback: false,
        guess: false,
        ..Self::TAGGER
    };

    /// Every reading, with its structure.
    pub const FULL: Self = Self::TAGGER.with_structure(true);

    /// The same options, with or without structures.
    #[must_use]
    pub const fn with_structure(self, structure: bool) -> Self {
        Self { structure, ..self }
    }
}

/// A form as it is written (*HAUS*), with its key for the lexicon (*haus*) and its use of capitals.
#[derive(Clone, Copy)]
pub(crate) struct CasedForm<'a> {
    pub form: &'a str,
    pub key: &'a str,
    pub casing: Casing,
}

impl<'a> CasedForm<'a> {
    /// A string in lower case that is to be taken as if it were written with `casing`.
    pub fn of_key(key: &'a str, casing: Casing) -> Self {
        let form = key;
        Self { form, key, casing }
    }

    /// Whether this spelling differs in case from a word that has a `capital`, or has none.
    #[inline]
    pub fn recases(&self, capital: bool) -> bool {
        match self.casing {
            Casing::Lower => capital,
            Casing::Capital => !capital,
            Casing::Upper => true,
            Casing::Mixed => capital != is_capitalised(self.form),
        }
    }
}

pub(crate) struct Analyser<'a> {
    pub lexicon: &'a Lexicon,
    pub options: Options,
    pub out: &'a mut Readings,
    /// How many steps are analysing a part of the word, each inside the one before.
    pub depth: u8,
    /// How many listed words are being split, each inside the one before.
    pub nesting: u8,
}

impl<'a> Analyser<'a> {
    pub fn new(lexicon: &'a Lexicon, options: Options, out: &'a mut Readings) -> Self {
        Self {
            lexicon,
            options,
            out,
            depth: 0,
            nesting: 0,
        }
    }

    /// Lends `work` an empty string from a pool, so that analysing allocates nothing.
    pub fn with_string<T>(&mut self, work: impl FnOnce(&mut Self, &mut String) -> T) -> T {
        let mut string = self.out.spare.pop().unwrap_or_default();
        string.clear();
        let result = work(self, &mut string);
        self.out.spare.push(string);
        result
    }

    /// Gives `work` the form together with its key in lower case.
    pub fn with_key<T>(
        &mut self,
        form: &str,
        work: impl FnOnce(&mut Self, CasedForm<'_>) -> T,
    ) -> T {
        self.with_string(|this, key| {
            let casing = push_lower(key, form);
            work(this, CasedForm { form, key, casing })
        })
    }

    /// Runs `work` one level down, unless that is too deep.
    pub fn deeper(&mut self, work: impl FnOnce(&mut Self)) {
        if self.depth < MAX_DEPTH {
            self.depth += 1;
            work(self);
            self.depth -= 1;
        }
    }

    /// The index that the next group will get.
    pub fn mark(&self) -> usize {
        self.out.groups.len()
    }

    /// Whether a group from `mark` on passes `test`.
    #[inline]
    pub fn any(&self, mark: usize, test: impl FnMut(&StoredGroup) -> bool) -> bool {
        self.out.groups[mark..].iter().any(test)
    }

    /// Adds a group whose lemma is also its structure.
    pub fn add(&mut self, group: StoredGroup, lemma: &str, tags: impl IntoIterator<Item = Tag>) {
        let start = self.out.text.len();
        self.out.text.push_str(lemma);
        self.add_written(group, start, tags);
    }

    /// Adds a group whose lemma has been written to the buffer's text from byte `lemma` on. Says
    /// whether it had a tag, without which nothing is added.
    pub fn add_written(
        &mut self,
        group: StoredGroup,
        lemma: usize,
        tags: impl IntoIterator<Item = Tag>,
    ) -> bool {
        let added = self.out.add(group, lemma, tags);
        if added && self.options.structure {
            self.out.set_structure(lemma);
        }
        added
    }
}

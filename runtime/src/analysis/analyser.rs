//! The order in which the units look at a form.

use super::readings::Stored;
use super::spellings::Places;
use super::{Lexicon, Readings, Source};
use crate::letters::{Casing, is_plain_lower, push_lower};
use crate::tag::{Stts, Tag};

/// Units call each other on a part of the word. This bounds the work for a form like *a'''''…*.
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
        structure: false,
        via_roots: false,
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

/// A word as it is written, and in lower case.
#[derive(Clone, Copy)]
pub(super) struct Spelt<'a> {
    pub form: &'a str,
    pub key: &'a str,
    pub casing: Casing,
}

impl Spelt<'_> {
    /// Whether a word that is written with a capital, or without, is written otherwise here.
    pub fn recases(&self, capital: bool) -> bool {
        match self.casing {
            Casing::Lower => capital,
            Casing::Capital => !capital,
            Casing::Upper => true,
            Casing::Mixed => capital != crate::letters::is_capitalised(self.form),
        }
    }
}

pub(super) struct Analyser<'a> {
    pub lexicon: &'a Lexicon,
    pub options: Options,
    pub out: &'a mut Readings,
    pub depth: u8,
    /// How many listed words are being split, each inside the one before.
    pub nesting: u8,
}

impl Lexicon {
    /// Puts all readings of `form` into `out`, the likeliest first.
    ///
    /// They include what only a sentence can justify, such as *Gut* for *gut*.
    /// [`Readings::hide_far_fetched`] drops those.
    pub fn analyze_into(&self, form: &str, options: Options, out: &mut Readings) {
        out.clear();
        if form.len() > MAX_FORM {
            return;
        }
        let mut analyser = self.analyser(options, out);
        match options.fallback {
            true => analyser.form(form),
            false => analyser.with_key(form, |this, word| this.listed(word, Source::Lexicon)),
        }
        out.finish();
    }

    /// The readings of a word on its own, with their structure, as `vollform analyze` shows them.
    pub fn analyze(&self, form: &str) -> Readings {
        let mut readings = Readings::default();
        self.analyze_into(form, Options::FULL, &mut readings);
        readings.hide_far_fetched();
        readings
    }

    pub(super) fn analyser<'a>(&'a self, options: Options, out: &'a mut Readings) -> Analyser<'a> {
        Analyser {
            lexicon: self,
            options,
            out,
            depth: 0,
            nesting: 0,
        }
    }
}

impl Analyser<'_> {
    /// Lends `work` a string from the pool.
    pub fn with_string<T>(&mut self, work: impl FnOnce(&mut Self, &mut String) -> T) -> T {
        let mut string = self.out.spare.pop().unwrap_or_default();
        string.clear();
        let result = work(self, &mut string);
        self.out.spare.push(string);
        result
    }

    pub fn with_key<T>(&mut self, form: &str, work: impl FnOnce(&mut Self, Spelt<'_>) -> T) -> T {
        self.with_string(|this, key| {
            let casing = push_lower(key, form);
            work(this, Spelt { form, key, casing })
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

    /// The number of groups so far.
    pub fn mark(&self) -> usize {
        self.out.groups.len()
    }

    /// Whether a group from `mark` on passes `test`.
    #[inline]
    pub fn any(&self, mark: usize, test: impl FnMut(&Stored) -> bool) -> bool {
        self.out.groups[mark..].iter().any(test)
    }

    /// Adds a group whose lemma is also its structure.
    pub fn add(&mut self, group: Stored, lemma: &str, tags: impl IntoIterator<Item = Tag>) {
        let start = self.out.text.len();
        self.out.text.push_str(lemma);
        self.add_written(group, start, tags);
    }

    /// Like [`Self::add`], for a lemma that is already at the end of the text.
    pub fn add_written(
        &mut self,
        group: Stored,
        lemma: usize,
        tags: impl IntoIterator<Item = Tag>,
    ) -> bool {
        let added = self.out.add(group, lemma, tags);
        if added && self.options.structure {
            self.out.set_structure(lemma);
        }
        added
    }

    /// Adds all readings of a form.
    pub fn form(&mut self, form: &str) {
        self.deeper(|this| {
            if !form.is_empty() && !this.normalised(form) {
                this.with_key(form, Self::word);
            }
        });
    }

    fn word(&mut self, word: Spelt<'_>) {
        let mark = self.mark();
        if word.casing == Casing::Mixed && self.inclusive(word) {
            return;
        }
        self.listed(word, Source::Lexicon);
        if word.casing != Casing::Lower {
            self.pattern_of_capitals(word.form);
        }
        if is_plain_lower(word.key) || word.key.chars().all(char::is_alphabetic) {
            self.letters(word, mark);
        } else if !self.any(mark, |group| {
            !group.recased && group.source == Source::Lexicon
        }) {
            self.not_only_letters(word, mark);
        }
    }

    fn letters(&mut self, word: Spelt<'_>, mark: usize) {
        // *Grosse* is more likely *große* than the rare plural of *Gros*.
        let is_plain = self.any(mark, |group| {
            let fits = !group.recased || word.casing == Casing::Capital && group.class != Stts::Nn;
            let is_common =
                group.commonness > 1 || group.commonness > 0 && !word.key.contains("ss");
            fits && is_common && group.class != Stts::Ne
        });
        let places = if is_plain {
            Places::default()
        } else {
            self.lexicon.spellings().places(word.key)
        };
        self.listed_otherwise(word, &places);
        // A rare word or a name must not hide a compound.
        let settled = self.any(mark, |group| match group.recased {
            false => {
                group.commonness > 0 && group.class != Stts::Ne || group.source == Source::Pattern
            }
            true => group.commonness > 1,
        });
        let listed = self.mark();
        if !settled {
            match self.any(mark, |group| !group.recased) {
                true => _ = self.built(word, true),
                false => self.built_in_any_spelling(word, &places),
            }
        }
        if word.casing != Casing::Lower {
            self.nominalised(word, mark);
        }
        if !self.options.guess {
            return;
        }
        let fits = |group: &Stored| {
            !group.recased || word.casing == Casing::Upper && group.lemma.len() > 4
        };
        if !settled && !self.any(mark, fits) {
            self.guess(word);
        }
        if word.casing != Casing::Lower {
            self.guess_name(word, mark, listed);
        }
    }

    fn not_only_letters(&mut self, word: Spelt<'_>, mark: usize) {
        let has = |test: fn(&u8) -> bool| word.key.as_bytes().iter().any(test);
        let is_plain = !has(|&b| b.is_ascii() && !b.is_ascii_lowercase() && b != b'-')
            && word.key.starts_with(char::is_alphabetic);
        let is_numeral =
            word.form.len() > 2 && self.any(mark, |group| group.source == Source::Pattern);
        let found = is_numeral
            || is_plain && self.hyphenated(word)
            || self.pattern(word)
            || self.apostrophe(word)
            || self.inclusive(word)
            || self.after_digits(word)
            || !is_plain && self.hyphenated(word);
        let is_listed = self.any(mark, |group| {
            group.source == Source::Lexicon
                && (!matches!(group.class, Stts::Nn | Stts::Ne) || group.commonness > 0)
        });
        if !found && !is_listed && self.options.guess {
            self.guess_label(word);
        }
    }
}

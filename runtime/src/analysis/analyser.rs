//! The order in which the units look at a form.

use super::readings::Stored;
use super::{Lexicon, Readings, Source};
use crate::artifact::{Expander, Kind, NoEvidence, Set, Word};
use crate::letters::{Casing, is_capitalised, push_lower};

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

pub(super) struct Analyser<'a> {
    pub lexicon: &'a Lexicon,
    pub options: Options,
    pub out: &'a mut Readings,
}

impl Lexicon {
    /// Puts all readings of `form` into `out`, the likeliest first.
    pub fn analyze_into(&self, form: &str, options: Options, out: &mut Readings) {
        out.clear();
        let mut analyser = Analyser {
            lexicon: self,
            options,
            out,
        };
        analyser.with_key(form, |analyser, word| {
            analyser.listed(word, Source::Lexicon)
        });
        out.finish();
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

    /// Adds the listed words that have this form.
    pub fn listed(&mut self, word: Spelt<'_>, source: Source) {
        let lexicon = self.lexicon;
        if self.options.via_roots {
            let mut expander = Expander::new(lexicon.grammar());
            for entry in lexicon.candidates(word.key) {
                expander.forms(&entry, &NoEvidence, |key, found| {
                    if key == word.key {
                        self.listed_word(word, found, source);
                    }
                });
            }
        } else {
            for found in lexicon.get(word.key).into_iter().flat_map(Set::words) {
                self.listed_word(word, found, source);
            }
        }
    }

    fn listed_word(&mut self, word: Spelt<'_>, found: Word<'_>, source: Source) {
        if found.traits.kind() != Kind::Form || found.tags.is_empty() {
            return;
        }
        let out = &mut *self.out;
        let start = out.text.len();
        found.push_lemma(word.key, &mut out.text);
        let lemma = &out.text[start..];
        let recased = match (found.traits.inner_capitals(), word.casing) {
            (true, _) => !word.form.bytes().zip(lemma.bytes()).all(|(a, b)| a == b),
            (false, Casing::Upper | Casing::Mixed) => true,
            (false, _) => found.traits.capital() != is_capitalised(word.form),
        };
        let group = Stored::new(source, found.traits, recased);
        out.add(group, start, found.tags());
        if self.options.structure {
            let lemma = out.text[start..].to_owned();
            let at = out.text.len();
            found.push_notation(&lemma, &mut out.text);
            out.set_structure(at);
        }
    }
}

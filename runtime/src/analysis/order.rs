//! Decides which steps get a turn at a form, and in which order.
//!
//! A common listed word such as *Haus* ends the search. A rare word or a name does not, since it
//! could hide another spelling or a compound. The guesser only sees what nothing else explains.

use super::analyser::{Analyser, CasedForm};
use super::readings::{Source, StoredGroup};
use crate::characters::{Casing, is_plain_lower};
use crate::lexicon::Places;
use crate::tag::Stts;

impl Analyser<'_> {
    /// Adds all readings of a form.
    pub fn form(&mut self, form: &str) {
        self.deeper(|this| {
            if !form.is_empty() && !this.normalised(form) {
                this.with_key(form, Self::word);
            }
        });
    }

    fn word(&mut self, word: CasedForm<'_>) {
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

    /// Goes on with a word of letters, whose listed readings are the groups from `mark` on.
    fn letters(&mut self, word: CasedForm<'_>, mark: usize) {
        // Other spellings are tried unless the word is common as it stands. With *ss* it must be
        // very common: *Grosse* is more likely *große* than the rare plural of *Gros*.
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
        let is_unlisted = self.mark() == mark;
        self.listed_otherwise(word, places.as_slice());
        if !is_plain || word.key.len() == 1 {
            self.letter_label(word, mark);
        }
        let is_drawn_out = is_unlisted && self.drawn_out(word);
        let has_own_case = |this: &Self| this.any(mark, |group| !group.recased);
        // In lower case another ending is likelier than a compound: *wohnste*. With a capital it is
        // the other way round.
        let is_common = |group: &StoredGroup| !group.recased && group.commonness > 0;
        if word.casing == Casing::Lower && !self.any(mark, is_common) {
            self.with_other_ending(word);
        }
        // A rare word or a name must not hide a compound.
        let settled = is_drawn_out
            || self.any(mark, |group| match group.recased {
                false => {
                    group.commonness > 0 && group.class != Stts::Ne
                        || group.source == Source::Pattern
                }
                true => group.commonness > 1,
            });
        let listed = self.mark();
        if !settled {
            match has_own_case(self) {
                true => _ = self.built(word, true),
                false => self.built_in_any_spelling(word, places.as_slice()),
            }
        }
        if word.casing == Casing::Capital && is_unlisted && !has_own_case(self) {
            self.with_other_ending(word);
        }
        if word.casing != Casing::Lower {
            self.nominalised(word, mark);
        }
        if !self.options.guess {
            return;
        }
        let fits = |group: &StoredGroup| {
            !group.recased || word.casing == Casing::Upper && group.lemma.len() > 4
        };
        if !settled && !self.any(mark, fits) {
            self.guess(word, mark);
        }
        if word.casing != Casing::Lower {
            self.guess_name(word, mark, listed);
        }
    }

    /// Goes on with a form that has digits or marks. The first step that explains it ends the search.
    fn not_only_letters(&mut self, word: CasedForm<'_>, mark: usize) {
        let has = |test: fn(&u8) -> bool| word.key.as_bytes().iter().any(test);
        let is_plain = !has(|&b| b.is_ascii() && !b.is_ascii_lowercase() && b != b'-')
            && word.key.starts_with(char::is_alphabetic);
        let is_numeral =
            word.form.len() > 2 && self.any(mark, |group| group.source == Source::Pattern);
        let found = is_numeral
            || self.cut_at_line_end(word)
            || is_plain && self.hyphenated(word)
            || self.pattern(word)
            || self.apostrophe(word)
            || self.inner_mark(word)
            || self.inclusive(word)
            || self.after_digits(word)
            || !is_plain && self.hyphenated(word);
        let is_listed = self.any(mark, |group| {
            group.source == Source::Lexicon
                && (!matches!(group.class, Stts::Nn | Stts::Ne) || group.commonness > 0)
        });
        if !found && !is_listed && self.options.guess && !self.unlisted_abbreviation(word) {
            self.guess_label(word);
        }
    }
}

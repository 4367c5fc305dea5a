//! Adds the readings of words that are written as they are spoken.
//!
//! *glaubs* has a fused pronoun, *schaun* a dropped *e*, and *gaaanz* a drawn-out vowel.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::readings::Source;
use crate::characters::Casing;

/// What is left without another ending has at least this many bytes.
const MIN_STEM: usize = 2;
/// German has no letter this often in a row, except where two parts of a compound meet.
const DRAWN_OUT: usize = 3;
/// Only this many drawn-out letters of a word may stand for a double one: *biiitttte*.
const MAX_DOUBLED: u32 = 3;
/// A word in capitals of up to this length is an acronym, and not drawn out: *IEEE*.
const MAX_ACRONYM: usize = 4;

/// Whether a letter stands three times in a row. An umlaut has two bytes.
fn is_drawn_out(key: &str) -> bool {
    let mut triples = key.as_bytes().windows(DRAWN_OUT);
    triples.any(|b| b[0] == b[2] && (b[0] == b[1] || !b[0].is_ascii()))
        && runs(key).any(|(_, count)| count >= DRAWN_OUT)
}

/// Each letter, with how often it stands in a row.
fn runs(key: &str) -> impl Iterator<Item = (char, usize)> {
    let mut letters = key.chars().peekable();
    std::iter::from_fn(move || {
        let letter = letters.next()?;
        let more = std::iter::from_fn(|| letters.next_if_eq(&letter)).count();
        Some((letter, 1 + more))
    })
}

impl Analyser<'_> {
    /// Adds the listed words that the form is with an ending of `lists/other-endings.txt`.
    pub fn with_other_ending(&mut self, word: CasedForm<'_>) {
        let lexicon = self.lexicon;
        // No ending can mend a word whose stem the lexicon does not know.
        let known = lexicon.known_length(word.key);
        for ending in lexicon.other_endings() {
            let stem = ending.stem_of(word.key);
            let Some(stem) = stem.filter(|stem| (MIN_STEM..=known).contains(&stem.len())) else {
                continue;
            };
            let mark = self.mark();
            self.with_string(|this, key| {
                key.extend([stem, &ending.standard]);
                this.listed(CasedForm::of_key(key, word.casing), Source::Spelling);
            });
            if self.mark() > mark {
                self.out.retain_since(mark, |group| group.commonness > 0);
                self.out.retain_tags_since(mark, |tag| ending.allows(tag));
            }
        }
    }

    /// Adds the listed words that the form is with each drawn-out letter written once or twice.
    /// Says whether there are any.
    pub fn drawn_out(&mut self, word: CasedForm<'_>) -> bool {
        let is_acronym = word.casing == Casing::Upper && word.key.len() <= MAX_ACRONYM;
        if !is_drawn_out(word.key) || is_acronym || runs(word.key).nth(1).is_none() {
            return false;
        }
        let mark = self.mark();
        let count = runs(word.key).filter(|run| run.1 >= DRAWN_OUT).count() as u32;
        // Each bit of `doubled` says whether one of the letters is written twice.
        for mut doubled in 0..1_usize << count.min(MAX_DOUBLED) {
            self.with_string(|this, key| {
                for (letter, mut count) in runs(word.key) {
                    if count >= DRAWN_OUT {
                        count = 1 + (doubled & 1);
                        doubled >>= 1;
                    }
                    key.extend(std::iter::repeat_n(letter, count));
                }
                this.listed(CasedForm::of_key(key, word.casing), Source::Spelling);
            });
        }
        // Only the commonest word is meant: *neeein* is no rare word with two *e*.
        let most = self.out.since(mark).map(|group| group.commonness).max();
        self.out
            .retain_since(mark, |group| Some(group.commonness) == most);
        self.mark() > mark
    }
}

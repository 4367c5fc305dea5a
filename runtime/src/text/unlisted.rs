//! Recognises an abbreviation that the lexicon does not list.
//!
//! Some have a shape that no word has: *Hauptstr.*, *erforderl.* Others are the beginning of a
//! word, and stand where no sentence ends: *die zool. Gärten*, *die Gesellsch. Harmonie*.

use super::clause::Reach;
use super::sentence::{BoundaryRole, Scanner};
use crate::characters::{first_word, is_digit, is_hyphen};
use crate::lexicon::WordLists;

/// An unknown word of this many bytes is rather a compound, even if the sentence goes on after it.
const MIN_COMPOUND: usize = 16;
/// A stem of this many bytes that begins only rare words is rather a name: *den Cumberland.*
const MIN_NAME: usize = 9;
/// With no article before it, only a noun of up to this many bytes is read as cut off: *mod. Möbel*.
const MAX_NOUN: usize = 4;

fn is_vowel(c: char) -> bool {
    !c.is_ascii() || matches!(c.to_ascii_lowercase(), 'a' | 'e' | 'i' | 'o' | 'u' | 'y')
}

/// Whether no whole German word looks like this: *Hbf*, *GVBl*, *Hauptstr*, *schriftl*.
fn has_abbreviated_shape(word: &str, lists: &WordLists) -> bool {
    lists.abbreviation_endings.ends(word)
        || word.starts_with(char::is_lowercase) && lists.adjective_abbreviation_endings.ends(word)
        || word.ends_with(char::is_lowercase)
            && word.chars().all(|c| c.is_alphabetic() && !is_vowel(c))
}

impl Scanner<'_> {
    /// The role of `stem` with the stop that ends at byte `after`, if the two are an abbreviation.
    pub fn unlisted_abbreviation(&mut self, stem: &str, after: usize) -> Option<BoundaryRole> {
        // A word is cut off after a consonant.
        if !stem.ends_with(|c: char| c.is_lowercase() && (!is_vowel(c) || c == 'ß')) {
            return None;
        }
        let next = &self.text[after..];
        let on_line = next.strip_prefix(' ').unwrap_or("");
        let goes_on = next.starts_with([',', ';'])
            || on_line.starts_with(char::is_lowercase) && !self.is_in_lower_case();
        let is_plain =
            has_abbreviated_shape(stem, self.lists) || goes_on && stem.len() < MIN_COMPOUND;
        let is_abbreviation = is_plain && !self.is_word(stem)
            || !self.vocabulary.starts_sentence(first_word(on_line))
                && self.is_cut_off(stem, after);
        (is_abbreviation && !self.lists.units.has(stem)).then_some(BoundaryRole::MayEnd)
    }

    /// Whether `stem` is a listed word. Chat writes nouns in lower case, but elsewhere *it.* is not *IT*.
    fn is_word(&mut self, stem: &str) -> bool {
        let facts = self.vocabulary.facts(stem);
        let is_other_case = facts.is_recased && stem.starts_with(char::is_lowercase);
        facts.is_word && (!is_other_case || stem.len() > MAX_NOUN || self.is_in_lower_case())
    }

    /// Whether `stem` is no word, and the words around it show that it stands for one.
    fn is_cut_off(&mut self, stem: &str, after: usize) -> bool {
        let is_lower = stem.starts_with(char::is_lowercase);
        let (before, rest) = (&self.text[..after - 1 - stem.len()], &self.text[after..]);
        // Neither *ab-so-lut.* nor *Sat.1* has an abbreviation.
        if is_lower && before.ends_with(is_hyphen) || rest.starts_with(is_digit) {
            return false;
        }
        let previous = self.previous();
        let expects_noun =
            self.vocabulary.leads_to_noun(previous) && !self.lists.infinitive_marker.has(previous);
        if !is_lower && !expects_noun && !previous.is_empty() {
            return false;
        }
        let facts = self.vocabulary.facts(stem);
        // Chat writes nouns in lower case. Elsewhere *kult.* is not *Kult*.
        let is_word = match facts.is_word {
            true => !facts.is_recased || !is_lower || self.is_in_lower_case(),
            false => self.vocabulary.is_built(stem),
        };
        if is_word {
            return false;
        }
        let has_article = self.vocabulary.is_determiner(previous);
        let form = &self.text[after - 1 - stem.len()..after];
        let is_likely = match self.vocabulary.abbreviated_word(form) {
            None => is_lower && has_article && !facts.is_word,
            Some(word) if is_lower && has_article => word.is_adjective || !facts.is_word,
            // The last word of an English quotation is no abbreviation: *in terror.*
            Some(word) if is_lower => {
                let is_german = !previous.starts_with(char::is_lowercase)
                    || previous.ends_with('.')
                    || self.vocabulary.facts(previous).is_word;
                word.is_adjective && is_german && (!facts.is_word || stem.len() <= MAX_NOUN)
            }
            // A name may end a sentence, but hardly after an article or before any verb.
            Some(word) => {
                word.is_common
                    || has_article && stem.len() < MIN_NAME
                    || !self.has_verb(Reach::Sentence)
            }
        };
        if !is_likely {
            return false;
        }
        let next = self.following(after);
        let word = first_word(next);
        let is_in_phrase = match next.starts_with(char::is_lowercase) {
            true => !facts.is_word && (expects_noun || !self.is_in_lower_case()),
            false if is_lower && !has_article => self.vocabulary.is_noun_or_adjective(word),
            false => !word.is_empty() || next.starts_with(is_digit),
        };
        is_in_phrase
            && !self.vocabulary.starts_sentence(word)
            && !self.second_clause_follows(next, Reach::Clause)
    }
}

//! Decides whether a full stop belongs to the word before it, as in abbreviations and ordinals.
//!
//! In *nach Art. 7* and *am 3. Mai* it does. In *meine Art. Frag* it is a token of its own.

use super::clause::Reach;
use super::layout::Span;
use super::sentence::{BoundaryRole, Scanner};
use crate::characters::{first_word, is_apostrophe, is_digit, is_hyphen, is_letter, run};
use crate::lexicon::WordLists;

/// A shorter word may be an abbreviation whatever it ends in: *Sept.*, *Ber.*
const MIN_WORD_WITH_ENDING: usize = 6;

/// A numeral of the size that rulers have. *CD* and *MIX* are something else.
fn is_roman(word: &str) -> bool {
    (1..=6).contains(&word.len()) && word.bytes().all(|b| matches!(b, b'I' | b'V' | b'X'))
}

/// Whether `word` is long and ends as no abbreviation does. It spares most stops their lookup.
pub fn has_word_ending(word: &str, lists: &WordLists) -> bool {
    word.len() >= MIN_WORD_WITH_ENDING && lists.word_endings.ends(word) && !word.contains('.')
}

impl Scanner<'_> {
    /// The length and role of an abbreviation with inner stops at the start of `rest`: *i.V.m.*
    pub fn dotted_abbreviation(&mut self, rest: &str) -> Option<(usize, BoundaryRole)> {
        let (mut end, mut found) = (0, None);
        let (mut shortest, mut longest) = (usize::MAX, 0);
        for part in 0..8 {
            let word = first_word(&rest[end..]);
            if word.is_empty() || !rest[end + word.len()..].starts_with('.') {
                break;
            }
            end += word.len() + 1;
            let letters = word.chars().count();
            (shortest, longest) = (shortest.min(letters), longest.max(letters));
            let is_short = shortest == 1 && longest <= 3;
            if part > 0 && (is_short || self.vocabulary.facts(&rest[..end]).is_abbreviation) {
                found = Some(end);
            }
        }
        found.map(|end| (end, self.abbreviation_role(&[&rest[..end]])))
    }

    fn abbreviation_role(&mut self, parts: &[&str]) -> BoundaryRole {
        match self.vocabulary.is_leading_abbreviation(parts) {
            true => BoundaryRole::Inner,
            false => BoundaryRole::MayEnd,
        }
    }

    /// The role of `word` together with the stop after it, or `None` if the stop is a token.
    pub fn role_with_stop(&mut self, word: Span) -> Option<BoundaryRole> {
        let after = word.end + 1;
        let whole = &self.text[word];
        if whole.ends_with(is_digit) {
            return self.ordinal(whole, after);
        }
        if has_word_ending(whole, self.lists) {
            return None;
        }
        let stem = whole.rsplit(is_hyphen).next().unwrap_or(whole);
        let form = &self.text[after - 1 - stem.len()..after];
        if is_roman(whole) {
            return Some(BoundaryRole::MayEnd);
        }
        if is_letter(stem) {
            return self.initial(whole, after);
        }
        let (has_stem, has_abbreviation) = self.vocabulary.has_stem_and_abbreviation(stem);
        if !has_abbreviation {
            // Only a noun in lower case may stand for another word: *kult. Vielfalt*.
            let is_word = has_stem
                && (!stem.starts_with(char::is_lowercase)
                    || self.vocabulary.is_listed_as_written(stem));
            return if is_word {
                None
            } else {
                self.unlisted_abbreviation(stem, after)
            };
        }
        let listed = self.vocabulary.facts(form);
        let role = self.abbreviation_role(&[form]);
        let plain = self.vocabulary.facts(stem);
        // "Chr." is not the acronym CHR, but "Dir." may be the pronoun.
        let fits_case =
            !plain.is_recased || plain.is_pronoun || plain.is_adverb || self.is_in_lower_case();
        let is_word = plain.is_word && !plain.is_abbreviation && fits_case;
        if !is_word && !self.lists.units.has(stem) {
            return Some(role);
        }
        // What is left is a word too: "Art. 7", but "meine Art. Frag".
        if listed.is_recased && !plain.is_recased && !self.tokens.is_empty() {
            return None;
        }
        let next = self.following(after);
        let digits = run(next, 8, is_digit);
        let is_amount = self.previous().ends_with(is_digit) && stem.starts_with(char::is_uppercase);
        let is_attribute = stem.starts_with(char::is_lowercase)
            && (self.previous() == "(" || self.vocabulary.leads_on(self.previous()));
        let is_abbreviation = match next.chars().next()? {
            ',' | ';' | ':' | ')' | '§' | '-' | '/' => true,
            c if c.is_lowercase() => role == BoundaryRole::Inner || !self.is_in_lower_case(),
            _ if role == BoundaryRole::Inner || is_attribute || is_amount && digits == 0 => {
                !self.vocabulary.starts_sentence(first_word(next))
            }
            _ if digits == 4 => self.previous().ends_with('.') || !plain.is_noun,
            _ => digits > 0 || is_roman(first_word(next)) || self.previous().ends_with('.'),
        };
        is_abbreviation.then_some(role)
    }

    /// A single letter is an initial or part of *z. B.*, but not in "Vitamin C. Das".
    fn initial(&mut self, word: &str, after: usize) -> Option<BoundaryRole> {
        let previous = self.previous();
        if previous.strip_suffix('.').is_some_and(is_letter) {
            return Some(self.abbreviation_role(&[previous, word, "."]));
        }
        let next = self.following(after);
        let next_word = first_word(next);
        // Another part of the abbreviation follows: *z. B.*, *z. Bsp.*
        let is_part = |this: &mut Self| {
            word.starts_with(char::is_lowercase)
                && this.vocabulary.has_stem_and_abbreviation(next_word).1
        };
        if next[next_word.len()..].starts_with('.') && (is_letter(next_word) || is_part(self)) {
            return Some(BoundaryRole::Inner);
        }
        let is_unit = previous.ends_with(is_digit) && self.lists.units.has(word);
        let ends = next.is_empty()
            || self.vocabulary.starts_sentence(next_word) && !self.tokens.is_empty()
            || (is_unit || !is_letter(word)) && !next.starts_with(char::is_lowercase)
            || next.starts_with(char::is_uppercase) && self.vocabulary.takes_letter(previous)
            || self.may_be_label(word, previous) && self.second_clause_follows(next, Reach::Clause);
        (!ends).then_some(BoundaryRole::Inner)
    }

    /// Whether a `letter` may be a label. In *von A. Dürer* and *Peter M. Klein* it is an initial.
    fn may_be_label(&mut self, letter: &str, previous: &str) -> bool {
        let is_in_list = is_letter(self.form(self.tokens.len().wrapping_sub(2)));
        let facts = self.vocabulary.facts(previous);
        let is_free = match previous.starts_with(char::is_uppercase) {
            true => {
                facts.is_noun && !facts.is_name
                    || !facts.is_word && self.vocabulary.is_built(previous)
            }
            false => !self.vocabulary.leads_on(previous) || facts.is_determiner,
        };
        letter.starts_with(char::is_uppercase) && (is_in_list || is_free)
    }

    /// Whether the last token is the genitive of a name, and so stands for an article: *Kölns 3. Tor*.
    fn follows_genitive(&mut self) -> bool {
        let (previous, before) = (
            self.previous(),
            self.form(self.tokens.len().wrapping_sub(2)),
        );
        if previous.ends_with(is_apostrophe) {
            return true;
        }
        let facts = self.vocabulary.facts(previous);
        // *Kochs* is a name too, but not in *des Kochs*.
        self.lists.genitive_ending.ends(previous)
            && (facts.is_genitive || !facts.is_word)
            && (facts.is_name || !self.vocabulary.is_determiner(before))
    }

    /// A number with a stop is an ordinal if the words around it say so: *am 3.*, *3. Mai*.
    fn ordinal(&mut self, number: &str, after: usize) -> Option<BoundaryRole> {
        if !number.chars().all(|c| is_digit(c) || c == '.' || c == '/') {
            return None;
        }
        let last = number.rsplit(['.', '/']).next().unwrap_or(number);
        let is_dotted = number.contains('.');
        let previous = self.previous();
        let has_cue = self.vocabulary.is_ordinal_cue(previous);
        let is_jubilee = has_cue && last == number && last.ends_with("00");
        if last.len() > 3 && !is_jubilee || is_dotted && last.len() > 2 {
            return None;
        }
        if self.tokens.is_empty() {
            return Some(BoundaryRole::Inner);
        }
        let next = self.following(after);
        let word = first_word(next);
        if self.lists.ordinal_nouns.has(word) {
            return Some(BoundaryRole::Inner);
        }
        if next.is_empty() || self.vocabulary.starts_sentence(word) {
            let is_label = previous == ":" || previous == "(";
            let role = if is_label {
                BoundaryRole::Inner
            } else {
                BoundaryRole::MayEnd
            };
            return (is_label && number.len() == 1 || has_cue && last.len() < 3).then_some(role);
        }
        let follows_noun = previous.starts_with(char::is_uppercase) && self.tokens.len() > 1;
        let is_ordinal = match next.chars().next()? {
            _ if has_cue => true,
            ',' | ';' | ':' | ')' | '/' | '-' | '–' => true,
            c if c.is_lowercase() => !self.is_in_lower_case() || !follows_noun,
            c if is_digit(c) => {
                let digits = run(next, 4, is_digit);
                previous.ends_with('.') || digits <= 2 && next[digits..].starts_with('.')
            }
            '(' => is_dotted || !follows_noun,
            _ if is_dotted => false,
            _ if previous.starts_with(char::is_uppercase) && self.follows_genitive() => {
                !word.is_empty() && !self.second_clause_follows(next, Reach::Clause)
            }
            _ => !follows_noun && self.vocabulary.is_noun_or_adjective(word),
        };
        is_ordinal.then_some(BoundaryRole::Inner)
    }
}

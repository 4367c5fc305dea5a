//! Looks for finite verbs on both sides of a doubtful stop, since a clause has only one.
//!
//! In *Er mag Typ C. Eva mag Typ D* each side has its own, so a sentence ends between them. In
//! *Er mag A. Dürer sehr* the verb on the left is the only one.

use super::sentence::Scanner;
use super::vocabulary::FormFacts;
use crate::characters::{first_word, is_digit, is_hyphen, is_letter, run};

/// The most words before the verb of a sentence that are looked through: *Viele Kinder im Dorf*.
const MAX_WORDS_BEFORE_VERB: usize = 5;
/// The same for a verb that may be an infinitive or a participle, which come late in a clause.
const MAX_WORDS_BEFORE_DOUBTFUL_VERB: usize = 2;
/// The most tokens that are looked through for the verb before a stop.
const MAX_TOKENS_AFTER_VERB: usize = 40;
/// The most bytes of a word that are read in looking ahead.
const MAX_WORD: usize = 64;

/// How far back the verb before a stop may stand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// After the last comma or conjunction.
    Clause,
    /// Anywhere in the sentence.
    Sentence,
}

/// The word or number at the start of `text`, and the text after the white space that follows it.
fn split_word(text: &str) -> (&str, &str) {
    let length = run(text, MAX_WORD, |c| c.is_alphanumeric() || is_hyphen(c));
    let (word, rest) = text.split_at(length);
    (word, rest.strip_prefix(' ').unwrap_or(""))
}

/// Whether a word can be a finite verb, and is not rather a function word such as *meine* or *los*.
fn may_be_finite(facts: FormFacts) -> bool {
    facts.is_verb
        && !(facts.is_determiner || facts.is_pronoun || facts.is_adverb || facts.is_particle)
}

impl Scanner<'_> {
    /// Whether the sentence has its verb, and the text `next` begins with a phrase and another one.
    pub fn second_clause_follows(&mut self, next: &str, reach: Reach) -> bool {
        let is_year = run(next, 8, is_digit) == 4;
        (next.starts_with(char::is_uppercase) || is_year)
            && self.verb_follows(next)
            && self.has_verb(reach)
    }

    /// Whether the tokens so far have a finite verb.
    pub fn has_verb(&mut self, reach: Reach) -> bool {
        let first = self.tokens.len().saturating_sub(MAX_TOKENS_AFTER_VERB);
        for index in (first..self.tokens.len()).rev() {
            let (form, before) = (self.form(index), self.form(index.wrapping_sub(1)));
            let facts = match form.starts_with(char::is_lowercase) {
                true => self.vocabulary.facts(form),
                false if index == 0 => return self.vocabulary.is_only_verb(form),
                false => FormFacts::default(),
            };
            // *verkaufte* is an adjective in *das verkaufte Haus*.
            let is_attribute = facts.is_adjective && self.vocabulary.leads_to_noun(before);
            if may_be_finite(facts) && !is_attribute && !self.lists.infinitive_marker.has(before) {
                return true;
            }
            let divides = facts.is_conjunction || matches!(form, "," | ";" | ":" | "(" | "–" | "-");
            // The commas of *Vitamin A, B und C* divide no clauses.
            if divides && reach == Reach::Clause && !is_letter(before) {
                return false;
            }
        }
        false
    }

    /// Whether a finite verb follows the first few words of `text`, with no mark in between.
    fn verb_follows(&mut self, text: &str) -> bool {
        let (mut before, mut rest) = split_word(text);
        for words in 1..=MAX_WORDS_BEFORE_VERB {
            let (word, after) = split_word(rest);
            let facts = match word.starts_with(char::is_lowercase) {
                true => self.vocabulary.facts(word),
                false => FormFacts::default(),
            };
            if word.is_empty() || facts.is_conjunction {
                return false;
            }
            if may_be_finite(facts) {
                let is_late = facts.is_nonfinite && words > MAX_WORDS_BEFORE_DOUBTFUL_VERB;
                return !is_late
                    && !self.lists.infinitive_marker.has(before)
                    && self.is_finite(facts, after);
            }
            (before, rest) = (word, after);
        }
        false
    }

    /// Whether a verb that can be finite is so before the text `after`.
    fn is_finite(&mut self, verb: FormFacts, after: &str) -> bool {
        let word = first_word(after);
        let next = self.vocabulary.facts(word);
        if verb.is_adjective {
            // In *die von A. Dürer entwickelte Technik* a noun phrase goes on.
            let is_lower = word.starts_with(char::is_lowercase);
            return is_lower && !next.is_adjective && !next.is_conjunction;
        }
        // An infinitive or a participle ends its clause: *wird 3 Mio. Euro kosten*.
        let is_last = !after.starts_with(char::is_alphanumeric)
            || next.is_conjunction
            || may_be_finite(next) && !next.is_recased;
        !(verb.is_nonfinite && is_last)
    }
}

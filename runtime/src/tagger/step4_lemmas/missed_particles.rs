//! Finds separated particles that the network took for another word.
//!
//! The network does not know which verbs have which particles, and the lexicon does. In *Sie gab es
//! preis*, the last word closes the clause of *geben*, and *preisgeben* is listed.

use crate::analysis::{Options, Readings};
use crate::lexicon::Lexicon;
use crate::tag::Stts;
use crate::tagger::step2_word_types::WordTypes;
use crate::tagger::step3_choice::SentenceChoices;

use super::particles::REACH;

/// Whether a word of this class stands where a particle would, given the class after it.
///
/// Adjectives and postpositions are left alone, since treebanks disagree on them. A preposition has no phrase
/// if another follows: *findet statt im Saal*.
fn is_in_place(class: Stts, next: Stts) -> bool {
    // These tests take no branch, since the next class cannot be predicted.
    let may_close = (class == Stts::Adv) | (class == Stts::Appr) | (class == Stts::Nn);
    may_close & ((next == Stts::Stop) | (next == Stts::Comma))
        | (class == Stts::Appr) & (next == Stts::Apprart)
}

impl SentenceChoices {
    /// Makes a particle of each word that closes a clause, and forms a listed verb with the clause's.
    pub fn find_missed_particles(
        &mut self,
        types: &WordTypes,
        lexicon: &Lexicon,
        (joined, readings): (&mut String, &mut Readings),
    ) {
        for at in 1..self.chosen.len() {
            let class = |at: usize| self.chosen.get(at).map_or(Stts::Stop, |c| c.tag.stts());
            if !((self.tokens[at].set.particles > 0) & is_in_place(class(at), class(at + 1))) {
                continue;
            }
            let candidates = types.candidates(&self.tokens[at]);
            let Some(&particle) = candidates.iter().find(|c| c.tag.stts() == Stts::Ptkvz) else {
                continue;
            };
            // A clause has one verb and one particle, so the search ends at the first of either.
            let mut before = (at.saturating_sub(REACH)..at).rev();
            let verb = before.find(|&at| {
                self.chosen[at].tag.is_verb() || matches!(class(at), Stts::Ptkvz | Stts::Comma)
            });
            let Some(verb) = verb.filter(|&at| matches!(class(at), Stts::Vvfin | Stts::Vvimp))
            else {
                continue;
            };
            // The form is looked up as it is written, so the noun in *gibt den Preis* stays one.
            let form = types.string(&self.tokens[at], 0);
            if lexicon.lists().free_adverbs.has(form) {
                continue;
            }
            joined.clear();
            joined.extend([form, self.lemma(types, verb)]);
            lexicon.analyze_into(joined, Options::LISTED, readings);
            let mut verbs = readings.groups().filter(|group| !group.recased);
            if verbs.any(|group| group.tags[0].is_verb()) {
                self.chosen[at] = particle;
            }
        }
    }
}

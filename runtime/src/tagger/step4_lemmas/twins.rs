//! Chooses the lemma of a form that two verbs share, from its auxiliary and its objects.
//!
//! *ist gefallen* is *fallen*, and *hat ihm gefallen* is *gefallen*. *fällt ein Urteil* is *fällen*.

use super::clause::Clause;
use crate::lexicon::WordLists;
use crate::tag::Stts;
use crate::tagger::step1_candidates::Candidate;
use crate::tagger::step2_word_types::WordTypes;
use crate::tagger::step3_choice::SentenceChoices;

/// The right auxiliary counts more than the objects, and it cannot make a rare verb win.
const AUXILIARY_WEIGHT: i8 = 2;
const RARITY_WEIGHT: i8 = 3;

/// How well a verb fits the clause. Among equals, the commoner word wins.
fn fit(clause: &Clause, candidate: &Candidate, lemma: &str, lists: &WordLists) -> i8 {
    let auxiliary = clause.with_sein == Some(candidate.perfect_with_sein);
    let agreement = |needs: bool, has: bool| i8::from(needs) * if has { 1 } else { -1 };
    AUXILIARY_WEIGHT * i8::from(auxiliary)
        + agreement(lists.dative_verbs.has(lemma), clause.takes_dative)
        + (clause.is_transitive).map_or(0, |has| agreement(lists.transitive_verbs.has(lemma), has))
        - RARITY_WEIGHT * i8::from(candidate.commonness == 0)
}

impl SentenceChoices {
    /// Gives the finite verb or participle at `at` the lemma of the twin that fits its clause best.
    pub fn choose_twin(&mut self, at: usize, types: &WordTypes, lists: &WordLists) {
        let (token, chosen) = (self.tokens[at], self.chosen[at]);
        let twins = types.twins(&token).iter();
        let twins = twins.filter(|twin| twin.attributes == chosen.attributes);
        if twins.clone().next().is_none() {
            return;
        }
        let (len, word) = (self.chosen.len(), |at: usize| {
            (self.chosen[at].tag, self.lemma(types, at))
        });
        let clause = match chosen.tag.stts() {
            Stts::Vvpp => Clause::of_participle(at, len, lists, word),
            _ => Clause::of_finite_verb(at, len, lists, word),
        };
        let lemma = |verb: &Candidate| types.string(&token, verb.lemma);
        let fit = |verb: &Candidate| fit(&clause, verb, lemma(verb), lists);
        for twin in twins {
            if fit(twin) > fit(&self.chosen[at]) {
                let tag = chosen.tag;
                self.chosen[at] = Candidate { tag, ..*twin };
            }
        }
    }
}

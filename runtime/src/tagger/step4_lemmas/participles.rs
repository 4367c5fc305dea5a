//! Chooses the lemma of a participle that two verbs share, from its auxiliary and its objects.
//!
//! *ist gefallen* is *fallen*, and *hat ihm gefallen* is *gefallen*.

use crate::lexicon::WordLists;
use crate::tag::{Case, Stts, Tag};
use crate::tagger::step1_candidates::Candidate;
use crate::tagger::step2_word_types::WordTypes;
use crate::tagger::step3_choice::SentenceChoices;

/// A cue is at most this many tokens from its participle.
const REACH: usize = 40;
/// The right auxiliary counts more than the objects, and it cannot make a rare verb win.
const AUXILIARY_WEIGHT: i8 = 2;
const RARITY_WEIGHT: i8 = 3;

/// What the clause says about the verb of a past participle.
#[derive(Default)]
struct Cues {
    /// Whether the auxiliary is *sein*, if there is one.
    with_sein: Option<bool>,
    /// Whether the clause has a dative or *zu* phrase, and no accusative object.
    takes_dative: bool,
}

impl Cues {
    /// Reads the clause around the participle at `at`, in a sentence of `len` tokens.
    fn around<'a>(
        at: usize,
        len: usize,
        lists: &WordLists,
        token: impl Fn(usize) -> (Tag, &'a str),
    ) -> Self {
        let class = |at: usize| token(at).0.stts();
        let is_auxiliary =
            |&at: &usize| matches!(class(at), Stts::Vafin | Stts::Vainf | Stts::Vapp);
        let in_clause = |&at: &usize| class(at) != Stts::Comma;
        let before = (at.saturating_sub(REACH)..at).rev();
        let after = (at + 1..len)
            .take(2)
            .take_while(in_clause)
            .find(is_auxiliary);
        let auxiliary = after
            .or_else(|| before.clone().find(is_auxiliary))
            .map(|at| token(at).1);

        let (mut dative, mut accusative, mut governed) = (false, false, false);
        let start = at - before.take_while(in_clause).count();
        for (tag, lemma) in (start..at).map(&token) {
            match tag.stts() {
                Stts::Appr | Stts::Apprart => {
                    (governed, dative) = (true, dative || lists.dative_prepositions.has(lemma))
                }
                Stts::Pav => dative |= lists.dative_prepositions.ends(lemma),
                Stts::Nn | Stts::Ne | Stts::Pper | Stts::Pis | Stts::Pds | Stts::Prels => {
                    let is_bare = !std::mem::take(&mut governed);
                    dative |= is_bare && tag.case() == Some(Case::Dat);
                    accusative |= is_bare && tag.case() == Some(Case::Acc);
                }
                _ => {}
            }
        }
        Self {
            with_sein: auxiliary.map(|lemma| lists.auxiliary_sein.has(lemma)),
            takes_dative: dative
                && !accusative
                && auxiliary.is_some_and(|lemma| lists.auxiliary_haben.has(lemma)),
        }
    }

    /// How well a verb fits the clause. Among equals, the commoner word wins.
    fn fit(&self, candidate: &Candidate, governs_dative: bool) -> i8 {
        let auxiliary = self.with_sein.map_or(0, |with_sein| {
            i8::from(with_sein == candidate.perfect_with_sein)
        });
        let is_rare = candidate.commonness == 0;
        let objects = i8::from(governs_dative) * if self.takes_dative { 1 } else { -1 };
        AUXILIARY_WEIGHT * auxiliary + objects - RARITY_WEIGHT * i8::from(is_rare)
    }
}

impl SentenceChoices {
    /// Gives the participle at `at` the lemma of the twin that fits its clause best.
    pub fn choose_participle(&mut self, at: usize, types: &WordTypes, lists: &WordLists) {
        let cues = Cues::around(at, self.chosen.len(), lists, |at| {
            (self.chosen[at].tag, self.lemma(types, at))
        });

        let token = self.tokens[at];
        let fit = |c: &Candidate| {
            cues.fit(
                c,
                lists
                    .dative_verbs
                    .has(types.cache.string(token.word_type, c.lemma)),
            )
        };
        let chosen = &mut self.chosen[at];
        for twin in &types.sets.candidates[token.set.twins()] {
            if twin.attributes == chosen.attributes && fit(twin) > fit(chosen) {
                *chosen = Candidate {
                    tag: chosen.tag,
                    ..*twin
                };
            }
        }
    }
}

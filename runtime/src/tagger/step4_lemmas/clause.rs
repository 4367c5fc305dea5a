//! Reads what a clause says about its verb: its auxiliary, and which objects it has.
//!
//! The tags of *Er hat den Mord gestanden* come in, and "with *haben*, and transitive" goes out.

use std::ops::Range;

use crate::lexicon::WordLists;
use crate::tag::{Case, Stts, Tag};

/// A cue is at most this many tokens from its verb.
const REACH: usize = 40;

/// What a clause says about its verb.
pub(super) struct Clause {
    /// Whether the auxiliary is *sein*, if there is one.
    pub with_sein: Option<bool>,
    /// Whether the clause has a dative or *zu* phrase, and no accusative object.
    pub takes_dative: bool,
    /// Whether the verb has an accusative object, or a clause as its object, or is passive.
    /// A participle without an auxiliary does not show it.
    pub is_transitive: Option<bool>,
}

/// The phrases of a stretch of tokens.
#[derive(Default)]
struct Phrases {
    dative: bool,
    accusative: bool,
    /// How many could be the subject or the accusative object, which often look alike.
    unmarked: usize,
    /// Whether anything says where, when or how.
    adverbial: bool,
    particle: bool,
}

impl Phrases {
    fn read<'a>(
        tokens: Range<usize>,
        lists: &WordLists,
        token: &impl Fn(usize) -> (Tag, &'a str),
    ) -> Self {
        use Stts::*;
        let (mut found, mut governed, mut previous) = (Self::default(), false, Xy);
        for (tag, lemma) in tokens.map(token) {
            match tag.stts() {
                Appr | Apprart => {
                    (governed, found.adverbial) = (true, true);
                    found.dative |= lists.dative_prepositions.has(lemma);
                }
                Pav => {
                    found.adverbial = true;
                    found.dative |= lists.dative_prepositions.ends(lemma);
                }
                Adv | Adjd | Pwav => found.adverbial = true,
                // In *fällt wie ein Stein* and *Regen und Schnee*, the second noun is no object.
                Kokom => governed = true,
                Kon => governed |= matches!(previous, Nn | Ne),
                Ptkvz => found.particle = true,
                // A name in apposition belongs to the phrase before it: *Richter Braun*.
                Ne if matches!(previous, Nn | Ne) => {}
                Nn | Ne | Pper | Pis | Pds | Prels | Pws if !std::mem::take(&mut governed) => {
                    let is_measure = lists.measure_nouns.has(lemma);
                    let is_unmarked = matches!(tag.case(), Some(Case::Nom | Case::Acc));
                    found.adverbial |= is_measure;
                    found.dative |= tag.case() == Some(Case::Dat);
                    found.accusative |= tag.case() == Some(Case::Acc) && !is_measure;
                    found.unmarked +=
                        usize::from(is_unmarked && !is_measure && !lists.empty_subjects.has(lemma));
                }
                _ => {}
            }
            previous = tag.stts();
        }
        found
    }
}

fn is_inside_clause(class: Stts) -> bool {
    !matches!(class, Stts::Comma | Stts::Stop)
}

impl Clause {
    /// Reads the clause of the past participle at `at`, in a sentence of `len` tokens.
    pub fn of_participle<'a>(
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
        let mut after = (at + 1..len).take(2).take_while(in_clause);
        let auxiliary = after.find(is_auxiliary);
        let auxiliary = auxiliary.or_else(|| before.clone().find(is_auxiliary));
        let auxiliary = auxiliary.map(|at| token(at).1);
        let with_sein = auxiliary.map(|lemma| lists.auxiliary_sein.has(lemma));
        let with_haben = auxiliary.is_some_and(|lemma| lists.auxiliary_haben.has(lemma));
        let start = at - before.take_while(in_clause).count();
        let phrases = Phrases::read(start..at, lists, &token);
        // With nothing but a subject, the object follows or is understood: *Er hat gestanden.*
        let has_object = phrases.accusative
            || phrases.unmarked > 1
            || !phrases.adverbial && !phrases.dative
            || at + 2 < len
                && class(at + 1) == Stts::Comma
                && lists.object_clauses.has(token(at + 2).1);
        Self {
            with_sein,
            takes_dative: with_haben && phrases.dative && !phrases.accusative,
            is_transitive: with_sein.map(|with_sein| !with_sein && (has_object || !with_haben)),
        }
    }

    /// Reads the clause of the finite verb at `at`, in a sentence of `len` tokens.
    pub fn of_finite_verb<'a>(
        at: usize,
        len: usize,
        lists: &WordLists,
        token: impl Fn(usize) -> (Tag, &'a str),
    ) -> Self {
        let class = |at: usize| token(at).0.stts();
        let is_own = |&at: &usize| is_inside_clause(class(at)) && !token(at).0.is_verb();
        let start = at - (0..at).rev().take(REACH).take_while(is_own).count();
        // What follows an *und* may be the subject of the next clause.
        let after = (at + 1..len).take(REACH).take_while(is_own);
        let end = at + 1 + after.take_while(|&at| class(at) != Stts::Kon).count();
        let phrases = Phrases::read(start..end, lists, &token);
        Self {
            with_sein: None,
            takes_dative: phrases.dative && !phrases.accusative,
            // A particle makes another verb of it: *fällt jeden Montag aus*.
            is_transitive: Some(phrases.accusative && phrases.unmarked > 1 && !phrases.particle),
        }
    }
}

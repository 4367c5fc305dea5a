//! The facts that make a candidate likely or unlikely before any sentence is seen.
//!
//! *Kohle* as the dative of *Kohl* is a rare form of a listed noun that another noun outranks. Each
//! such fact is a cue with a number. The model has a weight for each number, and the sum of the
//! weights is the candidate's prior. Models depend on this numbering.

use super::candidate::Candidate;
use super::finder::CandidateFinder;
use crate::analysis::{Group, Source};
use crate::tag::Stts;
use crate::tagger::model::counts::Origin;
use crate::tagger::model::network::priors::{CUES, Cues};

/// How a reading came about.
#[derive(Clone, Copy)]
pub(crate) enum Making {
    Listed,
    Respelt,
    Recased,
    Compound,
    Derived,
    Nominalised,
    Guessed,
    Extra,
}

const MAKINGS: usize = Making::Extra as usize + 1;
/// Commonness, and every other graded fact, has this many steps.
const STEPS: usize = 4;
const FAMILIES: usize = 5;
const BY_CLASS: usize = MAKINGS * STEPS * Stts::ALL.len();
const BY_FAMILY: usize = MAKINGS * STEPS * FAMILIES;
const _: () = assert!(BY_CLASS + 3 * BY_FAMILY <= CUES);

impl Making {
    pub(crate) fn of(group: &Group<'_>) -> Self {
        match group.source {
            Source::Guess | Source::Unknown => Self::Guessed,
            _ if group.nominalised => Self::Nominalised,
            _ if group.recased => Self::Recased,
            Source::Spelling => Self::Respelt,
            Source::Compound => Self::Compound,
            Source::Derivation => Self::Derived,
            Source::Lexicon | Source::Pattern => Self::Listed,
        }
    }
}

/// Nouns, names, full verbs, adjectives and all other words each share their weights.
fn family(class: Stts) -> usize {
    use Stts::*;
    match class {
        Nn => 0,
        Ne => 1,
        Vvfin | Vvimp | Vvinf | Vvizu | Vvpp => 2,
        Adja | Adjd => 3,
        _ => 4,
    }
}

impl CandidateFinder {
    /// The cues of one of the last form's candidates. [`signature`](Self::signature) decides them.
    pub fn cues(&self, candidate: &Candidate) -> Cues {
        let class = candidate.tag.stts();
        let index = usize::from(candidate.lemma).wrapping_sub(1);
        let own = self.groups().nth(index);
        let own = own.filter(|_| candidate.origin != Origin::Extra);
        let making = own.as_ref().map_or(Making::Extra, Making::of) as usize;
        let form = own.map_or(0, |group| {
            2 * usize::from(group.rare) + usize::from(self.is_lemma(index))
        });
        let as_written = self.groups().filter(|group| !group.recased);
        let commonest = as_written.map(|group| group.commonness).max();
        let gap = commonest.unwrap_or(0).saturating_sub(candidate.commonness);
        let is_rival = |group: &Group<'_>| family(group.tags[0].stts()) == family(class);
        let rank = self.groups().take(index).filter(is_rival).count();

        let graded = |step: usize| making * STEPS + step.min(STEPS - 1);
        let by_family = |table: usize, step| {
            BY_CLASS + table * BY_FAMILY + graded(step) * FAMILIES + family(class)
        };
        [
            graded(candidate.commonness.into()) * Stts::ALL.len() + class as usize,
            by_family(0, form),
            by_family(1, gap.into()),
            by_family(2, rank),
        ]
        .map(|cue| cue as u16)
    }
}

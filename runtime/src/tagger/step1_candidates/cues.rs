//! The facts that make a candidate likely or unlikely before any sentence is seen.
//!
//! *Kohle* as the dative of *Kohl* is a rare form of a listed noun that another noun outranks. Each
//! such fact is a cue with a number. The model has a weight for each number, and the sum of the
//! weights is the candidate's prior. Models depend on this numbering.

use super::candidate::Candidate;
use super::finder::CandidateFinder;
use crate::analysis::{Group, Source};
use crate::tag::{Case, Number, Stts, Tag};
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
const _: () = assert!(BY_CLASS + 4 * BY_FAMILY <= CUES);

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

/// Whether this is the singular of a noun in this case.
fn is_noun_in(tag: Tag, case: Case) -> bool {
    tag.stts() == Stts::Nn && tag.case() == Some(case) && tag.number() == Some(Number::Sing)
}

impl CandidateFinder {
    /// Whether the last form is a rare or archaic one for this tag of the group, which is at `index`.
    ///
    /// *Kohle* is the usual plural of *Kohl*, but as its dative it is archaic. Such a dative differs
    /// from the lemma and from the other cases.
    fn is_rare(&self, (index, group): (usize, &Group<'_>), tag: Tag) -> bool {
        let is_other_case = |&tag: &Tag| is_noun_in(tag, Case::Acc) || is_noun_in(tag, Case::Gen);
        group.rare
            || is_noun_in(tag, Case::Dat)
                && !self.is_lemma(index)
                && !group.tags.iter().any(is_other_case)
    }

    /// The last form's readings as a usual form of a listed noun that is not rare itself, each with the
    /// index of its group. Nouns that decline like adjectives have no gender in the plural, and are left out.
    pub fn usual_nouns(&self) -> impl Iterator<Item = (usize, Tag)> {
        let groups = self.groups().enumerate();
        let listed =
            groups.filter(|(_, g)| g.source == Source::Lexicon && g.commonness > 0 && !g.recased);
        listed.flat_map(move |(index, group)| {
            let is_usual = move |tag: &Tag| {
                tag.stts() == Stts::Nn
                    && tag.gender().is_some()
                    && !self.is_rare((index, &group), *tag)
            };
            group
                .tags
                .iter()
                .copied()
                .filter(is_usual)
                .map(move |tag| (index, tag))
        })
    }

    /// The cues of some of the last form's candidates. [`signature`](Self::signature) decides them.
    pub fn cues(&self, candidates: &[Candidate], out: &mut Vec<Cues>) {
        let nouns = self
            .usual_nouns()
            .fold(0, |bits, (index, _)| bits | 1 << index);
        // The cells of one word have the same cues, but for the dative of a noun.
        let word = |c: &Candidate| {
            let is_dative = c.origin != Origin::Extra && is_noun_in(c.tag, Case::Dat);
            (c.lemma, c.origin, c.tag.stts(), is_dative)
        };
        let groups: Vec<_> = self.groups().collect();
        out.clear();
        for alike in candidates.chunk_by(|a, b| word(a) == word(b)) {
            out.extend(std::iter::repeat_n(
                self.cues_of(&alike[0], &groups, nouns),
                alike.len(),
            ));
        }
    }

    /// `usual_nouns` has a bit for each group that is one.
    fn cues_of(&self, candidate: &Candidate, groups: &[Group<'_>], usual_nouns: u64) -> Cues {
        let class = candidate.tag.stts();
        let index = usize::from(candidate.lemma).wrapping_sub(1);
        let own = groups.get(index);
        let own = own.filter(|_| candidate.origin != Origin::Extra);
        let making = own.map_or(Making::Extra, Making::of) as usize;
        let is_rare = own.is_some_and(|own| self.is_rare((index, own), candidate.tag));
        let form = own.map_or(0, |_| {
            2 * usize::from(is_rare) + usize::from(self.is_lemma(index))
        });
        let has_rival_noun = usual_nouns & !1u64.unbounded_shl(index as u32) != 0;
        let as_written = groups.iter().filter(|group| !group.recased);
        let commonest = as_written.map(|group| group.commonness).max();
        let gap = commonest.unwrap_or(0).saturating_sub(candidate.commonness);
        let is_rival = |group: &&Group<'_>| family(group.tags[0].stts()) == family(class);
        let rank = groups.iter().take(index).filter(is_rival).count();

        let graded = |step: usize| making * STEPS + step.min(STEPS - 1);
        let by_family = |table: usize, step| {
            BY_CLASS + table * BY_FAMILY + graded(step) * FAMILIES + family(class)
        };
        [
            graded(candidate.commonness.into()) * Stts::ALL.len() + class as usize,
            by_family(0, form),
            by_family(1, gap.into()),
            by_family(2, rank),
            by_family(3, 2 * usize::from(is_rare) + usize::from(has_rival_noun)),
        ]
        .map(|cue| cue as u16)
    }
}

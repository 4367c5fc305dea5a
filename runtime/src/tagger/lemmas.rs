//! Chooses the lemma where the tag does not: *ist gefallen* or *hat gefallen*.

use super::offer::Candidate;
use crate::tag::{Case, Stts, Tag};

/// A cue is at most this many tokens from its participle.
const REACH: usize = 40;

/// What the clause says about the verb of a past participle.
#[derive(Default)]
pub struct Cues {
    /// Whether the auxiliary is *sein*, if there is one.
    with_sein: Option<bool>,
    /// Whether the clause has a dative or *zu* phrase, and no accusative object.
    takes_dative: bool,
}

impl Cues {
    /// Reads the clause around the participle at `at`, in a sentence of `len` tokens.
    pub fn around<'a>(at: usize, len: usize, token: impl Fn(usize) -> (Tag, &'a str)) -> Self {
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
                Stts::Appr | Stts::Apprart => (governed, dative) = (true, dative || lemma == "zu"),
                Stts::Pav => dative |= lemma.ends_with("zu"),
                Stts::Nn | Stts::Ne | Stts::Pper | Stts::Pis | Stts::Pds | Stts::Prels => {
                    let is_bare = !std::mem::take(&mut governed);
                    dative |= is_bare && tag.case() == Some(Case::Dat);
                    accusative |= is_bare && tag.case() == Some(Case::Acc);
                }
                _ => {}
            }
        }
        Self {
            with_sein: auxiliary.map(|lemma| lemma == "sein"),
            takes_dative: dative && !accusative && auxiliary == Some("haben"),
        }
    }

    /// How well a verb fits the clause. Among equals, the commoner word wins.
    pub fn fit(&self, candidate: &Candidate, governs_dative: bool) -> i8 {
        let auxiliary = self.with_sein.map_or(0, |with_sein| {
            i8::from(with_sein == candidate.perfect_with_sein)
        });
        let is_rare = candidate.commonness == 0;
        let objects = i8::from(governs_dative) * if self.takes_dative { 1 } else { -1 };
        2 * auxiliary + objects - 3 * i8::from(is_rare)
    }
}

//! Questions about a tag's word class, and the sets of tags that many words share.

use super::{Case, Degree, Gender, Number, Stts, Subclass, Tag};

impl Tag {
    /// Whether it is a noun or a name.
    #[inline]
    pub fn is_noun(self) -> bool {
        matches!(self.stts(), Stts::Nn | Stts::Ne)
    }

    /// Whether it is an adjective, declined or not.
    #[inline]
    pub fn is_adjective(self) -> bool {
        matches!(self.stts(), Stts::Adja | Stts::Adjd)
    }

    /// Whether it is an adjective that comes from a verb: *gestohlenen*, *lachend*.
    #[inline]
    pub fn is_declinable_participle(self) -> bool {
        self.is_adjective() && self.subclass().is_some()
    }

    /// Whether it is any form of a full, auxiliary or modal verb.
    #[inline]
    pub fn is_verb(self) -> bool {
        (Stts::Vvfin..=Stts::Vmpp).contains(&self.stts())
    }

    /// Whether it is an infinitive without *zu*.
    #[inline]
    pub fn is_infinitive(self) -> bool {
        matches!(self.stts(), Stts::Vvinf | Stts::Vainf | Stts::Vminf)
    }

    /// This tag in each of the four cases.
    pub(crate) fn cases(self) -> impl Iterator<Item = Self> {
        Case::ALL.iter().map(move |&case| self.with_case(case))
    }

    /// This tag in each case of the singular, for each gender.
    pub(crate) fn singulars(self) -> impl Iterator<Item = Self> {
        let singular = self.with_number(Number::Sing);
        let genders = Gender::ALL.iter();
        genders.flat_map(move |&gender| singular.with_gender(gender).cases())
    }

    /// The tags of an adjective that has no endings, and so fits every cell: *lila*, *3.*
    pub(crate) fn invariant_adjective(subclass: Option<Subclass>) -> impl Iterator<Item = Self> {
        let tag = Self::new(Stts::Adja).with_degree(Degree::Pos);
        let tag = tag.with_subclass(subclass);
        tag.singulars().chain(tag.with_number(Number::Plur).cases())
    }

    /// The tags of an infinitive that is used as a noun: *das Reisen*, *beim Reisen*.
    pub(crate) fn infinitive_as_noun() -> [Self; 3] {
        let noun = Self::new(Stts::Nn).with_gender(Gender::Neut);
        [Case::Nom, Case::Dat, Case::Acc].map(|case| noun.with_number(Number::Sing).with_case(case))
    }
}

/// An adjective declines in this many cells: four cases in each of three genders and the plural.
pub(crate) const ADJECTIVE_CELLS: usize = 16;

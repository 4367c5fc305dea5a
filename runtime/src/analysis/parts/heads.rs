//! Decides whether a listed word can be the head of a compound, which is its last part.
//!
//! *Schlauch* makes a noun of *Kühlmittelschlauch*, and *blau* an adjective of *himmelblau*.

use crate::analysis::analyser::CasedForm;
use crate::artifact::{Listing, ListingKind};
use crate::characters::Casing;
use crate::tag::{Stts, Tag};

/// What a head makes of the compound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum HeadClass {
    Noun,
    Adjective,
    /// *Rasenmähen*
    Infinitive,
}

/// What `head` would make of `word`, if it can be its head.
#[inline]
pub(crate) fn head_class(head: Listing<'_>, word: CasedForm<'_>) -> Option<HeadClass> {
    if head.traits.kind() != ListingKind::Form
        || head.traits.cost() == 0
        || head.traits.inner_capitals()
    {
        return None;
    }
    let first = head.tags().next()?;
    if first.stts() == Stts::Nn {
        Some(HeadClass::Noun)
    } else if first.is_adjective() {
        // Neither *Berliner* nor a rare *gespielter* ends a compound.
        let is_odd = head.traits.capital() || head.traits.rare() && first.subclass().is_some();
        (!is_odd).then_some(HeadClass::Adjective)
    } else {
        (word.casing != Casing::Lower && head.tags().any(Tag::is_infinitive))
            .then_some(HeadClass::Infinitive)
    }
}

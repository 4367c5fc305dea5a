//! The paper's small tag set (its table 3).

use crate::tag::Stts::*;
use crate::tag::{Label, Mood, Stts, Subclass, Tag};

/// What a small tag asks beyond the part of speech.
#[derive(Clone, Copy)]
enum Condition {
    Plain,
    With(Subclass),
    /// STTS has no tag for the imperative of a modal verb.
    Imperative,
}

use Condition::{Imperative, Plain, With};

/// In the paper's order. A row with a condition beats a plain row for the same part of speech.
const TABLE: [(&str, &[Stts], Condition); 51] = [
    ("SUB", &[Nn, Trunc], Plain),
    ("EIG", &[Ne, Fm], Plain),
    ("VER", &[Vvfin], Plain),
    ("VER INF", &[Vvinf], Plain),
    ("VER PA2", &[Vvpp], Plain),
    ("VER EIZ", &[Vvizu], Plain),
    ("VER IMP", &[Vvimp], Plain),
    ("VER AUX", &[Vafin], Plain),
    ("VER AUX INF", &[Vainf], Plain),
    ("VER AUX PA2", &[Vapp], Plain),
    ("VER AUX IMP", &[Vaimp], Plain),
    ("VER MOD", &[Vmfin], Plain),
    ("VER MOD INF", &[Vminf], Plain),
    ("VER MOD PA2", &[Vmpp], Plain),
    ("VER MOD IMP", &[Vmfin], Imperative),
    ("ART IND", &[Art], With(Subclass::Indefinite)),
    ("ART DEF", &[Art], Plain),
    ("ADJ", &[Adja], Plain),
    ("ADJ ADV", &[Adjd], Plain),
    ("PRO DEM ATT", &[Pdat], Plain),
    ("PRO DEM PRO", &[Pds], Plain),
    ("PRO REL ATT", &[Prelat], Plain),
    ("PRO REL PRO", &[Prels], Plain),
    ("PRO POS ATT", &[Pposat], Plain),
    ("PRO POS PRO", &[Pposs], Plain),
    ("PRO IND ATT", &[Piat], Plain),
    ("PRO IND PRO", &[Pis], Plain),
    ("PRO INR ATT", &[Pwat], Plain),
    ("PRO INR PRO", &[Pws], Plain),
    ("PRO PER", &[Pper], Plain),
    ("PRO REF", &[Prf], Plain),
    ("ADV", &[Adv, Pwav, Ptkneg, Ptka], Plain),
    ("ADV PRO", &[Pav], Plain),
    ("KON UNT", &[Kous], Plain),
    ("KON NEB", &[Kon], Plain),
    ("KON INF", &[Koui], Plain),
    ("KON VGL", &[Kokom], Plain),
    (
        "KON PRI",
        &[Kon, Kous, Kokom, Adv, Pwav, Ptkneg, Ptka],
        With(Subclass::Proportional),
    ),
    ("PRP", &[Appr, Apprart, Appo, Apzr], Plain),
    ("SKZ", &[Ptkzu], Plain),
    ("ZUS", &[Ptkvz], Plain),
    ("INJ", &[Itj, Ptkant], Plain),
    ("ZAL", &[Card], Plain),
    ("ZAN", &[Card], With(Subclass::Digits)),
    ("ABK", Stts::ALL, With(Subclass::Abbreviation)),
    ("SZD", &[Stop, Punct, Xy], With(Subclass::Colon)),
    ("SZE", &[Stop], Plain),
    ("SZG", &[Punct, Stop, Xy], With(Subclass::Dash)),
    ("SZK", &[Comma], Plain),
    ("SZS", &[Stop, Punct, Xy], With(Subclass::Semicolon)),
    ("SZN", &[Punct, Xy], Plain),
];

/// The 51 small tags, in the paper's order.
pub fn small_tags() -> impl ExactSizeIterator<Item = &'static str> {
    TABLE.iter().map(|row| row.0)
}

pub(super) fn name(tag: Tag) -> &'static str {
    let rank = |condition| match condition {
        Plain => Some(0),
        Imperative => (tag.mood() == Some(Mood::Imp)).then_some(1),
        With(subclass) => (tag.subclass() == Some(subclass)).then_some(2),
    };
    TABLE
        .iter()
        .filter_map(|&(name, classes, condition)| {
            let rank = rank(condition)?;
            classes.contains(&tag.stts()).then_some((rank, name))
        })
        .max_by_key(|&(rank, _)| rank)
        .expect("every part of speech has a plain row")
        .1
}

pub(super) fn label(small: &str) -> Option<Label> {
    let &(_, classes, condition) = TABLE.iter().find(|row| row.0 == small)?;
    let mut example = Tag::new(classes[0]);
    if matches!(condition, Imperative) {
        example = example.with_mood(Mood::Imp);
    }
    let subclasses = Subclass::ALL.iter().copied().map(Some).chain([None]);
    let label = Label::of_classes(classes.iter().copied())
        .with_features_of(example)
        .with_subclasses(subclasses.filter(|&s| name(example.with_subclass(s)) == small));
    Some(label)
}

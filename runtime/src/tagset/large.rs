//! The paper's large tag set: the small tag and then its features.

use std::fmt;

use super::small;
use crate::tag::{Case, Degree, Gender, Label, Mood, Number, Person, Stts, Subclass, Tag, Tense};

// In the order of each type's `ALL`.
const PERSONS: [&str; 3] = ["1PE", "2PE", "3PE"];
const CASES: [&str; 4] = ["NOM", "GEN", "DAT", "AKK"];
const NUMBERS: [&str; 2] = ["SIN", "PLU"];
const GENDERS: [&str; 3] = ["MAS", "FEM", "NEU"];
const DEGREES: [&str; 3] = ["GRU", "KOM", "SUP"];

const TENSES: [(&str, Tense, Mood); 4] = [
    ("PRÄ", Tense::Pres, Mood::Ind),
    ("PRT", Tense::Past, Mood::Ind),
    ("KJ1", Tense::Pres, Mood::Sub),
    ("KJ2", Tense::Past, Mood::Sub),
];

pub(super) fn display(tag: Tag) -> impl fmt::Display {
    let tense = TENSES
        .iter()
        .find(|row| (Some(row.1), Some(row.2)) == (tag.tense(), tag.mood()));
    let participle = match (tag.stts(), tag.subclass()) {
        (Stts::Adja | Stts::Adjd, Some(Subclass::PresentParticiple)) => Some("PA1"),
        (Stts::Adja | Stts::Adjd, Some(Subclass::PastParticiple)) => Some("PA2"),
        _ => None,
    };
    let features = [
        tag.person().map(|value| PERSONS[value as usize]),
        tag.case().map(|value| CASES[value as usize]),
        tag.number().map(|value| NUMBERS[value as usize]),
        tag.gender().map(|value| GENDERS[value as usize]),
        tense.map(|row| row.0),
        tag.degree().map(|value| DEGREES[value as usize]),
        participle,
    ];
    fmt::from_fn(move |f| {
        f.write_str(small::name(tag))?;
        let mut stated = features.iter().flatten();
        stated.try_for_each(|feature| write!(f, " {feature}"))
    })
}

/// Takes the features in any order, as the paper's own examples have them.
pub(super) fn label(large: &str) -> Option<Label> {
    let (rest, name) = small::small_tags()
        .filter_map(|name| Some((large.strip_prefix(name)?, name)))
        .filter(|(rest, _)| rest.is_empty() || rest.starts_with(' '))
        .min_by_key(|(rest, _)| rest.len())?;
    let label = small::label(name)?;
    let mut tag = label.to_tag(Stts::Xy);
    for word in rest.split_whitespace() {
        // Whether an adjective is a participle follows from the word.
        if !(name.starts_with("ADJ") && matches!(word, "PA1" | "PA2")) {
            tag = with_feature(tag, word)?;
        }
    }
    Some(label.with_features_of(tag))
}

/// Gives `None` for an unknown abbreviation, and for a second value of one feature.
fn with_feature(tag: Tag, word: &str) -> Option<Tag> {
    let among = |names: &[&str], free: bool| names.iter().position(|&n| free && n == word);
    if let Some(i) = among(&PERSONS, tag.person().is_none()) {
        Some(tag.with_person(Person::ALL[i]))
    } else if let Some(i) = among(&CASES, tag.case().is_none()) {
        Some(tag.with_case(Case::ALL[i]))
    } else if let Some(i) = among(&NUMBERS, tag.number().is_none()) {
        Some(tag.with_number(Number::ALL[i]))
    } else if let Some(i) = among(&GENDERS, tag.gender().is_none()) {
        Some(tag.with_gender(Gender::ALL[i]))
    } else if let Some(i) = among(&DEGREES, tag.degree().is_none()) {
        Some(tag.with_degree(Degree::ALL[i]))
    } else {
        let &(_, tense, mood) = TENSES.iter().find(|row| row.0 == word)?;
        let is_free = tag.mood().is_none();
        is_free.then(|| tag.with_tense(tense).with_mood(mood))
    }
}

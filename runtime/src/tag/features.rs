//! A tag's features in the notation of Universal Dependencies.

use std::fmt;

use super::{Case, Degree, Gender, Mood, Number, Person, Stts, Tag, Tense};

/// Prints a tag's features as `Case=Dat|Number=Plur`, or `_` if it has none.
#[derive(Clone, Copy, Debug)]
pub struct Features(Tag);

/// A feature or a value that no tag has.
#[derive(Debug, thiserror::Error)]
#[error("unknown feature '{0}'")]
pub struct UnknownFeature(pub String);

impl Features {
    /// Each feature's name and value, in alphabetical order.
    pub fn pairs(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        let tag = self.0;
        // The case that an adposition governs shows in the paper's large tag set alone.
        let governs = matches!(tag.stts(), Stts::Appr | Stts::Appo);
        [
            ("Case", tag.case().filter(|_| !governs).map(Case::as_str)),
            ("Degree", tag.degree().map(Degree::as_str)),
            ("Gender", tag.gender().map(Gender::as_str)),
            ("Mood", tag.mood().map(Mood::as_str)),
            ("Number", tag.number().map(Number::as_str)),
            ("Person", tag.person().map(Person::as_str)),
            ("Tense", tag.tense().map(Tense::as_str)),
        ]
        .into_iter()
        .filter_map(|(name, value)| Some((name, value?)))
    }
}

impl fmt::Display for Features {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for (name, value) in self.pairs() {
            write!(f, "{separator}{name}={value}")?;
            separator = "|";
        }
        if separator.is_empty() {
            f.write_str("_")?;
        }
        Ok(())
    }
}

impl Tag {
    /// The inflectional features, for printing.
    pub fn features(self) -> Features {
        Features(self)
    }

    /// The same tag with one feature set, given as in `Case=Dat`.
    ///
    /// # Errors
    ///
    /// Fails if no tag has this feature or this value.
    pub fn with_feature(self, feature: &str) -> Result<Self, UnknownFeature> {
        let (name, value) = feature.split_once('=').unwrap_or_default();
        match name {
            "Case" => Case::from_name(value).map(|v| self.with_case(v)),
            "Degree" => Degree::from_name(value).map(|v| self.with_degree(v)),
            "Gender" => Gender::from_name(value).map(|v| self.with_gender(v)),
            "Mood" => Mood::from_name(value).map(|v| self.with_mood(v)),
            "Number" => Number::from_name(value).map(|v| self.with_number(v)),
            "Person" => Person::from_name(value).map(|v| self.with_person(v)),
            "Tense" => Tense::from_name(value).map(|v| self.with_tense(v)),
            _ => None,
        }
        .ok_or_else(|| UnknownFeature(feature.to_owned()))
    }
}

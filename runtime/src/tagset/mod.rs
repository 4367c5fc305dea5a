//! The four tag sets, as views of the one internal tag.
//!
//! The tag of *liest* is printed as `VVFIN`, `VERB`, `VER` or `VER 3PE SIN PRÄ`. In the other
//! direction, such a name gives a [`Label`], because it may stand for several tags.

mod large;
mod small;
mod ud;

use std::fmt;
use std::str::FromStr;

use crate::tag::{Label, Stts, Tag, UnknownFeature};

pub use small::small_tags;
pub use ud::{ud_feature_pairs, ud_features};

/// A way to spell tags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Tagset {
    /// The Stuttgart-Tübingen tag set, as the TIGER corpus uses it: `VVFIN`.
    #[default]
    Stts,
    /// The parts of speech of Universal Dependencies: `VERB`.
    Upos,
    /// The 51 tags of the Morphy paper: `VER`.
    Small,
    /// The small tag and then its features: `VER 3PE SIN PRÄ`.
    Large,
}

/// A name that is none of the four tag sets.
#[derive(Debug, thiserror::Error)]
#[error("unknown tag set '{0}' (use stts, upos, small or large)")]
pub struct UnknownTagset(String);

/// Why a tag and its features are no label.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LabelError {
    /// The tag set has no such tag.
    #[error("'{tag}' is no tag of the {tagset} tag set")]
    Tag {
        /// The tag as it was given.
        tag: String,
        /// The tag set that lacks it.
        tagset: Tagset,
    },
    /// A feature is malformed, or has a value that German lacks.
    #[error(transparent)]
    Feature(#[from] UnknownFeature),
}

impl Tagset {
    /// Every tag set.
    pub const ALL: [Self; 4] = [Self::Stts, Self::Upos, Self::Small, Self::Large];

    /// The name that `--tagset` takes.
    pub fn as_str(self) -> &'static str {
        ["stts", "upos", "small", "large"][self as usize]
    }

    /// Spells `tag` in this tag set.
    pub fn display(self, tag: Tag) -> impl fmt::Display {
        fmt::from_fn(move |f| match self {
            Self::Stts => f.pad(tag.stts().as_str()),
            Self::Upos => f.pad(tag.upos().as_str()),
            Self::Small => f.pad(small::name(tag)),
            Self::Large if f.width().is_some() => f.pad(&large::display(tag).to_string()),
            Self::Large => write!(f, "{}", large::display(tag)),
        })
    }

    /// Reads a tag of this set with its UD features, which may be empty or `_`.
    ///
    /// Features that no tag has, such as `Voice`, and features with several values are skipped.
    ///
    /// # Errors
    ///
    /// Fails if the tag set lacks the tag, or a feature is malformed.
    pub fn parse(self, tag: &str, features: &str) -> Result<Label, LabelError> {
        let label = match self {
            Self::Stts => stts(tag).map(|class| Label::of_classes([class])),
            Self::Upos => ud::label(tag, features),
            // CoNLL-U allows no space in a tag, and Morphy's own dictionary has colons.
            Self::Small => small::label(&tag.replace(['_', ':'], " ")),
            Self::Large => large::label(&tag.replace(['_', ':'], " ")),
        };
        let label = label.ok_or_else(|| LabelError::Tag {
            tag: tag.to_owned(),
            tagset: self,
        })?;
        Ok(with_features(label, features)?)
    }
}

/// Adds UD features such as `Case=Dat|Number=Plur` to what `label` states.
///
/// # Errors
///
/// Fails if a feature is malformed, or has a value that German lacks.
pub fn with_features(label: Label, features: &str) -> Result<Label, UnknownFeature> {
    Ok(label.with_features_of(ud::read_features(label.to_tag(Stts::Xy), features)?))
}

fn stts(name: &str) -> Option<Stts> {
    match name {
        "PIDAT" => Some(Stts::Piat),
        "PROAV" | "PROP" => Some(Stts::Pav),
        "$LRB" | "$[" => Some(Stts::Punct),
        _ => Stts::from_name(name),
    }
}

impl FromStr for Tagset {
    type Err = UnknownTagset;

    fn from_str(name: &str) -> Result<Self, UnknownTagset> {
        Self::ALL
            .into_iter()
            .find(|tagset| tagset.as_str().eq_ignore_ascii_case(name))
            .ok_or_else(|| UnknownTagset(name.to_owned()))
    }
}

impl fmt::Display for Tagset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

#[cfg(test)]
mod tests;

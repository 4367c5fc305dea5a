//! A tag, and its spelling in each tag set.
//!
//! This wraps the runtime's tag, so that its bits stay private. The tag of *Häusern* is `NN` in
//! STTS, `NOUN` in Universal Dependencies, and `SUB DAT PLU NEU` in the Morphy paper's large set.

use std::fmt;

use vollform_runtime::tag;
use vollform_runtime::tagset::Tagset;

use crate::{Case, Degree, Gender, Mood, Number, Person, Stts, Tense, Upos};

/// A part of speech with its grammatical features.
///
/// It displays as the STTS tag and then the features, if there are any: `ADJD Degree=Pos`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Tag(pub(crate) tag::Tag);

macro_rules! features {
    ($($name:ident $type:ident $doc:literal)*) => {
        $(
            #[doc = $doc]
            #[inline]
            pub fn $name(self) -> Option<$type> {
                self.0.$name()
            }
        )*
    };
}

impl Tag {
    /// The part of speech in the Stuttgart-Tübingen tag set.
    #[inline]
    pub fn stts(self) -> Stts {
        self.0.stts()
    }

    /// The part of speech in Universal Dependencies.
    #[inline]
    pub fn upos(self) -> Upos {
        self.0.upos()
    }

    /// The tag in the Morphy paper's small tag set: `VER`.
    pub fn small(self) -> impl fmt::Display {
        Tagset::Small.display(self.0)
    }

    /// The tag in the Morphy paper's large tag set: `VER 3PE SIN PRÄ`.
    pub fn large(self) -> impl fmt::Display {
        Tagset::Large.display(self.0)
    }

    features! {
        case Case "The case of a declined word, or the one that an adposition governs."
        number Number "The number of a declined word or a finite verb."
        gender Gender "The gender of a declined word."
        person Person "The person of a finite verb, or of a personal or reflexive pronoun."
        tense Tense "The tense of a finite verb."
        mood Mood "The mood of a finite verb."
        degree Degree "The degree of an adjective."
    }

    /// The features as `vollform tag --format tsv` prints them: `Case=Dat|Number=Plur`, or `_`.
    pub fn features(self) -> impl fmt::Display {
        self.0.features()
    }

    /// The name and the value of each of the [`features`](Self::features).
    pub fn feature_pairs(self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.0.features().pairs()
    }

    /// The STTS tag, a lemma and the features, as the commands print them in TSV.
    pub(crate) fn columns(self, lemma: &str) -> impl fmt::Display {
        fmt::from_fn(move |f| write!(f, "{}\t{lemma}\t{}", self.stts(), self.features()))
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.feature_pairs().next() {
            Some(_) => f.pad(&format!("{} {}", self.stts(), self.features())),
            None => self.stts().fmt(f),
        }
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

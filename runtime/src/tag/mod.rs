//! The one typed tag that serves inside the program.
//!
//! A [`Tag`] packs a part of speech and its features into 32 bits: *Häusern* is a noun in the dative
//! plural, neuter. Every tag set that we print is a view of it.

mod classes;
mod features;
mod label;
mod values;

use std::fmt;

pub(crate) use classes::ADJECTIVE_CELLS;
pub use features::{Features, UnknownFeature};
pub use label::Label;
pub use values::{Case, Degree, Gender, Mood, Number, Person, Stts, Subclass, Tense, Upos};

/// A part of speech with its grammatical features.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, bytemuck::NoUninit)]
#[repr(transparent)]
pub struct Tag(u32);

/// A bit field of [`Tag`]. Artifacts and models store these bits, so the layout is fixed.
#[derive(Clone, Copy)]
struct Field {
    shift: u32,
    width: u32,
}

impl Field {
    const fn new(shift: u32, width: u32) -> Self {
        Self { shift, width }
    }

    const fn mask(self) -> u32 {
        ((1 << self.width) - 1) << self.shift
    }

    const fn get(self, bits: u32) -> usize {
        ((bits & self.mask()) >> self.shift) as usize
    }

    const fn set(self, bits: u32, value: u32) -> u32 {
        bits & !self.mask() | value << self.shift
    }
}

const DEGREE: Field = Field::new(0, 2);
const CASE: Field = Field::new(2, 3);
const GENDER: Field = Field::new(5, 2);
const PERSON: Field = Field::new(7, 2);
const NUMBER: Field = Field::new(9, 2);
const TENSE: Field = Field::new(11, 2);
const MOOD: Field = Field::new(13, 2);
const SUBCLASS: Field = Field::new(15, 5);
const UPOS: Field = Field::new(20, 5);
const STTS: Field = Field::new(25, 6);

/// The bits of the seven inflectional features.
const INFLECTION: u32 = (1 << SUBCLASS.shift) - 1;

macro_rules! optional_fields {
    ($($get:ident $with:ident $type:ident $field:ident;)*) => {
        impl Tag {
            $(
                #[doc = concat!("The ", stringify!($get), ", if the tag has one.")]
                #[inline]
                pub fn $get(self) -> Option<$type> {
                    $type::ALL.get($field.get(self.0).wrapping_sub(1)).copied()
                }

                #[doc = concat!("The same tag with another ", stringify!($get), ", or with none.")]
                #[inline]
                #[must_use]
                pub fn $with(self, value: impl Into<Option<$type>>) -> Self {
                    Self($field.set(self.0, value.into().map_or(0, |value| value as u32 + 1)))
                }
            )*

            fn fields_are_valid(bits: u32) -> bool {
                $($field.get(bits) <= $type::ALL.len())&&*
            }
        }
    };
}

optional_fields! {
    case with_case Case CASE;
    number with_number Number NUMBER;
    gender with_gender Gender GENDER;
    person with_person Person PERSON;
    tense with_tense Tense TENSE;
    mood with_mood Mood MOOD;
    degree with_degree Degree DEGREE;
    subclass with_subclass Subclass SUBCLASS;
}

impl Tag {
    /// A tag with no features, and with the usual universal part of speech of `stts`.
    #[inline]
    pub fn new(stts: Stts) -> Self {
        Self(0).with_stts(stts)
    }

    /// The part of speech in the Stuttgart-Tübingen tag set.
    #[inline]
    pub fn stts(self) -> Stts {
        Stts::ALL[STTS.get(self.0)]
    }

    /// The same features under another part of speech, with its usual universal one.
    #[inline]
    #[must_use]
    pub fn with_stts(self, stts: Stts) -> Self {
        Self(STTS.set(self.0, stts as u32)).with_upos(stts.upos_choices()[0])
    }

    /// The universal part of speech.
    #[inline]
    pub fn upos(self) -> Upos {
        Upos::ALL[UPOS.get(self.0)]
    }

    /// The same tag with another universal part of speech.
    #[inline]
    #[must_use]
    pub fn with_upos(self, upos: Upos) -> Self {
        Self(UPOS.set(self.0, upos as u32))
    }

    /// The same part of speech without case, number, gender, person, tense, mood and degree.
    #[inline]
    #[must_use]
    pub fn uninflected(self) -> Self {
        Self(self.0 & !INFLECTION)
    }

    /// The tag as artifacts and models store it.
    #[doc(hidden)]
    #[inline]
    pub fn to_bits(self) -> u32 {
        self.0
    }

    /// Reads a stored tag. Bits that are no tag give `None`.
    #[doc(hidden)]
    #[inline]
    pub fn from_bits(bits: u32) -> Option<Self> {
        let valid = (bits >> STTS.shift) < Stts::ALL.len() as u32
            && UPOS.get(bits) < Upos::ALL.len()
            && Self::fields_are_valid(bits);
        valid.then_some(Self(bits))
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{} {}", self.stts(), self.upos(), self.features())?;
        self.subclass().map_or(Ok(()), |s| write!(f, " {s}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_independent() {
        let tag = Tag::new(Stts::Adja)
            .with_case(Case::Acc)
            .with_gender(Gender::Neut)
            .with_number(Number::Sing)
            .with_degree(Degree::Sup);
        assert_eq!(tag.upos(), Upos::Adj);
        assert_eq!(tag.with_case(None).case(), None);
        assert_eq!(tag.with_case(None).gender(), Some(Gender::Neut));
        assert_eq!(tag.uninflected(), Tag::new(Stts::Adja));
        assert_eq!(Tag::from_bits(tag.to_bits()), Some(tag));
    }

    #[test]
    fn foreign_bits_are_no_tag() {
        assert_eq!(Tag::from_bits(u32::MAX), None);
        assert_eq!(Tag::from_bits(CASE.set(0, 5)), None);
    }
}

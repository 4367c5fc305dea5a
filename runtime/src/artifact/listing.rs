//! What one entry says about one string: its tags, and the rule that turns it into the lemma.
//!
//! For *kindern* the rule is "drop three bytes and add a capital". A listing does not hold the lemma
//! itself, so that *feldern* and all other words that inflect alike share it.

use bytemuck::{Pod, Zeroable};

use crate::characters::{Casing, set_initial};
use crate::tag::{Stts, Tag};

/// The role that a string has in its entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListingKind {
    /// One of its forms.
    Form,
    /// Its shape as the first part of a compound. The one tag is its class.
    FirstPart,
    /// A prefix. The tags are the classes that it goes before.
    Prefix,
    /// A form of a suffix.
    Suffix,
}

/// The small properties of a word, packed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Traits(u16);

macro_rules! traits {
    ($($(#[$doc:meta])* $get:ident $with:ident $shift:literal $mask:literal $type:ty, $read:expr;)*) => {
        impl Traits {
            $(
                $(#[$doc])*
                #[inline]
                pub fn $get(self) -> $type {
                    $read((self.0 >> $shift & $mask) as u8)
                }

                #[doc = concat!("The same with another [`", stringify!($get), "`](Self::", stringify!($get), ").")]
                #[must_use]
                pub fn $with(self, value: $type) -> Self {
                    Self(self.0 & !($mask << $shift) | (value as u16).min($mask) << $shift)
                }
            )*
        }
    };
}

fn flag(bit: u8) -> bool {
    bit != 0
}

traits! {
    /// What the string is of the word.
    kind with_kind 0 3 ListingKind, |n| [ListingKind::Form, ListingKind::FirstPart, ListingKind::Prefix, ListingKind::Suffix][n as usize];
    /// How common the word is, from 0 to 3.
    commonness with_commonness 2 3 u8, |n| n;
    /// Whether the lemma gets a capital.
    capital_lemma with_capital_lemma 4 1 bool, flag;
    /// Whether the verb can form its perfect with *sein*.
    sein with_sein 5 1 bool, flag;
    /// Whether the form is a rare variant.
    rare with_rare 6 1 bool, flag;
    /// Whether the entry fixes or forbids a split.
    fixed_split with_fixed_split 7 1 bool, flag;
    /// How unlikely the word is as this part of a compound, up to 31. 0 is impossible.
    cost with_cost 8 31 u8, |n| n;
    /// Whether the form begins with a capital.
    capital with_capital 13 1 bool, flag;
    /// Whether the form has capitals after its first letter.
    inner_capitals with_inner_capitals 14 1 bool, flag;
}

impl Traits {
    pub(crate) fn with_casing(self, casing: Casing) -> Self {
        self.with_capital(casing != Casing::Lower)
            .with_inner_capitals(matches!(casing, Casing::Upper | Casing::Mixed))
    }
}

/// A [`Listing`] as it is stored. Lists and strings are an offset times 256 plus a length.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Record {
    pub tags: u32,
    pub append: u32,
    /// Bytes whose meaning depends on the kind of listing. Read them with the methods below.
    pub detail: u32,
    pub strip: u8,
    pub infix: u8,
    pub traits: Traits,
}

/// What one entry says about one string.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Listing<'a> {
    /// The tags.
    pub tags: &'a [Tag],
    /// One more than the place of a *ge* or *zu* that the lemma lacks, or 0.
    pub infix: u8,
    /// How many bytes at the end the lemma lacks.
    pub strip: u8,
    /// What the lemma has in their place.
    pub append: &'a [u8],
    /// For a verb, the length of its particle and then of each prefix. For a suffix, its bases.
    /// For a form with inner capitals, the form.
    pub detail: &'a [u8],
    /// Everything else.
    pub traits: Traits,
}

impl<'a> Listing<'a> {
    /// The tags.
    #[inline]
    pub fn tags(&self) -> impl Iterator<Item = Tag> + Clone + use<'a> {
        self.tags.iter().copied()
    }

    /// The part of speech of the first tag.
    #[inline]
    pub fn class(&self) -> Stts {
        self.tags().next().map_or(Stts::Xy, Tag::stts)
    }

    /// For a form with inner capitals, its exact spelling: *GmbH*.
    #[inline]
    pub(crate) fn exact_form(&self) -> &'a [u8] {
        self.detail
    }

    /// For a verb with a particle or prefix, the length of the particle and then of each prefix:
    /// `[2, 2]` for `(an)er-kennen`, and `[0, 3]` for `ver-spielen`.
    #[inline]
    pub(crate) fn verb_pieces(&self) -> &'a [u8] {
        self.detail
    }

    /// For a suffix, what it attaches to, as `from=` has it.
    pub(crate) fn suffix_bases(&self) -> &'a str {
        std::str::from_utf8(self.detail).unwrap_or_default()
    }

    /// For a guess of an inflection type, the type's name.
    pub(crate) fn type_name(&self) -> &'a str {
        std::str::from_utf8(self.detail).unwrap_or_default()
    }

    /// Whether it is a first part or a prefix.
    #[inline]
    pub(crate) fn is_front(&self) -> bool {
        let kind = self.traits.kind();
        matches!(kind, ListingKind::FirstPart | ListingKind::Prefix)
    }

    /// Appends the lemma of the word, whose form in lower case is `key`.
    #[inline]
    pub fn push_lemma(&self, key: &str, out: &mut String) {
        let start = out.len();
        let kept = key.get(..key.len().saturating_sub(self.strip.into()));
        let kept = kept.unwrap_or(key);
        let around = |at: usize| kept.get(..at).zip(kept.get(at + 2..));
        match self.infix.checked_sub(1).and_then(|at| around(at.into())) {
            Some((before, after)) => out.extend([before, after]),
            None => out.push_str(kept),
        }
        if !self.append.is_empty() {
            out.push_str(std::str::from_utf8(self.append).unwrap_or_default());
        }
        if self.traits.capital_lemma() {
            set_initial(out, start, true);
        }
    }

    /// Appends a verb's lemma in the paper's notation: `(an)er-kennen`.
    pub(crate) fn push_notation(&self, mut lemma: &str, out: &mut String) {
        let marks = if self.traits.inner_capitals() {
            &[]
        } else {
            self.verb_pieces()
        };
        for (index, &length) in marks.iter().enumerate().filter(|mark| *mark.1 > 0) {
            if let Some((piece, rest)) = lemma.split_at_checked(length.into()) {
                let (before, after) = if index == 0 { ("(", ")") } else { ("", "-") };
                out.extend([before, piece, after]);
                lemma = rest;
            }
        }
        out.push_str(lemma);
    }
}

/// What the search for compounds needs to know about a string's listings, packed into one byte so
/// that it need not read them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Summary(pub u8);

impl Summary {
    const COST: u8 = 31;
    const NUMBER: u8 = 32;
    const BEFORE_VERB: u8 = 64;
    const HEAD: u8 = 128;

    pub fn of<'a>(words: impl Iterator<Item = Listing<'a>>) -> Self {
        let (mut flags, mut costs) = (0, Vec::new());
        for word in words {
            let (kind, cost) = (word.traits.kind(), word.traits.cost());
            if !word.is_front() {
                flags |= if cost > 0 { Self::HEAD } else { 0 };
                continue;
            }
            costs.extend(Some(cost).filter(|&cost| cost > 0));
            for tag in word.tags() {
                flags |= match (kind, tag.stts()) {
                    (_, Stts::Card) => Self::NUMBER,
                    (ListingKind::FirstPart, Stts::Ptkvz) | (ListingKind::Prefix, Stts::Vvinf) => {
                        Self::BEFORE_VERB
                    }
                    _ => 0,
                };
            }
        }
        Self(flags | costs.into_iter().min().unwrap_or(0))
    }

    /// The lowest cost of the string before a noun or an adjective, if it can stand there.
    pub fn first_part_cost(self) -> Option<u8> {
        Some(self.0 & Self::COST).filter(|&cost| cost > 0)
    }

    /// Whether the string can be a piece of a number word.
    pub fn is_number(self) -> bool {
        self.0 & Self::NUMBER != 0
    }

    /// Whether the string is a verb's particle or prefix.
    pub fn goes_before_verb(self) -> bool {
        self.0 & Self::BEFORE_VERB != 0
    }

    /// Whether the string can end a compound.
    pub fn is_head(self) -> bool {
        self.0 & Self::HEAD != 0
    }
}

//! Tokens that their shape explains: numbers, dates, punctuation, addresses.

use super::Source;
use super::analyser::{Analyser, Spelt};
use super::readings::Stored;
use crate::tag::{Case, Degree, Gender, Number, Stts, Subclass, Tag, Upos};
use crate::text::{Special, special};

const DASHES: &str = "-‐‑‒–—―−";
const PUNCTUATION: &str = ".,;:!?¡¿…\"'`´„“”‚‘’»«›‹()[]{}⟨⟩/•·";

/// `tag` in each case of the singular, for each gender.
pub(super) fn singulars(tag: Tag) -> impl Iterator<Item = Tag> {
    let genders = Gender::ALL
        .iter()
        .map(move |&gender| tag.with_gender(gender));
    genders.flat_map(|tag| cases(tag.with_number(Number::Sing)))
}

pub(super) fn cases(tag: Tag) -> impl Iterator<Item = Tag> {
    Case::ALL.iter().map(move |&case| tag.with_case(case))
}

/// The readings of an adjective that has no endings.
pub(super) fn invariant_adjective(subclass: Option<Subclass>) -> impl Iterator<Item = Tag> {
    let tag = Tag::new(Stts::Adja)
        .with_degree(Degree::Pos)
        .with_subclass(subclass);
    singulars(tag).chain(cases(tag.with_number(Number::Plur)))
}

/// Digits with nothing but signs and separators: *-3,5*, *9.3.2020*, *2:1*, *1990/91*, *½*.
pub(super) fn is_number(form: &str) -> bool {
    let digits = form.trim_start_matches(['+', '-', '−', '–', '±', '~', '\'', '’']);
    let is_inner = |c: char| {
        c.is_numeric() || ".,:/'’ \u{a0}\u{2009}\u{202f}".contains(c) || DASHES.contains(c)
    };
    digits.starts_with(char::is_numeric) && digits.chars().all(is_inner)
}

fn is_roman(form: &str) -> bool {
    const PLACES: [[&str; 3]; 3] = [["C", "D", "M"], ["X", "L", "C"], ["I", "V", "X"]];
    fn up_to_three<'a>(text: &'a str, one: &str) -> &'a str {
        (0..3).fold(text, |rest, _| rest.strip_prefix(one).unwrap_or(rest))
    }
    let rest = PLACES
        .iter()
        .fold(up_to_three(form, "M"), |rest, &[one, five, ten]| {
            let less = rest.strip_prefix(one);
            let less = less.and_then(|rest| rest.strip_prefix(five).or(rest.strip_prefix(ten)));
            less.unwrap_or_else(|| up_to_three(rest.strip_prefix(five).unwrap_or(rest), one))
        });
    rest.is_empty() && !form.is_empty()
}

impl Analyser<'_> {
    fn shape(&mut self, form: &str, tags: impl IntoIterator<Item = Tag>) {
        let group = Stored::unlisted(Source::Pattern, false, self.mark() as u16);
        self.add(group, form, tags);
    }

    /// Adds the readings that the shape gives, and says whether they are all.
    pub fn pattern(&mut self, word: Spelt<'_>) -> bool {
        let form = word.form;
        let digits = Tag::new(Stts::Card).with_subclass(Subclass::Digits);
        let sign = Tag::new(Stts::Xy).with_upos(Upos::Sym);
        if is_number(form) {
            if form.ends_with('.') {
                self.shape(form, invariant_adjective(Some(Subclass::Digits)));
            } else if form.ends_with('-')
                && !form.ends_with(",-")
                && !form.ends_with(".-")
                && !form.ends_with("--")
            {
                return false;
            }
            self.shape(form, [digits]);
        } else if let Some(kind) = special(form) {
            self.shape(
                form,
                [if kind == Special::Emoticon {
                    sign
                } else {
                    Tag::new(Stts::Xy)
                }],
            );
        } else if !form.contains(char::is_alphanumeric) {
            self.punctuation(form, sign);
        } else if form
            .strip_suffix(|c: char| c.is_ascii_lowercase())
            .is_some_and(|n| n.bytes().all(|b| b.is_ascii_digit()))
        {
            // A house number or a section: *12a*.
            self.shape(form, [digits]);
        } else {
            return false;
        }
        true
    }

    fn punctuation(&mut self, form: &str, sign: Tag) {
        let (stop, other) = (Tag::new(Stts::Stop), Tag::new(Stts::Punct));
        let only = |allowed: &str| form.chars().all(|c| allowed.contains(c));
        match form {
            "," => self.shape(form, [Tag::new(Stts::Comma)]),
            "." => self.shape(form, [stop]),
            ":" => self.shape(form, [stop.with_subclass(Subclass::Colon)]),
            ";" => self.shape(form, [stop.with_subclass(Subclass::Semicolon)]),
            _ if only(".…") => self.shape(form, [other, stop]),
            _ if only(".…!?‽") => self.shape(form, [stop]),
            _ if only(DASHES) => self.shape(form, [other.with_subclass(Subclass::Dash)]),
            _ if only(PUNCTUATION) => self.shape(form, [other]),
            _ => self.shape(form, [sign, other]),
        }
    }

    /// *XIV*, *XIV.* and *xD*
    pub fn pattern_of_capitals(&mut self, form: &str) {
        if form.len() <= 4
            && form.ends_with('D')
            && form.bytes().all(|b| b.is_ascii_alphabetic())
            && special(form).is_some()
        {
            self.shape(form, [Tag::new(Stts::Xy).with_upos(Upos::Sym)]);
        }
        if !form
            .bytes()
            .all(|b| matches!(b, b'I' | b'V' | b'X' | b'L' | b'C' | b'D' | b'M' | b'.'))
        {
            return;
        }
        match form.strip_suffix('.') {
            Some(numeral) if is_roman(numeral) => self.shape(form, invariant_adjective(None)),
            None if is_roman(form) => self.shape(form, [Tag::new(Stts::Card)]),
            _ => {}
        }
    }
}

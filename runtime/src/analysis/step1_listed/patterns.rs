//! Adds the readings of tokens that their shape explains: numbers, punctuation and addresses.
//!
//! *4.* is an ordinal or a number, and *:-)* a symbol. Such a token is its own lemma.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::readings::{Source, StoredGroup};
use crate::characters::Casing;
use crate::characters::numbers::{DASHES, is_number, is_roman};
use crate::characters::special::{Special, special};
use crate::tag::{Gender, Number, Stts, Subclass, Tag, Upos};

/// The label of a list item has at most this many letters: *aaa*, *vii*.
const MAX_LABEL: usize = 3;
const PUNCTUATION: &str = ".,;:!?¡¿…\"'`´„“”‚‘’»«›‹()[]{}⟨⟩/•·";

impl Analyser<'_> {
    fn shape(&mut self, form: &str, tags: impl IntoIterator<Item = Tag>) {
        let group = StoredGroup::unlisted(Source::Pattern, false, self.mark() as u16);
        self.add(group, form, tags);
    }

    /// Adds the readings that the shape gives, and says whether they are all.
    pub fn pattern(&mut self, word: CasedForm<'_>) -> bool {
        let form = word.form;
        let digits = Tag::new(Stts::Card).with_subclass(Subclass::Digits);
        let sign = Tag::new(Stts::Xy).with_upos(Upos::Sym);
        if is_number(form) {
            if form.ends_with('.') {
                self.shape(form, Tag::invariant_adjective(Some(Subclass::Digits)));
            } else if form.ends_with('-')
                && !form.ends_with(",-")
                && !form.ends_with(".-")
                && !form.ends_with("--")
            {
                return false;
            }
            self.shape(form, [digits]);
        } else if let Some(kind) = special(form, &self.lexicon.lists().domains) {
            let is_emoticon = kind == Special::Emoticon;
            self.shape(
                form,
                [if is_emoticon {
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

    /// Adds the readings of a letter, and of the label of a list item: *b*, *cc*, *iv*.
    /// The groups from `mark` on lose the words of another case: *N* is not the spoken article *n*.
    pub fn letter_label(&mut self, word: CasedForm<'_>, mark: usize) {
        let letters = word.form.as_bytes();
        if letters.len() > MAX_LABEL {
            return;
        }
        let is_repeated = letters.iter().all(|&letter| letter == letters[0]);
        let is_numeral = letters.iter().all(|letter| b"ivx".contains(letter));
        if letters.len() > 1 && !(word.casing == Casing::Lower && (is_repeated || is_numeral)) {
            return;
        }
        // An interjection begins its sentence, and so has a capital: *O weh*.
        self.out.retain_since(mark, |group| {
            !group.recased || group.tags[0].stts() == Stts::Itj
        });
        if letters.len() == 1 {
            let noun = Tag::new(Stts::Nn).with_gender(Gender::Neut);
            self.shape(word.form, noun.with_number(Number::Sing).cases());
        }
        self.shape(word.form, [Tag::new(Stts::Xy)]);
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

    /// Adds the shapes that consist of letters: the numerals *XIV* and *XIV.*, and the emoticon *xD*.
    pub fn pattern_of_capitals(&mut self, form: &str) {
        if form.len() <= 4
            && form.ends_with('D')
            && form.bytes().all(|b| b.is_ascii_alphabetic())
            && special(form, &self.lexicon.lists().domains).is_some()
        {
            self.shape(form, [Tag::new(Stts::Xy).with_upos(Upos::Sym)]);
        }
        // The label of a section: *IIb*.
        if let Some(numeral) = form.strip_suffix(|letter| ('a'..='h').contains(&letter))
            && numeral.len() > 1
            && numeral.bytes().all(|letter| b"IVX".contains(&letter))
            && is_roman(numeral)
        {
            self.shape(form, [Tag::new(Stts::Card)]);
        }
        if !form
            .bytes()
            .all(|b| matches!(b, b'I' | b'V' | b'X' | b'L' | b'C' | b'D' | b'M' | b'.'))
        {
            return;
        }
        match form.strip_suffix('.') {
            Some(numeral) if is_roman(numeral) => self.shape(form, Tag::invariant_adjective(None)),
            None if is_roman(form) => self.shape(form, [Tag::new(Stts::Card)]),
            _ => {}
        }
    }
}

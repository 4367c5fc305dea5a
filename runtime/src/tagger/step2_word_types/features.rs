//! What the network is told about a word type.
//!
//! *Häusern* comes in, and hashes go out for its letters, its shape `Xx` and its readings. A model
//! knows the letters of common words only. So the rare *Ziegeln* and *Giebeln* look alike to it, and
//! share a profile. Features name spellings and tags, never lexicon entries, so a lexicon edit needs
//! no training.

use crate::analysis::{Group, Source};
use crate::tag::{Stts, Tag};
use crate::tagger::model::key::Key;
use crate::tagger::model::network::Version;
use crate::tagger::model::network::likeness::{LetterWeights, grade};
use crate::tagger::model::network::outputs::attributes;
use crate::tagger::step1_candidates::{CandidateFinder, Making, group_key, origin_of};

/// Models store hashes that start from these numbers.
#[derive(Clone, Copy)]
#[repr(u8)]
enum Kind {
    Form = 1,
    Shape,
    Prefix,
    Suffix,
    Lemma,
    Classes,
    Class,
    Group,
    Cell,
    PinnedClass,
    PinnedCell,
    Length,
    Standing,
    Likeness,
}

fn key(kind: Kind) -> Key {
    Key::new(kind as u8)
}

/// Letters beyond this many, counted from the end, do not tell one form from another.
const MAX_LETTERS: usize = 40;
/// The longest word of each length that the network tells apart. Few names are long.
const LENGTHS: [usize; 3] = [3, 8, 12];

/// Which parts of its spelling a word shows besides its letters and its shape.
struct Shown {
    /// The lengths of its beginnings and of its endings.
    prefixes: &'static [usize],
    suffixes: &'static [usize],
    /// Whether a noun or a name shows its lemma, as other listed words do.
    nominal_lemma: bool,
    /// Whether it shows how much it looks like a name, in place of its length.
    likeness: bool,
}

impl Shown {
    /// A version 1 model sees all of every word, so hardly two words share a profile.
    const ALL: Self = Self {
        prefixes: &[2],
        suffixes: &[1, 2, 3, 4],
        nominal_lemma: true,
        likeness: false,
    };
    /// The readings of a listed word say nearly all that its spelling could.
    const LISTED: Self = Self {
        prefixes: &[],
        suffixes: &[],
        nominal_lemma: false,
        likeness: false,
    };
    /// A rare noun or a compound may be a name: *Gockel*, *Rosenthal*.
    const RARE_NOUN: Self = Self {
        likeness: true,
        ..Self::LISTED
    };
    /// The ending hints at the gender of a name.
    const CAPITALISED: Self = Self {
        suffixes: &[1],
        ..Self::RARE_NOUN
    };
    const GUESSED: Self = Self {
        suffixes: &[1, 2, 3],
        ..Self::RARE_NOUN
    };
    const PATTERN: Self = Self {
        likeness: false,
        ..Self::GUESSED
    };

    fn of(finder: &CandidateFinder, version: Version, is_capitalised: bool) -> Self {
        let as_written = finder.groups().find(|group| !group.recased);
        let best = as_written.or_else(|| finder.groups().next());
        let is_rare_noun = best.is_some_and(|best| best.commonness <= 1 && best.tags[0].is_noun());
        match (version, best.map(|group| group.source)) {
            (Version::One, _) => Self::ALL,
            (_, None | Some(Source::Pattern)) => Self::PATTERN,
            (_, Some(Source::Guess | Source::Unknown)) if is_capitalised => Self::CAPITALISED,
            (_, Some(Source::Guess | Source::Unknown)) => Self::GUESSED,
            _ if is_rare_noun => Self::RARE_NOUN,
            _ => Self::LISTED,
        }
    }
}

/// Calls `emit` with the letters of `form`, without the differences that say nothing about
/// grammar: case, *ß* or *ss*, which digit, and the style of quotation marks and dashes.
#[inline]
fn fold(form: &str, mut emit: impl FnMut(char)) {
    let form = match form {
        "``" | "''" | ",," => "\"",
        "--" | "---" => "-",
        "…" => "...",
        _ => form,
    };
    for letter in form.chars() {
        match letter {
            '0'..='9' => emit('0'),
            '\0'..='\x7f' => emit(letter.to_ascii_lowercase()),
            'ä' | 'ö' | 'ü' => emit(letter),
            'ß' | 'ẞ' => ['s', 's'].into_iter().for_each(&mut emit),
            '„' | '“' | '”' | '«' | '»' => emit('"'),
            '‚' | '‘' | '’' | '‹' | '›' | '´' => emit('\''),
            '‐'..='―' | '−' => emit('-'),
            '\u{ad}' | '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{fe0f}' | '\u{feff}' => {}
            _ => letter.to_lowercase().for_each(&mut emit),
        }
    }
}

/// The kinds of character in a form, runs counted once: `Xx`, `X-Xx`, `0.`.
fn shape(form: &str) -> Key {
    let (mut shape, mut last, mut runs) = (key(Kind::Shape), 0, 0);
    for letter in form.chars() {
        let kind = match letter {
            'a'..='z' => b'x',
            '-' | '.' | '@' | '#' | ':' | '*' | '/' | '\'' => letter as u8,
            _ if letter.is_uppercase() => b'X',
            _ if letter.is_alphabetic() || matches!(letter, '\u{ad}' | '\u{300}'..='\u{36f}') => {
                b'x'
            }
            _ if letter.is_numeric() => b'0',
            _ => b'?',
        };
        if kind != last && runs < 5 {
            (shape, last, runs) = (shape.and(kind), kind, runs + 1);
        }
    }
    shape
}

/// Fills `out` with the features of a form's spelling and of its lemmas. The first one names
/// its letters.
pub fn of_word(
    form: &str,
    finder: &CandidateFinder,
    (version, weights): (Version, &LetterWeights),
    out: &mut Vec<u32>,
) {
    let tail = &form[form.ceil_char_boundary(form.len().saturating_sub(MAX_LETTERS))..];
    let (mut letters, mut len) = (['\0'; 2 * MAX_LETTERS], 0);
    // Most words have only ASCII letters, and small ones after the first.
    let is_simple = matches!(form.as_bytes(), [first, rest @ ..]
        if rest.iter().fold(first.is_ascii_alphabetic(), |all, byte| all & byte.is_ascii_lowercase()));
    if is_simple {
        for (letter, byte) in letters.iter_mut().zip(tail.bytes()) {
            *letter = byte.to_ascii_lowercase().into();
        }
        len = tail.len();
    } else {
        fold(tail, |letter| {
            letters[len.min(2 * MAX_LETTERS - 1)] = letter;
            len += 1;
        });
        len = compose(&mut letters[..len.min(2 * MAX_LETTERS)]);
    }
    let letters = &letters[..len];
    let spelt = |kind, letters: &[char]| {
        letters
            .iter()
            .fold(key(kind), |key, &c| key.and(c))
            .finish()
    };
    out.clear();
    out.push(spelt(Kind::Form, letters));
    out.push(shape(if is_simple { &form[..len.min(2)] } else { form }).finish());
    let is_capitalised = form.starts_with(char::is_uppercase);
    let shown = Shown::of(finder, version, is_capitalised);
    let length = match version {
        Version::One => (len + 1).ilog2(),
        Version::Two => LENGTHS.partition_point(|&most| most < len) as u32,
    };
    out.push(match shown.likeness {
        true => key(Kind::Likeness).and(grade(weights, tail)).finish(),
        false => key(Kind::Length).and(length).and(is_capitalised).finish(),
    });
    out.extend(
        shown
            .prefixes
            .iter()
            .filter(|&&n| n < len)
            .map(|&n| spelt(Kind::Prefix, &letters[..n])),
    );
    out.extend(
        shown
            .suffixes
            .iter()
            .filter(|&&n| n < len)
            .map(|&n| spelt(Kind::Suffix, &letters[len - n..])),
    );
    // A lemma tells what a verb governs, also in its rarer forms.
    let shows_lemma = |group: &Group<'_>| {
        matches!(group.source, Source::Lexicon | Source::Spelling)
            && (shown.nominal_lemma || !matches!(group.tags[0].stts(), Stts::Nn | Stts::Ne))
    };
    for group in finder.groups().filter(shows_lemma).take(2) {
        let lemma = group.lemma.bytes().fold(key(Kind::Lemma), Key::and);
        out.push(lemma.finish());
    }
}

/// Joins each vowel with a following diaeresis, and returns the new length.
fn compose(letters: &mut [char]) -> usize {
    let mut len: usize = 0;
    for at in 0..letters.len() {
        match (len.checked_sub(1).map(|last| letters[last]), letters[at]) {
            (Some('a'), '\u{308}') => letters[len - 1] = 'ä',
            (Some('o'), '\u{308}') => letters[len - 1] = 'ö',
            (Some('u'), '\u{308}') => letters[len - 1] = 'ü',
            (_, letter) => {
                letters[len] = letter;
                len += 1;
            }
        }
    }
    len
}

/// Fills `out` with the features of the readings on offer, which [`CandidateFinder::signature`] decides.
pub fn of_readings(finder: &CandidateFinder, out: &mut Vec<u32>) {
    out.clear();
    let mut classes = [0u64; 2];
    for (index, group) in finder.groups().enumerate() {
        let facts = [
            Making::of(&group) as u8,
            group.tags[0].stts() as u8,
            group.rare.into(),
            finder.is_lemma(index).into(),
        ];
        out.push(key(Kind::Standing).and(u32::from_le_bytes(facts)).finish());
        let origin = origin_of(&group) as u8;
        out.push(group_key(key(Kind::Group), &group).finish());
        for &tag in group.tags {
            let [class, cell, detail] = attributes(tag);
            classes[usize::from(group.recased)] |= 1 << class;
            out.push(
                key(Kind::Class)
                    .and(class)
                    .and(origin)
                    .and(group.commonness)
                    .finish(),
            );
            out.push(key(Kind::Cell).and(class).and(cell).and(detail).finish());
        }
    }
    out.push(key(Kind::Classes).and(classes[0]).and(classes[1]).finish());
    out.sort_unstable();
    out.dedup();
}

/// The features that tell the network which reading an annotator has chosen.
pub fn of_pin(tag: Tag) -> [u32; 2] {
    let [class, cell, _] = attributes(tag);
    [
        key(Kind::PinnedClass).and(class).finish(),
        key(Kind::PinnedCell).and(cell).finish(),
    ]
}

//! Which of the network's outputs score which attribute of a reading.

use std::ops::Range;

use super::{SCORE_SLOTS, Scores, WIDTH};
use crate::tag::{Mood, Number, Stts, Tag, Upos};

/// The number of outputs.
pub const OUTPUTS: usize = SCORE_SLOTS * WIDTH;

/// One output for each STTS tag.
pub const CLASSES: Range<usize> = 0..Stts::ALL.len();
/// One output for each case in each of: no gender, the three genders, the plural. Then one for
/// each person and number of a verb, and one for a word that has none of these.
pub const CELLS: Range<usize> = CLASSES.end..CLASSES.end + 20 + 6 + 1;
const PERSONS: usize = CELLS.start + 20;
const TENSES: usize = CELLS.end;
const IMPERATIVE: usize = TENSES + 4;
const DEGREES: usize = IMPERATIVE + 1;
const PLURAL_GENDERS: usize = DEGREES + 3;
const NO_DETAIL: usize = PLURAL_GENDERS + 3;
const UPOS: usize = NO_DETAIL + 1;
const _: () = assert!(UPOS + Upos::ALL.len() <= OUTPUTS);

/// The outputs whose sum scores a reading: its class, its cell, and one further detail.
pub type Attributes = [u8; 3];

/// The outputs that score `tag`.
pub fn attributes(tag: Tag) -> Attributes {
    let plural = tag.number() == Some(Number::Plur);
    let cell = match (tag.case(), tag.person()) {
        (Some(case), _) => {
            let gender = tag.gender().map_or(0, |gender| gender as usize + 1);
            CELLS.start + 5 * case as usize + if plural { 4 } else { gender }
        }
        (None, Some(person)) => PERSONS + 2 * person as usize + usize::from(plural),
        (None, None) => CELLS.end - 1,
    };
    let detail = match (tag.mood(), tag.tense(), tag.degree(), tag.gender()) {
        (Some(Mood::Imp), ..) => IMPERATIVE,
        (Some(mood), Some(tense), ..) => TENSES + 2 * mood as usize + tense as usize,
        (_, _, Some(degree), _) => DEGREES + degree as usize,
        (.., Some(gender)) if plural => PLURAL_GENDERS + gender as usize,
        _ => NO_DETAIL,
    };
    [tag.stts() as u8, cell as u8, detail as u8]
}

/// The output that scores a universal part of speech against the others of an STTS tag.
pub fn upos(upos: Upos) -> usize {
    UPOS + upos as usize
}

#[inline(always)]
fn output(scores: &Scores, index: usize) -> i32 {
    scores.as_flattened()[index % OUTPUTS].into()
}

/// The score of a reading, in [`SCORE_UNIT`](super::SCORE_UNIT)s.
#[inline(always)]
pub fn score(scores: &Scores, attributes: Attributes) -> i32 {
    let [class, cell, detail] = attributes.map(usize::from);
    output(scores, class) + output(scores, cell) + output(scores, detail)
}

/// The likeliest universal part of speech for a token of this class.
#[inline]
pub fn best_upos(scores: &Scores, class: Stts) -> Upos {
    let choices = class.upos_choices();
    let better = |best: Upos, &next: &Upos| {
        if output(scores, upos(next)) > output(scores, upos(best)) {
            next
        } else {
            best
        }
    };
    choices[1..].iter().fold(choices[0], better)
}

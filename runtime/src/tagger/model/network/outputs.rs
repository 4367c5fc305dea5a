//! Says which of the network's outputs score which attribute of a reading.
//!
//! The score of *Häusern* as a noun is the sum of three outputs: noun, dative plural, and neuter.

use std::ops::Range;

use super::{SCORE_SLOTS, Scores, WIDTH};
use crate::memory::prefetch;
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
/// The outputs for tense and mood, degree, gender in the plural, and none of these.
pub const DETAILS: Range<usize> = TENSES..NO_DETAIL + 1;
const UPOS: usize = DETAILS.end;
// The vector kernels pick from ranges of these sizes.
const _: () = assert!(CLASSES.end <= 64 && CELLS.end <= CELLS.start + 32 && UPOS <= TENSES + 16);
const _: () = assert!(UPOS + Upos::ALL.len() <= OUTPUTS);

/// The outputs whose sum scores a reading: its class, its cell, and one further detail.
pub type Attributes = [u8; 3];

/// The candidates in one [`AttributeBlock`].
pub const BLOCK: usize = 32;
/// The most candidates that a token can have.
pub const MAX_CANDIDATES: usize = u128::BITS as usize;

/// The attributes of some candidates, laid out for vector instructions.
#[derive(Clone, Copy, bytemuck::NoUninit)]
#[repr(C, align(64))]
pub struct AttributeBlock {
    /// Spare lanes repeat the last candidate.
    pub(super) indices: [[u8; BLOCK]; 3],
    pub(super) priors: [i8; BLOCK],
}

impl AttributeBlock {
    /// Lays out from 1 to [`BLOCK`] candidates.
    pub fn new<T>(candidates: &[T], scored_by: impl Fn(&T) -> (Attributes, i8)) -> Self {
        let lane = |lane: usize| scored_by(&candidates[lane.min(candidates.len() - 1)]);
        Self {
            indices: [0, 1, 2].map(|part| std::array::from_fn(|at| lane(at).0[part])),
            priors: std::array::from_fn(|at| lane(at).1),
        }
    }

    /// Starts to load it.
    #[inline(always)]
    pub fn expect(&self) {
        prefetch(&self.indices);
        prefetch(&self.priors);
    }
}

/// A score for each lane of an [`AttributeBlock`].
pub type BlockScores = [i16; BLOCK];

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
fn output(scores: &Scores, index: usize) -> i16 {
    scores.as_flattened()[index % OUTPUTS].into()
}

/// The score of a reading, in [`SCORE_UNIT`](super::SCORE_UNIT)s.
#[inline(always)]
pub fn score(scores: &Scores, attributes: Attributes) -> i16 {
    let [class, cell, detail] = attributes.map(usize::from);
    output(scores, class) + output(scores, cell) + output(scores, detail)
}

/// For each class, its universal parts of speech, the last repeated to make three.
const UPOS_CHOICES: [[Upos; 3]; CLASSES.end] = {
    let mut table = [[Upos::X; 3]; CLASSES.end];
    let mut cell = 0;
    while cell < 3 * CLASSES.end {
        let choices = Stts::ALL[cell / 3].upos_choices();
        assert!(choices.len() <= 3);
        let (place, last) = (cell % 3, choices.len() - 1);
        table[cell / 3][place] = choices[if place < last { place } else { last }];
        cell += 1;
    }
    table
};

/// The likeliest universal part of speech for a token of this class.
#[inline(always)]
pub fn best_upos(scores: &Scores, class: Stts) -> Upos {
    let choices = &UPOS_CHOICES[class as usize];
    // The low bits name the choice and break a tie, so that no branch is needed.
    let ranked = |index: usize| 4 * output(scores, upos(choices[index])) + 3 - index as i16;
    choices[(3 - (ranked(0).max(ranked(1)).max(ranked(2)) & 3) as usize).min(2)]
}

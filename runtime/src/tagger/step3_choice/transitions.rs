//! What the default algorithm adds to a path for each trigram of tags.
//!
//! A common sequence gains a little, and a noun phrase whose words disagree, such as a dative *dem*
//! before a nominative *Haus*, loses much.

use crate::tag::{Stts, Tag};
use crate::tagger::model::counts::Counts;

/// The network has seen the context already, so the trigrams count little beside it.
const TRIGRAM_WEIGHT: f32 = 0.25;

/// What it costs if two words of a noun phrase disagree, in natural logarithms.
const DISAGREEMENT: f32 = 3.0;

/// Scores are kept as multiples of this.
pub const STEP: f32 = 1.0 / 1024.0;

/// The cells that the tag of one symbol fits, with a bit for each case, number and gender together.
#[derive(Clone, Copy, Default)]
struct Agreement {
    cells: u32,
    /// Whether it is a determiner or an adjective, and whether it is an adjective or a noun.
    leads: bool,
    follows: bool,
}

impl Agreement {
    fn of(tag: Tag) -> Self {
        use Stts::*;
        // Within a byte for each case, the singular has the first three bits and the plural the next.
        let cases = tag.case().map_or(!0, |case| 0xff << (8 * case as u32));
        let numbers = tag
            .number()
            .map_or(!0, |number| 0x0707_0707 << (3 * number as u32));
        let genders = tag
            .gender()
            .map_or(!0, |gender| 0x0909_0909 << gender as u32);
        Self {
            cells: cases & numbers & genders,
            leads: matches!(
                tag.stts(),
                Art | Apprart | Adja | Pdat | Piat | Pposat | Pwat
            ),
            follows: matches!(tag.stts(), Adja | Nn),
        }
    }
}

/// What the scores need to know of each symbol of one [`Counts`].
pub struct Transitions(Vec<Agreement>);

impl Transitions {
    pub fn new(counts: &Counts<'_>) -> Self {
        let symbols = 0..counts.sections().unigrams.len() as u16;
        Self(
            symbols
                .map(|symbol| counts.tag(symbol).map(Agreement::of).unwrap_or_default())
                .collect(),
        )
    }

    /// The score of a trigram, in [`STEP`]s.
    #[inline]
    pub fn score(&self, counts: &Counts<'_>, [a, b, c]: [u16; 3]) -> i32 {
        let [first, second] =
            [b, c].map(|symbol| self.0.get(usize::from(symbol)).copied().unwrap_or_default());
        let disagrees = first.leads & second.follows & (first.cells & second.cells == 0);
        let gain = counts.trigram(a, b, c) - counts.unigram(c);
        (((TRIGRAM_WEIGHT * gain - DISAGREEMENT * f32::from(disagrees)) / STEP) as i16).into()
    }
}

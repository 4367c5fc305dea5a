//! What the default algorithm adds to a path for each trigram of tags.
//!
//! A common sequence gains a little, and a noun phrase whose words disagree, such as a dative *dem*
//! before a nominative *Haus*, loses much.

use crate::memory::{Arena, prefetch};
use crate::tag::{Label, Stts, Tag};
use crate::tagger::model::counts::Counts;

/// The network has seen the context already, so the trigrams count little beside it.
const TRIGRAM_WEIGHT: f32 = 0.25;

/// What it costs if two words of a noun phrase disagree, in natural logarithms.
const DISAGREEMENT: f32 = 3.0;

/// Whether a determiner or adjective is followed by an adjective or noun in another cell.
fn disagree(first: Option<Tag>, second: Option<Tag>) -> bool {
    use Stts::*;
    first.zip(second).is_some_and(|(first, second)| {
        matches!(
            first.stts(),
            Art | Apprart | Adja | Pdat | Piat | Pposat | Pwat
        ) && matches!(second.stts(), Adja | Nn)
            && !Label::ANY
                .with_features_of(first.with_degree(None))
                .allows(second)
    })
}

/// Scores are kept as multiples of this.
pub const STEP: f32 = 1.0 / 1024.0;
const REMEMBERED: usize = 1 << 17;
/// The multiplier of Fibonacci hashing.
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

/// The scores that were last used. Text repeats few of them, and the model's table of them all
/// is too large to stay near the processor.
///
/// An entry has the complement of its three symbols above its score, so that zero is no entry.
pub struct Transitions(Arena<u64>);

impl Default for Transitions {
    fn default() -> Self {
        Self(Arena::new(REMEMBERED))
    }
}

/// Three symbols, with the place of their entry.
#[derive(Clone, Copy)]
pub struct Trigram {
    /// The complement of the symbols.
    name: u64,
    place: usize,
}

impl Trigram {
    #[inline]
    fn symbols(self) -> [u16; 3] {
        [32, 16, 0].map(|shift| !(self.name >> shift) as u16)
    }
}

impl Transitions {
    /// Starts to load the score of three symbols.
    #[inline]
    pub fn expect(&self, [a, b, c]: [u16; 3]) -> Trigram {
        let name = u64::from(!a) << 32 | u64::from(!b) << 16 | u64::from(!c);
        let place = (name.wrapping_mul(GOLDEN_RATIO) >> (u64::BITS - REMEMBERED.ilog2())) as usize;
        prefetch(&self.0[place]);
        Trigram { name, place }
    }

    /// Starts to load the counts for a trigram whose score is not remembered.
    #[inline]
    pub fn expect_counts(&self, counts: &Counts<'_>, trigram: Trigram) {
        if self.0[trigram.place] >> 16 != trigram.name {
            counts.expect_trigram(trigram.symbols());
        }
    }

    /// The score of a trigram, in [`STEP`]s.
    #[inline]
    pub fn score(&mut self, counts: &Counts<'_>, trigram: Trigram) -> i32 {
        let Trigram { name, place } = trigram;
        let entry = &mut self.0[place];
        if *entry >> 16 != name {
            let symbols = trigram.symbols();
            *entry = name << 16 | u64::from((compute(counts, symbols) / STEP) as i16 as u16);
        }
        (*entry as i16).into()
    }
}

#[inline(never)]
fn compute(counts: &Counts<'_>, [a, b, c]: [u16; 3]) -> f32 {
    let disagreement = f32::from(disagree(counts.tag(b), counts.tag(c)));
    TRIGRAM_WEIGHT * (counts.trigram(a, b, c) - counts.unigram(c)) - DISAGREEMENT * disagreement
}

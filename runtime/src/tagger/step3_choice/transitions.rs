//! What the default algorithm adds to a path for each trigram of tags.
//!
//! A common sequence gains a little, and a noun phrase whose words disagree, such as a dative *dem*
//! before a nominative *Haus*, loses much.

use std::cell::Cell;

use super::viterbi::Lattice;
use crate::memory::{Arena, prefetch};
use crate::tag::{Label, Stts, Tag};
use crate::tagger::model::counts::Counts;
use crate::tagger::model::key::Key;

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
const STEP: f32 = 1.0 / 1024.0;
const REMEMBERED: usize = 1 << 17;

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

/// A trigram's name, and the place of its entry.
#[inline]
fn place([a, b, c]: [u16; 3]) -> (u64, usize) {
    let name = u64::from(!a) << 32 | u64::from(!b) << 16 | u64::from(!c);
    (name, Key::new(0).and(name).finish() as usize % REMEMBERED)
}

impl Transitions {
    /// Starts to load the scores that decoding `lattice` will ask for.
    pub fn expect(&self, lattice: &Lattice) {
        for token in 2..=lattice.len() {
            let [first, second, third] = [2, 1, 0].map(|back| lattice.candidates(token - back));
            for (a, b) in first
                .iter()
                .flat_map(|a| second.iter().map(move |b| (a, b)))
            {
                third
                    .iter()
                    .for_each(|c| prefetch(&self.0[place([a.0, b.0, c.0]).1]));
            }
        }
    }

    /// The transition function for the decoder.
    #[inline]
    pub fn scorer(&mut self, counts: &Counts<'_>) -> impl Fn(u16, u16, u16) -> f32 {
        let entries = Cell::from_mut(&mut *self.0).as_slice_of_cells();
        move |a, b, c| {
            let (name, at) = place([a, b, c]);
            let entry = &entries[at];
            if entry.get() >> 16 != name {
                entry
                    .set(name << 16 | u64::from((compute(counts, [a, b, c]) / STEP) as i16 as u16));
            }
            f32::from(entry.get() as i16) * STEP
        }
    }
}

#[inline(never)]
fn compute(counts: &Counts<'_>, [a, b, c]: [u16; 3]) -> f32 {
    let disagreement = f32::from(disagree(counts.tag(b), counts.tag(c)));
    TRIGRAM_WEIGHT * (counts.trigram(a, b, c) - counts.unigram(c)) - DISAGREEMENT * disagreement
}

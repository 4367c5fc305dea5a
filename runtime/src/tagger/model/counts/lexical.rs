//! Lexical probabilities: how likely each candidate is for a word, before any context.
//!
//! *die* was nearly always an article in the training text, so its own counts decide. They are
//! smoothed with a prior that knows only how a word looks and where each candidate comes from, and
//! for a word that was never seen the prior is all there is.

use super::format::{count, weight};
use super::{CountedCandidate, Counts, Origin, counted};
use crate::tag::{Stts, Tag};

/// How many sightings of a word the prior is worth, for its part of speech and for its features.
const CLASS_PRIOR: f32 = 0.7;
const FEATURE_PRIOR: f32 = 6.0;

/// The hash is part of the format, so it is spelt out here.
fn hash(characters: impl Iterator<Item = char>) -> u64 {
    characters.fold(0xcbf2_9ce4_8422_2325, |hash, c| {
        (hash ^ u64::from(c)).wrapping_mul(0x100_0000_01b3)
    })
}

fn key(seed: u64, value: u32) -> u32 {
    let mixed = (seed ^ seed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) ^ u64::from(value);
    let mixed = mixed.wrapping_mul(0x94d0_49bb_1331_11eb);
    ((mixed ^ mixed >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}

/// The key of a tag's own weight in the prior.
fn tag_key(tag: Tag) -> u32 {
    key(3 << 32, counted(tag).to_bits())
}

/// Whether the token after `previous` may have a capital for its position alone.
pub fn opens_sentence(previous: &str) -> bool {
    !previous.contains(|c: char| c.is_alphanumeric() || ",()/&%".contains(c))
}

/// The keys under which a word is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordKey(u64);

impl WordKey {
    /// The word that `form` is as a `class`. At the start, *Die* is *die*, but *Essen* may be a noun.
    pub fn new(form: &str, is_initial: bool, class: Stts) -> Self {
        let keeps_capital = !is_initial || matches!(class, Stts::Nn | Stts::Ne);
        // All numbers of one length behave alike.
        let as_zero = |c: char| if c.is_ascii_digit() { '0' } else { c };
        let characters = form.chars().map(as_zero);
        Self(match keeps_capital {
            true => hash(characters),
            false => hash(characters.flat_map(char::to_lowercase)),
        })
    }

    /// The key of the word's count with this part of speech.
    pub fn with_class(self, class: Stts) -> u32 {
        key(self.0, 1 << 31 | class as u32)
    }

    /// The key of the word's count with this tag.
    pub fn with_tag(self, tag: Tag) -> u32 {
        key(self.0, counted(tag).to_bits())
    }
}

/// What the prior knows of a token.
#[derive(Clone, Copy, Debug)]
pub struct Look {
    shape: u64,
    ending: u64,
    best: Origin,
}

impl Look {
    /// The look of `form`, which has these readings on offer.
    pub fn new(form: &str, is_initial: bool, candidates: &[CountedCandidate]) -> Self {
        let shape = match form.chars().next().unwrap_or(' ') {
            c if c.is_lowercase() => 0,
            c if c.is_uppercase() && !form.contains(char::is_lowercase) => 1,
            c if c.is_uppercase() => 2 + u64::from(is_initial),
            c if c.is_numeric() => 4,
            _ => 5,
        };
        let best = candidates.iter().map(|candidate| candidate.origin).min();
        Self {
            shape,
            ending: hash(form.chars().rev().take(3)),
            best: best.unwrap_or(Origin::Extra),
        }
    }

    /// A hash that two looks share if the prior treats them alike, given the same candidates.
    pub(super) fn signature(self) -> u64 {
        self.ending.wrapping_add(self.shape << 56)
    }

    /// The keys of the weights whose sum scores `candidate`.
    pub fn keys(self, candidate: CountedCandidate) -> [u32; 4] {
        let (class, origin) = (candidate.tag.stts() as u32, candidate.origin as u64);
        let commonness = u64::from(candidate.commonness);
        let setting = commonness << 12 | self.shape << 8 | (self.best as u64) << 4 | origin;
        [
            key(1 << 32 | origin << 8 | self.shape, 0),
            key(2 << 32 | setting, class),
            tag_key(candidate.tag),
            key(self.ending ^ self.shape, class),
        ]
    }
}

/// The weight that the prior gives to `tag`, whatever word has it.
pub(super) fn tag_weight(counts: &Counts<'_>, tag: Tag) -> f32 {
    counts.priors.get(tag_key(tag)).map_or(0.0, weight)
}

/// How often a word was seen as one part of speech.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sightings {
    class: Stts,
    word: WordKey,
    pub count: f32,
}

/// Fills `out` with the sightings of `form` as each part of speech that a candidate has.
pub(super) fn sightings(
    counts: &Counts<'_>,
    form: &str,
    is_initial: bool,
    candidates: &[CountedCandidate],
    out: &mut Vec<Sightings>,
) {
    out.clear();
    let mut done = 0u64;
    for class in candidates.iter().map(|candidate| candidate.tag.stts()) {
        if done >> class as u32 & 1 == 0 {
            done |= 1 << class as u32;
            // Only at the start does the key depend on the class.
            let same = out.last().filter(|_| !is_initial).map(|last| last.word);
            let word = same.unwrap_or_else(|| WordKey::new(form, is_initial, class));
            counts.words().expect(word.with_class(class));
            out.push(Sightings {
                class,
                word,
                count: 0.0,
            });
        }
    }
    // Each step is taken for all classes before the next, so that their waits for memory overlap.
    let key = |seen: &Sightings| seen.word.with_class(seen.class);
    out.iter()
        .for_each(|seen| counts.words().expect_entries(key(seen)));
    for seen in out {
        seen.count = counts.words().get(key(seen)).map_or(0.0, count);
    }
}

/// Turns the [`tag_weight`] of each candidate in `values` into its probability by the prior.
pub(super) fn apply_prior(
    counts: &Counts<'_>,
    look: Look,
    candidates: &[CountedCandidate],
    values: &mut [f32],
) {
    let weight_of = |key| counts.priors.get(key).map_or(0.0, weight);
    // All other weights are the same for the readings of one class of one word.
    let kind = |c: &CountedCandidate| (c.tag.stts(), c.origin, c.commonness);
    let mut rest = values.iter_mut();
    for alike in candidates.chunk_by(|one, other| kind(one) == kind(other)) {
        let [origin, class, _, ending] = look.keys(alike[0]);
        let shared = weight_of(origin) + weight_of(class) + weight_of(ending);
        for value in rest.by_ref().take(alike.len()) {
            *value = (shared + *value).exp();
        }
    }
    normalise(values);
}

/// Turns the prior's probabilities in `values` into P(reading | word). `members` is working memory.
pub(super) fn apply_sightings(
    counts: &Counts<'_>,
    sightings: &[Sightings],
    candidates: &[CountedCandidate],
    values: &mut [f32],
    members: &mut Vec<usize>,
) {
    for seen in sightings {
        members.clear();
        members.extend((0..candidates.len()).filter(|&i| candidates[i].tag.stts() == seen.class));
        let prior: f32 = members.iter().map(|&i| values[i]).sum();
        if seen.count > 0.0 {
            let keys = members
                .iter()
                .map(|&i| seen.word.with_tag(candidates[i].tag));
            keys.clone().for_each(|key| counts.words().expect(key));
            keys.for_each(|key| counts.words().expect_entries(key));
        }
        let mut sum = 0.0;
        for &i in members.iter() {
            let tag = candidates[i].tag;
            let stored = (seen.count > 0.0).then(|| counts.words().get(seen.word.with_tag(tag)));
            let own = stored.flatten().map_or(0.0, |stored| {
                // Readings that differ in lemma alone share their count.
                let alike = members
                    .iter()
                    .filter(|&&j| counted(candidates[j].tag) == counted(tag));
                count(stored) / alike.count() as f32
            });
            values[i] = own + FEATURE_PRIOR * values[i] / prior;
            sum += values[i];
        }
        let factor = (seen.count + CLASS_PRIOR * prior) / sum;
        members.iter().for_each(|&i| values[i] *= factor);
    }
    normalise(values);
}

/// Scales `values` to a sum of one. If they have no such scale, all become equal.
pub(crate) fn normalise(values: &mut [f32]) {
    let sum: f32 = values.iter().sum();
    match sum.is_normal() {
        true => values.iter_mut().for_each(|value| *value /= sum),
        false => values.fill(1.0 / values.len() as f32),
    }
}

//! Makes the table of how often each word had each part of speech and each whole tag, for instance
//! *meine* as a possessive and as a verb.

use std::cmp::Reverse;

use foldhash::HashMap;
use vollform_runtime::tagger::model::counts::ByteTable;
use vollform_runtime::tagger::model::counts::format::{self, store_count};
use vollform_runtime::tagger::model::counts::lexical::WordKey;

use super::sighting::{SeenType, Sighting};

/// In adapting, a word's old parts of speech weigh as much as this many new sightings.
const OLD_WEIGHT: f32 = 1.0;
/// For the features of a word, one new sighting counts at most this many times. Otherwise a few
/// would overturn all that is known of the case of *die*.
const MOST_FOR_FEATURES: f32 = 4.0;
/// A count of a part of speech is this many times as useful as one of a whole tag, since one
/// sighting says more about a word's part of speech than about its case.
const CLASS_USEFULNESS: u32 = 3;

/// The keys that a sighting counts towards: its part of speech, then its tag.
fn keys(word: &SeenType, sighting: Sighting) -> [u32; 2] {
    let key = WordKey::new(&word.form, sighting.is_initial, sighting.tag.stts());
    [
        key.with_class(sighting.tag.stts()),
        key.with_tag(sighting.tag),
    ]
}

/// The entries of the word table, the most useful first.
pub fn count(words: &[SeenType], tally: &[(Sighting, u32)]) -> Vec<(u32, u8)> {
    let mut counts: HashMap<u32, (u32, u32)> = HashMap::default();
    for &(sighting, count) in tally {
        let word = &words[sighting.word];
        let [class, tag] = keys(word, sighting);
        let candidates = word.candidates.iter();
        let of_class = candidates.filter(|c| c.tag.stts() == sighting.tag.stts());
        let tag = (of_class.count() > 1).then_some((tag, 1));
        for (key, usefulness) in [(class, CLASS_USEFULNESS)].into_iter().chain(tag) {
            let entry = counts.entry(key).or_default();
            *entry = (entry.0 + count, usefulness.max(entry.1));
        }
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable_by_key(|&(key, (count, usefulness))| (Reverse(count * usefulness), key));
    let entry = |(key, (count, _)): (u32, (u32, u32))| (key, store_count(count as f32));
    counts.into_iter().map(entry).collect()
}

/// The entries of `base` with the new sightings added, the most useful first.
pub fn adapt(words: &[SeenType], tally: &[(Sighting, u32)], base: ByteTable<'_>) -> Vec<(u32, u8)> {
    let old = |key| base.get(key).map_or(0.0, format::count);
    let mut counts: HashMap<u32, f32> = HashMap::default();
    for &(sighting, count) in tally {
        let word = &words[sighting.word];
        let class_key = |tag| keys(word, Sighting { tag, ..sighting })[0];
        let mut classes: Vec<u32> = word.candidates.iter().map(|c| class_key(c.tag)).collect();
        classes.sort_unstable();
        classes.dedup();
        let weight = f32::max(1.0, classes.into_iter().map(old).sum::<f32>() / OLD_WEIGHT);
        let weights = [weight, weight.min(MOST_FOR_FEATURES)];
        for (key, weight) in keys(word, sighting).into_iter().zip(weights) {
            *counts.entry(key).or_insert_with(|| old(key)) += weight * count as f32;
        }
    }
    let untouched = base
        .entries()
        .filter(|entry| !counts.contains_key(&entry.0));
    let touched = counts
        .iter()
        .map(|(&key, &count)| (key, store_count(count)));
    let mut entries: Vec<_> = touched.chain(untouched).collect();
    entries.sort_by_cached_key(|&(key, count)| (!counts.contains_key(&key), Reverse(count), key));
    entries
}

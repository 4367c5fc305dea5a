//! Learns which readings a word tends to have, given its look and why each is on offer.
//!
//! The prior serves words that were seen rarely or never, so it learns from word types, not tokens.

use foldhash::HashMap;
use vollform_runtime::tagger::model::counts::ByteTable;
use vollform_runtime::tagger::model::counts::format::store_weight;
use vollform_runtime::tagger::model::counts::lexical::Look;

use super::sighting::{SeenType, Sighting};

/// The most word types that it learns from, over all passes.
const MAX_STEPS: usize = 120_000;
/// The most passes over a small corpus.
const MAX_PASSES: usize = 6;
/// AdaGrad's learning rate, and what it adds to the squared gradients to damp the first steps.
const RATE: f32 = 0.35;
const DAMPING: f32 = 0.3;
/// A smaller weight is not worth its bytes.
const LEAST_WEIGHT: f32 = 0.15;

#[derive(Default)]
struct Weight {
    value: f32,
    gradient: f32,
    squared_gradients: f32,
}

/// The bytes of the table of weights: a softmax over each word's readings, fitted with AdaGrad.
pub fn train(words: &[SeenType], tally: &[(Sighting, u32)]) -> Vec<u8> {
    let token = |sighting: Sighting| (sighting.word, sighting.is_initial);
    let mut types: Vec<_> = tally.chunk_by(|a, b| token(a.0) == token(b.0)).collect();
    fastrand::Rng::with_seed(0).shuffle(&mut types);
    let mut weights: HashMap<u32, Weight> = HashMap::default();
    let steps = MAX_STEPS.min(MAX_PASSES * types.len());
    for sightings in types.iter().cycle().take(steps) {
        let first = sightings[0].0;
        let SeenType { form, candidates } = &words[first.word];
        let with_tag = |tag| sightings.iter().find(|s| s.0.tag == tag);
        let seen = |tag| with_tag(tag).map_or(0.0, |s| s.1 as f32);
        let total_seen: f32 = candidates.iter().map(|c| seen(c.tag)).sum();
        if total_seen == 0.0 {
            continue;
        }
        let look = Look::new(form, first.is_initial, candidates);
        let keys: Vec<_> = candidates.iter().map(|&c| look.keys(c)).collect();
        let value = |key: &u32| weights.get(key).map_or(0.0, |weight: &Weight| weight.value);
        let odds_of = |keys: &[u32]| keys.iter().map(value).sum::<f32>().exp();
        let odds: Vec<f32> = keys.iter().map(|keys| odds_of(keys)).collect();
        let total_odds: f32 = odds.iter().sum();
        for ((candidate, keys), odds) in candidates.iter().zip(&keys).zip(odds) {
            let error = seen(candidate.tag) / total_seen - odds / total_odds;
            keys.iter()
                .for_each(|&key| weights.entry(key).or_default().gradient += error);
        }
        for key in keys.as_flattened() {
            if let Some(weight) = weights.get_mut(key).filter(|w| w.gradient != 0.0) {
                let gradient = std::mem::take(&mut weight.gradient);
                weight.squared_gradients += gradient * gradient;
                weight.value += RATE * gradient / (weight.squared_gradients + DAMPING).sqrt();
            }
        }
    }
    weights.retain(|_, weight| weight.value.abs() >= LEAST_WEIGHT);
    let entries = weights.iter().map(|(&key, w)| (key, store_weight(w.value)));
    ByteTable::build(entries.collect())
}

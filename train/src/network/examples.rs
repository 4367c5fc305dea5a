//! The corpus as the network sees it: word types with their features, shown in varied ways.

use foldhash::HashMap;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::{Label, Stts};
use vollform_runtime::tagger::model::network::outputs::attributes;
use vollform_runtime::tagger::model::network::{Weights, weights::MAX_FEATURES};
use vollform_runtime::tagger::step1_candidates::CandidateFinder;
use vollform_runtime::tagger::step2_word_types::features;

use super::loss::Scored;
use super::pass::{MiniBatch, ShownToken};
use crate::labelled::LabelledSentence;

/// The commonest features get an embedding. More would not fit the model's size.
const FEATURES: usize = 40_000;
/// A feature needs this many occurrences, so that rare words teach how to treat unseen ones.
const LEAST_COUNT: f32 = 2.0;
/// The share of sentences shown as written, in lower case and in capitals.
const CASINGS: [f32; 3] = [0.89, 0.1, 0.01];
/// The shares of sentences whose first word is put in lower case, and whose final stop is left out.
const LOWER_FIRST_WORD: f32 = 0.02;
const DROP_FINAL_STOP: f32 = 0.05;
/// The share of sentences that are joined to the one before, as in chat or after a missed split.
const RUN_ON: f32 = 0.03;
/// The share of a word's own features that are hidden each time, so that none is relied on alone.
const DROP_WORD_FEATURE: f32 = 0.2;
/// The share of tokens shown with their label, as when an annotator has pinned it.
const PIN: f32 = 0.005;

/// Readings on origin, which many word types share.
struct CandidateFeatures {
    features: Vec<u32>,
    offered: Vec<Scored>,
}

struct TypeFeatures {
    features: Vec<u32>,
    set: usize,
}

struct ExampleToken {
    /// Its word type in each of [`CASINGS`].
    types: [u32; 3],
    label: Label,
}

/// Analyses each form once.
#[derive(Default)]
struct FeatureTable {
    types: Vec<TypeFeatures>,
    sets: Vec<CandidateFeatures>,
    set_ids: HashMap<u64, usize>,
    offers: CandidateFinder,
}

impl FeatureTable {
    fn add(&mut self, lexicon: &Lexicon, form: &str) -> u32 {
        let offers = &mut self.offers;
        offers.analyze(lexicon, form);
        let set = *self.set_ids.entry(offers.signature()).or_insert_with(|| {
            let distinct = offers.collect().iter().filter(|c| !c.is_twin);
            let offered = distinct.map(|c| (c.tag, attributes(c.tag))).collect();
            let mut features = Vec::new();
            features::of_readings(offers, &mut features);
            self.sets.push(CandidateFeatures { features, offered });
            self.sets.len() - 1
        });
        let mut features = Vec::new();
        features::of_word(form, offers, &mut features);
        self.types.push(TypeFeatures { features, set });
        self.types.len() as u32 - 1
    }
}

pub struct Examples {
    types: Vec<TypeFeatures>,
    sets: Vec<CandidateFeatures>,
    sentences: Vec<Vec<ExampleToken>>,
    /// The feature of each embedding row.
    pub keys: Vec<u32>,
    rows: HashMap<u32, u32>,
}

impl Examples {
    /// Prepares `sentences`. The features of `base` are all kept.
    pub fn new(
        sentences: &[LabelledSentence],
        lexicon: &Lexicon,
        base: Option<Weights<'_>>,
    ) -> Self {
        let mut types = FeatureTable::default();
        let mut known = HashMap::default();
        let mut prepared = Vec::new();
        for sentence in sentences.iter().filter(|s| !s.tokens.is_empty()) {
            let tokens = sentence.tokens.iter().map(|token| {
                let form = token.form.as_str();
                let casings = || {
                    [form, &form.to_lowercase(), &form.to_uppercase()]
                        .map(|f| types.add(lexicon, f))
                };
                ExampleToken {
                    types: *known.entry(form).or_insert_with(casings),
                    label: token.label,
                }
            });
            prepared.push(tokens.collect());
        }
        let FeatureTable { types, sets, .. } = types;
        let mut examples = Self {
            types,
            sets,
            sentences: prepared,
            keys: Vec::new(),
            rows: HashMap::default(),
        };
        examples.choose_features(base);
        examples
    }

    /// Fills `keys`, and turns the features of the types and sets into rows.
    fn choose_features(&mut self, base: Option<Weights<'_>>) {
        let mut counts: HashMap<u32, f32> = HashMap::default();
        let mut type_counts = vec![0.0; self.types.len()];
        for token in self.sentences.iter().flatten() {
            for (id, share) in token.types.into_iter().zip(CASINGS) {
                type_counts[id as usize] += share / CASINGS[0];
            }
            for key in pin_features(token.label).into_iter().flatten() {
                *counts.entry(key).or_default() += 1.0;
            }
        }
        for (word, count) in self.types.iter().zip(type_counts) {
            for &key in word.features.iter().chain(&self.sets[word.set].features) {
                *counts.entry(key).or_default() += count;
            }
        }
        self.keys
            .extend(base.iter().flat_map(|base| base.features()));
        let is_new = |key| base.is_none_or(|base| !base.knows(base.locate(key)));
        let mut new: Vec<_> = counts
            .into_iter()
            .filter(|&(key, count)| count >= LEAST_COUNT && is_new(key))
            .collect();
        new.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
        new.truncate(FEATURES.min(MAX_FEATURES.saturating_sub(self.keys.len())));
        self.keys.extend(new.into_iter().map(|(key, _)| key));
        self.rows = self.keys.iter().copied().zip(0..).collect();
        let of_types = self.types.iter_mut().map(|word| &mut word.features);
        for features in of_types.chain(self.sets.iter_mut().map(|set| &mut set.features)) {
            let rows = features.iter().filter_map(|key| self.rows.get(key));
            *features = rows.copied().collect();
        }
    }

    /// The number of tokens in each sentence.
    pub fn lengths(&self) -> Vec<usize> {
        self.sentences.iter().map(Vec::len).collect()
    }

    /// These sentences, each changed a little at random.
    pub fn batch(&self, sentences: &[usize], random: &mut fastrand::Rng) -> MiniBatch<'_> {
        let mut batch = MiniBatch::default();
        for &index in sentences {
            let mut tokens = self.sentences[index].as_slice();
            if let [rest @ .., last] = tokens
                && !rest.is_empty()
                && last.label.classes().eq([Stts::Stop])
                && random.f32() < DROP_FINAL_STOP
            {
                tokens = rest;
            }
            let draw = random.f32();
            let casing =
                usize::from(draw >= CASINGS[0]) + usize::from(draw >= CASINGS[0] + CASINGS[1]);
            let first_casing = if random.f32() < LOWER_FIRST_WORD {
                1
            } else {
                casing
            };
            let mut start = batch.tokens.len();
            for (at, token) in tokens.iter().enumerate() {
                let casing = if at == 0 { first_casing } else { casing };
                self.show(token, casing, random, &mut batch);
            }
            if random.f32() < RUN_ON {
                start = batch.sentences.pop().map_or(start, |earlier| earlier.start);
            }
            batch.sentences.push(start..batch.tokens.len());
        }
        batch
    }

    fn show<'a>(
        &'a self,
        token: &ExampleToken,
        casing: usize,
        random: &mut fastrand::Rng,
        batch: &mut MiniBatch<'a>,
    ) {
        let word = &self.types[token.types[casing] as usize];
        let set = &self.sets[word.set];
        let start = batch.rows.len();
        let is_kept = |_: &&u32| random.f32() >= DROP_WORD_FEATURE;
        batch.rows.extend(word.features.iter().filter(is_kept));
        batch.rows.extend(&set.features);
        if random.f32() < PIN {
            let keys = pin_features(token.label);
            let rows = keys.iter().flatten().filter_map(|key| self.rows.get(key));
            batch.rows.extend(rows);
        }
        batch.tokens.push(ShownToken {
            rows: start..batch.rows.len(),
            offered: &set.offered,
            label: token.label,
        });
    }
}

fn pin_features(label: Label) -> Option<[u32; 2]> {
    label
        .only_class()
        .map(|class| features::of_pin(label.to_tag(class)))
}

//! The corpus as the network sees it: word types with their features and their candidates.
//!
//! Labelled sentences come in. Each form is analysed once, and the features that are common enough
//! get a row of the embeddings: *Haus* has a row for its letters, and *Giebeln* has none.

use foldhash::HashMap;
use vollform_runtime::analysis::Source;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::{Label, Stts, Tag};
use vollform_runtime::tagger::model::counts::Origin;
use vollform_runtime::tagger::model::network::{Version, Weights, weights::MAX_FEATURES};
use vollform_runtime::tagger::step1_candidates::CandidateFinder;
use vollform_runtime::tagger::step2_word_types::features;

use super::loss::Scored;
use crate::labelled::LabelledSentence;

/// This many of the commonest words get an embedding for their letters, and so a profile of their own.
const COMMON_WORDS: usize = 16_000;
/// This many of the commonest other features get one. More would only split the rare words' profiles.
const SHARED_FEATURES: usize = 12_000;
/// A feature needs this many occurrences, so that rare words teach how to treat unseen ones.
const LEAST_COUNT: f32 = 2.0;
/// Few surnames are longer than this.
const SURNAME_BYTES: usize = 9;
/// The share of sentences shown as written, in lower case and in capitals.
pub const CASINGS: [f32; 3] = [0.89, 0.1, 0.01];

/// Readings on offer, which many word types share.
pub struct CandidateFeatures {
    pub features: Vec<u32>,
    pub offered: Vec<Scored>,
    /// Whether the analyser knows the word as it is written, or its parts.
    pub is_german: bool,
    /// Its readings as a usual form of a listed noun that is not rare, the likeliest noun first.
    pub usual_nouns: Vec<Tag>,
}

pub struct TypeFeatures {
    pub features: Vec<u32>,
    pub set: usize,
    /// How often it is shown in an epoch.
    pub count: f32,
}

#[derive(Clone, Copy)]
pub struct ExampleToken {
    /// Its word type in each of [`CASINGS`].
    pub types: [u32; 3],
    pub label: Label,
}

/// Analyses each form once.
#[derive(Default)]
struct FeatureTable {
    types: Vec<TypeFeatures>,
    sets: Vec<CandidateFeatures>,
    set_ids: HashMap<u64, usize>,
    finder: CandidateFinder,
}

impl FeatureTable {
    fn add(&mut self, lexicon: &Lexicon, version: Version, form: &str) -> u32 {
        let finder = &mut self.finder;
        finder.analyze(lexicon, form);
        let set = *self.set_ids.entry(finder.signature()).or_insert_with(|| {
            let candidates = finder.collect().to_vec();
            let distinct = candidates.iter().filter(|c| !c.is_twin);
            let offered = distinct.map(|candidate| Scored {
                tag: candidate.tag,
                attributes: candidate.attributes,
                cues: finder.cues(candidate),
            });
            let mut origins = candidates.iter().map(|candidate| candidate.origin);
            let usual = finder.groups().filter(|group| {
                group.source == Source::Lexicon && group.commonness > 0 && !group.rare
            });
            let usual_nouns = usual.flat_map(|group| group.tags).copied();
            let is_noun = |tag: &Tag| tag.stts() == Stts::Nn && tag.gender().is_some();
            let mut features = Vec::new();
            features::of_readings(finder, &mut features);
            self.sets.push(CandidateFeatures {
                features,
                offered: offered.collect(),
                usual_nouns: usual_nouns.filter(is_noun).collect(),
                is_german: origins.any(|o| matches!(o, Origin::Listed | Origin::Compound)),
            });
            self.sets.len() - 1
        });
        let mut features = Vec::new();
        features::of_word(form, finder, version, &mut features);
        self.types.push(TypeFeatures {
            features,
            set,
            count: 0.0,
        });
        self.types.len() as u32 - 1
    }
}

pub struct Examples {
    pub types: Vec<TypeFeatures>,
    pub sets: Vec<CandidateFeatures>,
    pub sentences: Vec<Vec<ExampleToken>>,
    /// The word types of each short noun, which could as well be a surname.
    pub short_nouns: Vec<[u32; 3]>,
    pub knobs: [f32; 2],
    /// The feature of each embedding row.
    pub keys: Vec<u32>,
    pub rows: HashMap<u32, u32>,
}

impl Examples {
    /// Prepares `sentences`. The features of `base` are all kept.
    pub fn new(
        sentences: &[LabelledSentence],
        lexicon: &Lexicon,
        base: Option<Weights<'_>>,
    ) -> Self {
        let version = base.map_or(Version::LATEST, |base| base.version);
        let mut types = FeatureTable::default();
        let mut known = HashMap::default();
        let (mut prepared, mut short_nouns) = (Vec::new(), Vec::new());
        for sentence in sentences.iter().filter(|s| !s.tokens.is_empty()) {
            let tokens = sentence.tokens.iter().map(|token| {
                let form = token.form.as_str();
                let casings = || {
                    let forms = [form, &form.to_lowercase(), &form.to_uppercase()];
                    let types = forms.map(|form| types.add(lexicon, version, form));
                    if form.len() <= SURNAME_BYTES && token.label.only_class() == Some(Stts::Nn) {
                        short_nouns.push(types);
                    }
                    types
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
            short_nouns,
            knobs: [super::knob("SOLO", 0.04), super::knob("SECOND", 0.2)],
            keys: Vec::new(),
            rows: HashMap::default(),
        };
        examples.choose_features(base);
        examples
    }

    /// Fills `keys`, and turns the features of the types and sets into rows.
    fn choose_features(&mut self, base: Option<Weights<'_>>) {
        let [mut words, mut shared]: [HashMap<u32, f32>; 2] = Default::default();
        for token in self.sentences.iter().flatten() {
            for (id, share) in token.types.into_iter().zip(CASINGS) {
                self.types[id as usize].count += share / CASINGS[0];
            }
            for key in pin_features(token.label).into_iter().flatten() {
                *shared.entry(key).or_default() += 1.0;
            }
        }
        for word in &self.types {
            let (letters, others) = (word.features[0], &word.features[1..]);
            *words.entry(letters).or_default() += word.count;
            for &key in others.iter().chain(&self.sets[word.set].features) {
                *shared.entry(key).or_default() += word.count;
            }
        }
        self.keys
            .extend(base.iter().flat_map(|base| base.features()));
        let is_new = |key| base.is_none_or(|base| !base.knows(base.locate(key)));
        for (counts, most) in [
            (
                shared,
                super::knob("SHARED", SHARED_FEATURES as f32) as usize,
            ),
            (words, super::knob("WORDS", COMMON_WORDS as f32) as usize),
        ] {
            let mut new: Vec<_> = counts
                .into_iter()
                .filter(|&(key, count)| count >= LEAST_COUNT && is_new(key))
                .collect();
            new.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
            new.truncate(most.min(MAX_FEATURES.saturating_sub(self.keys.len())));
            self.keys.extend(new.into_iter().map(|(key, _)| key));
        }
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
}

pub fn pin_features(label: Label) -> Option<[u32; 2]> {
    label
        .only_class()
        .map(|class| features::of_pin(label.to_tag(class)))
}

/// Whether the token's label has just this part of speech.
pub fn is(token: &ExampleToken, class: Stts) -> bool {
    token.label.only_class() == Some(class)
}

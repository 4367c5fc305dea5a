//! The corpus as the network sees it: word types with their features and their candidates.
//!
//! Labelled sentences come in. Each form is analysed once, and the features that are common enough
//! get a row of the embeddings: *Haus* has a row for its letters, and *Giebeln* has none.

use foldhash::{HashMap, HashSet};
use vollform_runtime::analysis::Source;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::{Case, Label, Stts, Tag};
use vollform_runtime::tagger::model::counts::Origin;
use vollform_runtime::tagger::model::network::{Version, Weights, weights::MAX_FEATURES};
use vollform_runtime::tagger::step1_candidates::CandidateFinder;
use vollform_runtime::tagger::step2_word_types::features;

use super::likeness::Likeness;
use super::loss::Scored;
use crate::labelled::LabelledSentence;

/// This many of the commonest words get an embedding for their letters, and so a profile of their own.
const COMMON_WORDS: usize = 12_000;
/// This many of the other words' commonest endings, lemmas and shapes get one. More would split their
/// profiles, which cost time and memory, and would hardly raise accuracy.
const WORD_FEATURES: usize = 2_000;
/// This many features of the readings get one.
const READING_FEATURES: usize = 8_000;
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
    /// Whether the lexicon lists it as a name.
    pub is_listed_name: bool,
    /// Whether it is a number, in digits or in Roman numerals, or the like.
    pub is_pattern: bool,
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
    pub is_capitalised: bool,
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
    fn add(&mut self, lexicon: &Lexicon, version: Version, likeness: &Likeness, form: &str) -> u32 {
        let finder = &mut self.finder;
        finder.analyze(lexicon, form);
        let set = *self.set_ids.entry(finder.signature()).or_insert_with(|| {
            let candidates = finder.collect().to_vec();
            let mut cues = Vec::new();
            finder.cues(&candidates, &mut cues);
            let distinct = candidates.iter().zip(cues).filter(|(c, _)| !c.is_twin);
            let offered = distinct.map(|(candidate, cues)| Scored {
                tag: candidate.tag,
                attributes: candidate.attributes,
                cues,
            });
            let mut origins = candidates.iter().map(|candidate| candidate.origin);
            let mut features = Vec::new();
            features::of_readings(finder, &mut features);
            self.sets.push(CandidateFeatures {
                features,
                offered: offered.collect(),
                usual_nouns: finder.usual_nouns().map(|(_, tag)| tag).collect(),
                is_listed_name: candidates
                    .iter()
                    .any(|c| c.origin == Origin::Listed && c.tag.stts() == Stts::Ne),
                is_pattern: candidates.iter().any(|c| c.source == Source::Pattern),
                is_german: origins.any(|o| matches!(o, Origin::Listed | Origin::Compound)),
            });
            self.sets.len() - 1
        });
        let mut features = Vec::new();
        features::of_word(
            form,
            finder,
            (version, likeness.unaware_of(form)),
            &mut features,
        );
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
    /// Those of each name that the lexicon does not list, and of each genitive of such a name.
    pub unlisted_names: [Vec<[u32; 3]>; 2],
    pub likeness: Likeness,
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
        let likeness = base.map_or_else(
            || Likeness::learn(sentences),
            |base| Likeness::of(base.letters),
        );
        let mut types = FeatureTable::default();
        let mut unlisted_names = [Vec::new(), Vec::new()];
        let mut known = HashMap::default();
        let (mut prepared, mut short_nouns) = (Vec::new(), Vec::new());
        for sentence in sentences.iter().filter(|s| !s.tokens.is_empty()) {
            let tokens = sentence.tokens.iter().map(|token| {
                let form = token.form.as_str();
                let casings = || {
                    let forms = [form, &form.to_lowercase(), &form.to_uppercase()];
                    let ids = forms.map(|form| types.add(lexicon, version, &likeness, form));
                    let set = &types.sets[types.types[ids[0] as usize].set];
                    let is_word = form.chars().skip(1).all(char::is_lowercase);
                    match token.label.only_class().filter(|_| is_word) {
                        Some(Stts::Nn) if form.len() <= SURNAME_BYTES => short_nouns.push(ids),
                        Some(Stts::Ne) if !set.is_listed_name => {
                            unlisted_names[usize::from(is_genitive(token.label))].push(ids);
                        }
                        _ => {}
                    }
                    ids
                };
                ExampleToken {
                    types: *known.entry(form).or_insert_with(casings),
                    label: token.label,
                    is_capitalised: form.starts_with(char::is_uppercase),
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
            unlisted_names,
            likeness,
            keys: Vec::new(),
            rows: HashMap::default(),
        };
        examples.choose_features(base);
        examples
    }

    /// Fills `keys`, and turns the features of the types and sets into rows.
    fn choose_features(&mut self, base: Option<Weights<'_>>) {
        let [mut words, mut of_words, mut of_readings]: [HashMap<u32, f32>; 3] = Default::default();
        for token in self.sentences.iter().flatten() {
            for (id, share) in token.types.into_iter().zip(CASINGS) {
                self.types[id as usize].count += share / CASINGS[0];
            }
            for key in pin_features(token.label).into_iter().flatten() {
                *of_readings.entry(key).or_default() += 1.0;
            }
        }
        for word in &self.types {
            *words.entry(word.features[0]).or_default() += word.count;
            for &key in &self.sets[word.set].features {
                *of_readings.entry(key).or_default() += word.count;
            }
        }
        self.keys
            .extend(base.iter().flat_map(|base| base.features()));
        add_commonest(&mut self.keys, words, COMMON_WORDS);
        let common: HashSet<u32> = self.keys.iter().copied().collect();
        for word in &self.types {
            // A common word has its own embedding, and needs the others only when that is hidden.
            let weight = if common.contains(&word.features[0]) {
                word.count.min(LEAST_COUNT)
            } else {
                word.count
            };
            for &key in &word.features[1..] {
                *of_words.entry(key).or_default() += weight;
            }
        }
        add_commonest(&mut self.keys, of_words, WORD_FEATURES);
        add_commonest(&mut self.keys, of_readings, READING_FEATURES);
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

/// Adds the `most` commonest features that `keys` lacks, as far as a model has room.
fn add_commonest(keys: &mut Vec<u32>, mut counts: HashMap<u32, f32>, most: usize) {
    keys.iter().for_each(|key| _ = counts.remove(key));
    let mut new: Vec<_> = counts
        .into_iter()
        .filter(|&(_, count)| count >= LEAST_COUNT)
        .collect();
    new.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
    new.truncate(most.min(MAX_FEATURES.saturating_sub(keys.len())));
    keys.extend(new.into_iter().map(|(key, _)| key));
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

pub fn is_genitive(label: Label) -> bool {
    label.to_tag(Stts::Ne).case() == Some(Case::Gen)
}

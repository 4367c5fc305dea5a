//! Turns the forms of a sentence into cached word types, and prepares those that are new.
//!
//! The first *Häusern* of a text is analysed and run through the network's first layer. Every later
//! one is found in the cache.

use std::iter::once;
use std::ops::Range;

use super::cache::{Cache, FormKey, WordType};
use super::features;
use super::sets::{CandidateSet, CandidateSets};
use crate::analysis::Source;
use crate::lexicon::Lexicon;
use crate::tag::{Label, Stts, Tag};
use crate::tagger::model::counts::Counts;
use crate::tagger::model::network::{EmbeddingSum, FeatureRow, Network, TypeSlots, prefetch};
use crate::tagger::step1_candidates::{Candidate, CandidateFinder};

/// The lexicon and the parts of the model, viewed for one sentence.
pub struct LexiconAndModel<'a> {
    pub lexicon: &'a Lexicon,
    pub network: Network<'a>,
    pub counts: Counts<'a>,
}

/// A token of the current sentence.
#[derive(Clone, Copy)]
pub struct CachedToken {
    pub word_type: WordType,
    pub set: CandidateSet,
}

/// The memory of this many tokens is fetched at a time, so that the waits overlap.
const LOOKAHEAD: usize = 32;

/// The word types that a worker has met, with the buffers to prepare more.
pub struct WordTypes {
    pub cache: Cache,
    pub sets: CandidateSets,
    /// How many tokens were not in the cache.
    pub misses: u64,
    finder: CandidateFinder,
    features: Vec<u32>,
    /// New types whose slots are yet to be computed, each with its part of `rows`.
    pending: Vec<(WordType, Range<usize>)>,
    rows: Vec<FeatureRow>,
    slots: [TypeSlots; 4],
}

impl WordTypes {
    pub fn new() -> Self {
        Self {
            cache: Cache::new(),
            sets: CandidateSets::default(),
            misses: 0,
            finder: CandidateFinder::default(),
            features: Vec::new(),
            pending: Vec::new(),
            rows: Vec::new(),
            slots: [[[0; _]; _]; _],
        }
    }

    /// Appends the tokens of a sentence. Those of earlier sentences are no longer valid.
    pub fn look_up<'f>(
        &mut self,
        data: &LexiconAndModel<'_>,
        mut forms: impl Iterator<Item = &'f str>,
        pins: &[Option<Label>],
        tokens: &mut Vec<CachedToken>,
    ) {
        if self.sets.is_full() {
            (self.sets, self.cache) = (CandidateSets::default(), Cache::new());
        }
        self.cache.make_room();
        let mut ahead = [("", FormKey::default()); LOOKAHEAD];
        let mut len = LOOKAHEAD;
        while len == LOOKAHEAD {
            len = 0;
            for (place, form) in ahead.iter_mut().zip(&mut forms) {
                *place = (form, self.cache.key(form));
                len += 1;
            }
            let mut found = [None; LOOKAHEAD];
            for (found, &(_, key)) in found.iter_mut().zip(&ahead[..len]) {
                *found = self.cache.find(key);
                found
                    .iter()
                    .for_each(|id| prefetch(&self.sets.sets[id.set as usize]));
            }
            for (&(form, key), found) in ahead[..len].iter().zip(found) {
                let id = match pins.get(tokens.len()) {
                    Some(&Some(label)) => self.prepare_pinned(data, form, label),
                    // A new type may stand twice in the sentence.
                    _ => found
                        .or_else(|| self.cache.find(key))
                        .unwrap_or_else(|| self.prepare(data, form, key)),
                };
                let set = self.sets.sets[id.set as usize];
                prefetch(&self.sets.blocks[set.blocks().start]);
                prefetch(&self.sets.candidates[set.distinct().start]);
                tokens.push(CachedToken { word_type: id, set });
            }
            self.compute_pending(data);
        }
    }

    /// Analyses a new form and caches it. Its slots are computed later, together with others.
    #[inline(never)]
    fn prepare(&mut self, data: &LexiconAndModel<'_>, form: &str, key: FormKey) -> WordType {
        self.misses += 1;
        self.finder.analyze(data.lexicon, form);
        let signature = self.finder.signature();
        let set = self.sets.find(signature).unwrap_or_else(|| {
            let embedding = self.embed_readings(data, None);
            self.sets.insert(
                Some(signature),
                self.finder.collect(),
                embedding,
                &data.counts,
            )
        });
        self.insert(data, form, set, Some(key))
    }

    /// A type that can only have a reading that `label` allows. The network is told so too.
    #[cold]
    fn prepare_pinned(&mut self, data: &LexiconAndModel<'_>, form: &str, label: Label) -> WordType {
        self.finder.analyze(data.lexicon, form);
        let candidates = pinned(self.finder.collect(), label);
        let embedding =
            self.embed_readings(data, label.only_class().map(|class| label.to_tag(class)));
        let set = self.sets.insert(None, &candidates, embedding, &data.counts);
        self.insert(data, form, set, None)
    }

    fn embed_readings(&mut self, data: &LexiconAndModel<'_>, pin: Option<Tag>) -> EmbeddingSum {
        features::of_readings(&self.finder, &mut self.features);
        self.features
            .extend(pin.into_iter().flat_map(features::of_pin));
        let (mut sum, start) = ([0; _], self.rows.len());
        data.network.locate(&self.features, &mut self.rows);
        data.network.embed(&self.rows[start..], &mut sum);
        self.rows.truncate(start);
        sum
    }

    fn insert(
        &mut self,
        data: &LexiconAndModel<'_>,
        form: &str,
        set: u32,
        key: Option<FormKey>,
    ) -> WordType {
        self.sets.embeddings[set as usize]
            .iter()
            .step_by(32)
            .for_each(prefetch);
        features::of_word(form, &self.finder, &mut self.features);
        let start = self.rows.len();
        data.network.locate(&self.features, &mut self.rows);
        let lemmas = self.finder.groups().map(|group| group.lemma);
        let id = self.cache.insert(key, set, once(form).chain(lemmas));
        self.pending.push((id, start..self.rows.len()));
        id
    }

    /// Computes the slots of the new types. By now their embeddings have arrived from memory, and
    /// several can share one pass over the weights.
    #[inline(never)]
    fn compute_pending(&mut self, data: &LexiconAndModel<'_>) {
        for pending in self.pending.chunks(self.slots.len()) {
            let mut sums = [[0; _]; 4];
            for (sum, (id, rows)) in sums.iter_mut().zip(pending) {
                *sum = self.sets.embeddings[id.set as usize];
                data.network.embed(&self.rows[rows.clone()], sum);
            }
            data.network
                .type_slots(&sums[..pending.len()], &mut self.slots[..pending.len()]);
            for ((id, _), slots) in pending.iter().zip(&self.slots) {
                *self.cache.slots_mut(*id) = *slots;
            }
        }
        self.pending.clear();
        self.rows.clear();
    }
}

/// The candidates that `label` allows, or else one that is made from the label.
fn pinned(offered: &[Candidate], label: Label) -> Vec<Candidate> {
    let mut allowed: Vec<Candidate> = offered
        .iter()
        .copied()
        .filter(|c| label.allows(c.tag))
        .collect();
    match allowed.first_mut() {
        Some(first) => first.is_twin = false,
        None => {
            let class = label.classes().next().unwrap_or(Stts::Xy);
            let like = offered.iter().find(|c| label.allows_class(c.tag.stts()));
            let tag = label.to_tag(like.map_or(class, |c| c.tag.stts()));
            allowed.push(Candidate::extra(
                tag,
                like.map_or(0, |c| c.lemma),
                like.map_or(Source::Unknown, |c| c.source),
            ));
        }
    }
    allowed
}

//! Prepares the word types that the cache does not have yet, a batch at a time.
//!
//! The first *Häusern* of a text is analysed, and gets a record. Its set of candidates and its profile
//! are mostly there already, from words like it. A new profile goes through the network's first layer.

use std::hash::BuildHasher;
use std::ops::Range;

use foldhash::HashMap;
use foldhash::quality::FixedState;

use super::cache::Cache;
use super::features;
use super::record::{self, CandidateSet, Form};
use crate::analysis::Source;
use crate::lexicon::Lexicon;
use crate::memory::Full;
use crate::tag::{Label, Stts, Tag};
use crate::tagger::model::counts::Counts;
use crate::tagger::model::key::Key;
use crate::tagger::model::network::outputs::{AttributeBlock, BLOCK};
use crate::tagger::model::network::priors::{Cues, prior};
use crate::tagger::model::network::score_layer::{GROUP, deciding_outputs, output_groups};
use crate::tagger::model::network::{EmbeddingSum, FeatureRow, Network, Slot};
use crate::tagger::step1_candidates::{Candidate, CandidateFinder};

/// The lexicon and the parts of the model, viewed for one sentence.
pub struct LexiconAndModel<'a> {
    pub lexicon: &'a Lexicon,
    pub network: Network<'a>,
    pub counts: Counts<'a>,
    /// Whether the algorithm uses the network. If not, the word's own features are not looked for.
    pub uses_network: bool,
}

/// A word type that is analysed, but not yet in the cache.
struct NewType {
    /// The hash of its form. A pinned type has none, and is never found again.
    hash: Option<u64>,
    /// Where its record starts in [`NewTypes::records`].
    record: u32,
    /// Its set of candidates, and the signature of that.
    set: u32,
    signature: u64,
    /// Its part of [`NewTypes::rows`].
    rows: Range<usize>,
    /// The hash of its profile, and then the profile's number if the cache has it.
    profile_hash: u64,
    profile: Option<u32>,
}

/// A batch of new word types, and the buffers to prepare them.
#[derive(Default)]
pub struct NewTypes {
    /// How many types were ever added.
    pub prepared: u64,
    finder: CandidateFinder,
    types: Vec<NewType>,
    records: Vec<u32>,
    features: Vec<u32>,
    rows: Vec<FeatureRow>,
    candidates: Vec<Candidate>,
    cues: Vec<Cues>,
    /// The symbol of each tag so far. The counts take longer to find it.
    symbols: HashMap<Tag, u16>,
    blocks: Vec<AttributeBlock>,
    /// The hash, the summed embeddings and the slots of each new profile.
    profile_hashes: Vec<u64>,
    sums: Vec<EmbeddingSum>,
    slots: Vec<Slot>,
}

impl NewTypes {
    /// The most types in a batch. They share the locks of the cache, and a pass over the weights.
    pub const BATCH: usize = 32;

    /// Starts a batch.
    pub fn clear(&mut self) {
        self.types.clear();
        self.records.clear();
        self.rows.clear();
    }

    /// Analyses a form unless the batch has it, and returns where its record starts in the batch.
    pub fn add(
        &mut self,
        data: &LexiconAndModel<'_>,
        cache: &Cache,
        form: &str,
        hash: u64,
        pin: Option<Label>,
    ) -> Result<u32, Full> {
        let hash = pin.is_none().then_some(hash);
        let is_it = |new: &&NewType| {
            record::read(&self.records, new.record, Form::new(form, 0..form.len())).is_some()
        };
        let mut alike = self
            .types
            .iter()
            .filter(|new| new.hash == hash && hash.is_some());
        if let Some(new) = alike.find(is_it) {
            return Ok(new.record);
        }
        self.prepared += 1;
        self.finder.analyze(data.lexicon, form);
        let signature = match (self.finder.signature(), pin) {
            (signature, None) => signature,
            pinned => FixedState::default().hash_one(pinned),
        };
        cache.sets.expect(signature);
        // Only the last record needs its padding.
        let unpadded = self.records.len().saturating_sub(record::PADDING.len());
        self.records.truncate(unpadded);
        let (record, first_row) = (self.records.len() as u32, self.rows.len());
        if data.uses_network {
            let weights = &data.network.weights;
            let model = (weights.version, weights.letters);
            features::of_word(form, &self.finder, model, &mut self.features);
            data.network.locate(&self.features, &mut self.rows);
        }
        let set = match cache.sets.find(signature) {
            Some(set) => set,
            None => self.store_set(data, cache, signature, pin)?,
        };
        let lemmas = self.finder.groups().map(|group| group.lemma);
        record::write(form, set, lemmas, &mut self.records);
        self.records.extend(record::PADDING);
        self.types.push(NewType {
            hash,
            record,
            set,
            signature,
            rows: first_row..self.rows.len(),
            profile_hash: 0,
            profile: None,
        });
        Ok(record)
    }

    /// Caches the candidates of the last form. With a pin, they are those that it allows, and the
    /// network is told so too.
    #[cold]
    fn store_set(
        &mut self,
        data: &LexiconAndModel<'_>,
        cache: &Cache,
        signature: u64,
        pin: Option<Label>,
    ) -> Result<u32, Full> {
        self.candidates.clear();
        self.candidates.extend(self.finder.collect());
        features::of_readings(&self.finder, &mut self.features);
        if let Some(label) = pin {
            keep_pinned(&mut self.candidates, label);
            let tag = label.only_class().map(|class| label.to_tag(class));
            let features = tag.into_iter().flat_map(features::of_pin);
            self.features.extend(features);
        }
        let first_row = self.rows.len();
        data.network.locate(&self.features, &mut self.rows);
        self.finder.cues(&self.candidates, &mut self.cues);
        for (candidate, &cues) in self.candidates.iter_mut().zip(&self.cues) {
            let symbol = self.symbols.entry(candidate.tag);
            candidate.symbol = *symbol.or_insert_with(|| data.counts.symbol(candidate.tag));
            candidate.prior = prior(data.network.weights.priors, cues);
        }
        let (mut embedding, rows) = ([0; _], &self.rows[first_row..]);
        rows.iter()
            .for_each(|&row| data.network.weights.expect(row));
        data.network.embed(rows, &mut embedding);
        self.rows.truncate(first_row);

        let distinct = &self.candidates[..self.candidates.partition_point(|c| !c.is_twin)];
        let block = |block| AttributeBlock::new(block, |c: &Candidate| (c.attributes, c.prior));
        self.blocks.clear();
        self.blocks.extend(distinct.chunks(BLOCK).map(block));
        let outputs = deciding_outputs(distinct.iter().map(|c| c.attributes));
        let outputs_hash = Key::new(0)
            .and(outputs as u64)
            .and((outputs >> 64) as u64)
            .and(0u8)
            .wide();
        let first_output_group = cache.outputs.find(outputs_hash).map_or_else(
            || {
                cache.outputs.append(
                    &output_groups(data.network.weights.scores, outputs),
                    [(outputs_hash, 0)],
                )
            },
            Ok,
        )?;
        let set = CandidateSet {
            first_candidate: cache.candidates.append(&self.candidates, [])?,
            first_block: cache.blocks.append(&self.blocks, [])?,
            first_output_group,
            embedding: cache.embeddings.append(&[embedding], [])?,
            distinct: distinct.len() as u8,
            output_groups: outputs.count_ones().div_ceil(GROUP as u32) as u8,
            twins: (self.candidates.len() - distinct.len())
                .try_into()
                .unwrap_or(u8::MAX),
            particles: distinct.iter().any(|c| c.tag.stts() == Stts::Ptkvz).into(),
        };
        cache.sets.append(&[set], [(signature, 0)])
    }

    /// Puts the batch in the cache, and returns where its first record starts there.
    pub fn store(&mut self, data: &LexiconAndModel<'_>, cache: &Cache) -> Result<u32, Full> {
        self.find_profiles(data, cache);
        let first_profile = self.store_profiles(data, cache)?;
        for new in &self.types {
            let profile = new.profile.unwrap_or_else(|| {
                let mut hashes = self.profile_hashes.iter();
                let before = hashes
                    .by_ref()
                    .take_while(|&&hash| hash != new.profile_hash);
                first_profile + (before.count() * data.network.weights.profile_slots()) as u32
            });
            record::set_profile(&mut self.records[new.record as usize..], profile);
        }
        let entries = self
            .types
            .iter()
            .filter_map(|new| Some((new.hash?, new.record)));
        cache.records.append(&self.records, entries)
    }

    /// A profile is a set of candidates together with those features of the word that the model knows.
    fn find_profiles(&mut self, data: &LexiconAndModel<'_>, cache: &Cache) {
        for new in &mut self.types {
            let rows = self.rows[new.rows.clone()].iter();
            let known = rows.map(|&row| data.network.weights.known_key(row));
            let start = Key::new(0).and(new.signature);
            new.profile_hash = known.fold(start, Key::and).and(0u8).wide();
            cache.profiles.expect(new.profile_hash);
        }
        for new in &mut self.types {
            new.profile = cache.profiles.find(new.profile_hash);
            if new.profile.is_none() {
                let rows = self.rows[new.rows.clone()].iter();
                rows.for_each(|&row| data.network.weights.expect(row));
            }
        }
    }

    /// Computes and caches the profiles that were not found, and returns the number of the first.
    fn store_profiles(&mut self, data: &LexiconAndModel<'_>, cache: &Cache) -> Result<u32, Full> {
        self.profile_hashes.clear();
        self.sums.clear();
        for new in self.types.iter().filter(|new| new.profile.is_none()) {
            if !self.profile_hashes.contains(&new.profile_hash) {
                let set = cache.sets.values().get(new.set);
                let mut sum = *cache.embeddings.values().get(set.embedding);
                data.network.embed(&self.rows[new.rows.clone()], &mut sum);
                self.profile_hashes.push(new.profile_hash);
                self.sums.push(sum);
            }
        }
        let each = data.network.weights.profile_slots();
        self.slots.resize(Self::BATCH * each, [0; _]);
        let slots = &mut self.slots[..self.sums.len() * each];
        data.network.type_slots(&self.sums, slots);
        let entries = self.profile_hashes.iter().copied().zip((0..).step_by(each));
        cache.profiles.append(slots, entries)
    }
}

/// Keeps the candidates that `label` allows, or else one that is made from the label.
fn keep_pinned(candidates: &mut Vec<Candidate>, label: Label) {
    let like = candidates.iter().find(|c| label.allows_class(c.tag.stts()));
    let class = label.classes().next().unwrap_or(Stts::Xy);
    let made = Candidate::extra(
        label.to_tag(like.map_or(class, |c| c.tag.stts())),
        like.map_or(0, |c| c.lemma),
        like.map_or(Source::Unknown, |c| c.source),
    );
    candidates.retain(|c| label.allows(c.tag));
    match candidates.first_mut() {
        Some(first) => first.is_twin = false,
        None => candidates.push(made),
    }
}

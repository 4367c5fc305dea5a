//! Prepares each word type once: its readings, its lemmas and its slots in the network.

use std::iter::once;

use super::cache::{Cache, TypeId, Vacancy};
use super::counts::Counts;
use super::features;
use super::network::{EmbeddingSum, Network};
use super::offer::{Candidate, Offers};
use super::sets::{Set, Sets};
use crate::analysis::{Lexicon, Source};
use crate::tag::{Label, Stts};

/// The lexicon and the parts of the model, viewed for one sentence.
pub struct Data<'a> {
    pub lexicon: &'a Lexicon,
    pub network: Network<'a>,
    pub counts: Counts<'a>,
}

/// A token of the current sentence.
#[derive(Clone, Copy)]
pub struct Token {
    pub id: TypeId,
    pub set: Set,
}

pub struct Types {
    pub cache: Cache,
    pub sets: Sets,
    /// How many tokens were not in the cache.
    pub misses: u64,
    offers: Offers,
    features: Vec<u32>,
}

impl Types {
    pub fn new() -> Self {
        Self {
            cache: Cache::new(),
            sets: Sets::default(),
            misses: 0,
            offers: Offers::default(),
            features: Vec::new(),
        }
    }

    /// Keeps the memory bounded. Earlier tokens are no longer valid afterwards.
    pub fn make_room(&mut self) {
        if self.sets.is_full() {
            self.sets = Sets::default();
            self.cache.clear();
        }
        self.cache.make_room();
    }

    #[inline]
    pub fn token(&mut self, data: &Data<'_>, form: &str) -> Token {
        let id = self
            .cache
            .find(form)
            .unwrap_or_else(|vacancy| self.prepare(data, form, vacancy));
        self.with_set(id)
    }

    /// A token that can only have a reading that `label` allows. The network is told so too.
    pub fn pinned_token(&mut self, data: &Data<'_>, form: &str, label: Label) -> Token {
        let Some(class) = label.classes().next() else {
            return self.token(data, form);
        };
        self.offers.analyze(data.lexicon, form);
        let candidates = pinned(self.offers.collect(), label, class);
        let mut embedding = self.embed_offers(data);
        if let Some(class) = label.only_class() {
            data.network
                .embed(&features::of_pin(label.to_tag(class)), &mut embedding);
        }
        let set = self.sets.insert(None, &candidates, embedding, &data.counts);
        let id = self.insert(data, form, set, None);
        self.with_set(id)
    }

    #[inline]
    fn with_set(&self, id: TypeId) -> Token {
        Token {
            id,
            set: self.sets.sets[self.cache.set(id) as usize],
        }
    }

    #[inline(never)]
    fn prepare(&mut self, data: &Data<'_>, form: &str, vacancy: Vacancy) -> TypeId {
        self.misses += 1;
        self.offers.analyze(data.lexicon, form);
        let signature = self.offers.signature();
        let set = self.sets.find(signature).unwrap_or_else(|| {
            let embedding = self.embed_offers(data);
            self.sets.insert(
                Some(signature),
                self.offers.collect(),
                embedding,
                &data.counts,
            )
        });
        self.insert(data, form, set, Some(vacancy))
    }

    fn embed_offers(&mut self, data: &Data<'_>) -> EmbeddingSum {
        let mut sum = [0; _];
        features::of_offers(&self.offers, &mut self.features);
        data.network.embed(&self.features, &mut sum);
        sum
    }

    fn insert(
        &mut self,
        data: &Data<'_>,
        form: &str,
        set: u32,
        vacancy: Option<Vacancy>,
    ) -> TypeId {
        let mut sum = self.sets.embeddings[set as usize];
        features::of_word(form, &self.offers, &mut self.features);
        data.network.embed(&self.features, &mut sum);
        let lemmas = self.offers.groups().map(|group| group.lemma);
        let (id, slots) = self.cache.insert(vacancy, set, once(form).chain(lemmas));
        data.network.type_slots(&sum, slots);
        id
    }
}

/// The candidates that `label` allows, or else one that is made from the label.
fn pinned(offered: &[Candidate], label: Label, class: Stts) -> Vec<Candidate> {
    let mut allowed: Vec<Candidate> = offered
        .iter()
        .copied()
        .filter(|c| label.allows(c.tag))
        .collect();
    match allowed.first_mut() {
        Some(first) => first.is_twin = false,
        None => {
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

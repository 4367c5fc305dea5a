//! The cache of word types that all workers of a tagger share.
//!
//! Nothing in it ever changes or moves, so reading takes no lock. When one of its tables is full, the
//! workers start a new cache, and the old one is freed when the last of them has left it.

use std::hash::BuildHasher;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::record::{self, CachedToken, CandidateSet, Form};
use crate::memory::{AppendOnly, Full, Index, prefetch};
use crate::tagger::model::network::outputs::AttributeBlock;
use crate::tagger::model::network::{EmbeddingSum, TypeSlots};
use crate::tagger::step1_candidates::Candidate;

// The capacities keep a full cache to about 80 MB. German prose fills each of them at about the same
// time, after some half a million word types.
const RECORD_WORDS: usize = 5 << 20;
const RECORDS: usize = 640 << 10;
const PROFILES: usize = 64 << 10;
const SETS: usize = 20 << 10;
const CANDIDATES: usize = 28 * SETS;
const BLOCKS: usize = 2 * SETS;

/// Values, and the index that finds each by a hash.
pub struct Table<T> {
    pub values: AppendOnly<T>,
    pub index: Index,
}

impl<T: Copy> Table<T> {
    fn new(values: usize, entries: usize) -> Self {
        Self {
            values: AppendOnly::new(values),
            index: Index::new(entries),
        }
    }

    /// Adds values, and for each entry its hash with its place among them. Returns where they start.
    pub fn append(
        &self,
        values: &[T],
        entries: impl Iterator<Item = (u64, u32)> + Clone,
    ) -> Result<u32, Full> {
        let first = self.values.append(values)?;
        self.index.reserve(entries.clone().count())?;
        entries.for_each(|(hash, place)| self.index.insert(hash, first + place));
        Ok(first)
    }
}

pub struct Cache {
    /// The record of each word type, by the hash of its form.
    pub records: Table<u32>,
    /// The slots of each profile, by the hash of its features.
    pub profiles: Table<TypeSlots>,
    /// The sets of candidates, by their signature.
    pub sets: Table<CandidateSet>,
    /// The sum of the embeddings of each set's features, by its signature.
    pub embeddings: Table<EmbeddingSum>,
    pub candidates: AppendOnly<Candidate>,
    pub blocks: AppendOnly<AttributeBlock>,
    hasher: foldhash::fast::RandomState,
    is_retired: AtomicBool,
}

impl Cache {
    /// An empty cache that holds `scale` times as much as an ordinary one.
    pub fn new(scale: usize) -> Self {
        Self {
            records: Table::new(scale * RECORD_WORDS, scale * RECORDS),
            profiles: Table::new(scale * PROFILES, scale * PROFILES),
            sets: Table::new(scale * SETS, scale * SETS),
            embeddings: Table::new(scale * SETS, scale * SETS),
            candidates: AppendOnly::new(scale * CANDIDATES),
            blocks: AppendOnly::new(scale * BLOCKS),
            hasher: Default::default(),
            is_retired: AtomicBool::new(false),
        }
    }

    /// The hash under which the record of a form is found.
    #[inline]
    pub fn hash(&self, form: Form<'_>) -> u64 {
        match form.tail() {
            None => self.hasher.hash_one(form.head ^ form.bytes.len() as u128),
            Some(tail) => self.hasher.hash_one((form.head, tail)),
        }
    }

    /// The token of a form, if its record is at `record`.
    #[inline]
    pub fn read(&self, record: u32, form: Form<'_>) -> Option<CachedToken> {
        let (records, sets) = (self.records.values.as_slice(), self.sets.values.as_slice());
        record::read(records, sets, record, form)
    }

    /// Tells every worker to leave this cache before its next lookup.
    pub fn retire(&self) {
        self.is_retired.store(true, Ordering::Relaxed);
    }

    pub fn is_retired(&self) -> bool {
        self.is_retired.load(Ordering::Relaxed)
    }

    /// All that the cache holds now.
    #[inline]
    pub fn word_types(&self) -> WordTypes<'_> {
        WordTypes {
            records: self.records.values.as_slice(),
            profiles: self.profiles.values.as_slice(),
            candidates: self.candidates.as_slice(),
            blocks: self.blocks.as_slice(),
        }
    }
}

/// Where workers find their cache. It does not keep the cache alive, so the memory goes with the last
/// worker.
#[derive(Clone, Default)]
pub struct SharedCache(Arc<Mutex<Weak<Cache>>>);

impl SharedCache {
    /// The cache that the other workers use, or a new one if there is none with room.
    pub fn current(&self) -> Arc<Cache> {
        let mut current = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let usable = current.upgrade().filter(|cache| !cache.is_retired());
        usable.unwrap_or_else(|| {
            let cache = Arc::new(Cache::new(1));
            *current = Arc::downgrade(&cache);
            cache
        })
    }
}

/// A view of the cache that some tokens were looked up in.
#[derive(Clone, Copy)]
pub struct WordTypes<'a> {
    records: &'a [u32],
    pub profiles: &'a [TypeSlots],
    pub candidates: &'a [Candidate],
    pub blocks: &'a [AttributeBlock],
}

impl<'a> WordTypes<'a> {
    /// A token's form (string 0), or the lemma that one of its candidates names.
    #[inline(always)]
    pub fn string(&self, token: &CachedToken, number: u8) -> &'a str {
        let (bytes, len) = self.string_and_rest(token, number);
        // SAFETY: a reader hands out its tokens only together with the view of their cache. A record
        // has a place for each lemma that its candidates name, and a place holds a whole string.
        unsafe { std::str::from_utf8_unchecked(&bytes[..len]) }
    }

    /// The same string with the bytes that follow it in memory, and its length.
    #[inline(always)]
    pub fn string_and_rest(&self, token: &CachedToken, number: u8) -> (&'a [u8], usize) {
        record::string(self.records, token, number)
    }

    /// Starts to load what the tagger will read of a token.
    #[inline(always)]
    pub fn expect(&self, token: &CachedToken) {
        self.profiles[token.profile as usize]
            .iter()
            .for_each(prefetch);
        record::expect(self.records, token.record);
        self.blocks[token.set.first_block as usize].expect();
        prefetch(&self.candidates[token.set.first_candidate as usize]);
    }
}

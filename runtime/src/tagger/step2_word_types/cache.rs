//! The cache of word types that all workers of a tagger share.
//!
//! It starts from the [`Precompiled`](super::Precompiled) types. Nothing in it ever changes or moves, so reading takes no
//! lock. When one of its tables is full, the workers start a new cache, and the old one is freed when
//! the last of them has left it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use foldhash::fast::SeedableRandomState;

use super::record::{self, CachedToken, CandidateSet};
use crate::memory::{Frozen, Table, Values, prefetch};
use crate::tagger::model::network::outputs::{AttributeBlock, BLOCK};
use crate::tagger::model::network::score_layer::OutputGroup;
use crate::tagger::model::network::{EmbeddingSum, Slot, TYPE_SLOTS};
use crate::tagger::step1_candidates::Candidate;

/// How many word types, profiles and sets of candidates a cache can take in.
#[derive(Clone, Copy)]
pub struct Capacity {
    pub types: usize,
    pub profiles: usize,
    pub sets: usize,
}

impl Capacity {
    /// This keeps a full cache to about 65 MB. German prose fills each table at about the same time.
    pub const USUAL: Self = Self {
        types: 640 << 10,
        profiles: 48 << 10,
        sets: 16 << 10,
    };

    pub fn times(self, factor: usize) -> Self {
        Self {
            types: factor * self.types,
            profiles: factor * self.profiles,
            sets: factor * self.sets,
        }
    }
}

/// Defines the tables of a cache, each with the room for values and for hashes that a capacity gives it.
macro_rules! tables {
    (|$capacity:ident| $($(#[$doc:meta])* $name:ident: $type:ty = $values:expr, $entries:expr;)*) => {
        /// The frozen tables that a cache starts from.
        #[derive(Clone, Copy, Default)]
        pub struct FrozenTables {
            $(pub $name: Frozen<$type>,)*
        }

        impl FrozenTables {
            /// # Safety
            ///
            /// [`Cache::freeze`] must have written `bytes`, in this processor's byte order.
            pub unsafe fn read(mut bytes: &'static [u8]) -> Self {
                // SAFETY: it writes the same tables in the same order.
                unsafe { Self { $($name: Frozen::read(&mut bytes),)* } }
            }
        }

        pub struct Cache {
            $($(#[$doc])* pub $name: Table<$type>,)*
            /// Hashes the forms of the added records.
            pub hasher: SeedableRandomState,
            is_retired: AtomicBool,
        }

        impl Cache {
            pub fn new(frozen: &FrozenTables, $capacity: Capacity) -> Self {
                Self {
                    $($name: Table::new(frozen.$name, $values, $entries),)*
                    hasher: SeedableRandomState::random(),
                    is_retired: AtomicBool::new(false),
                }
            }

            /// Appends all that was added, for [`FrozenTables::read`].
            pub fn freeze(&self, out: &mut Vec<u8>) {
                $(self.$name.freeze(out);)*
            }
        }
    };
}

tables! {
    |room|
    /// The record of each word type, by the hash of its form.
    records: u32 = 10 * room.types, room.types;
    /// The slots of each profile, by the hash of its features.
    profiles: Slot = TYPE_SLOTS * room.profiles, room.profiles;
    /// The sets of candidates, by their signature. The other tables hold their parts.
    sets: CandidateSet = room.sets, room.sets;
    embeddings: EmbeddingSum = room.sets, 0;
    candidates: Candidate = 32 * room.sets, 0;
    blocks: AttributeBlock = 2 * room.sets, 0;
    /// Many sets need the same outputs, so these are found by a hash too.
    outputs: OutputGroup = 2 * room.sets, room.sets / 2;
}

impl Cache {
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
            records: self.records.values(),
            profiles: self.profiles.values(),
            candidates: self.candidates.values(),
            blocks: self.blocks.values(),
            outputs: self.outputs.values(),
        }
    }
}

/// Where workers find their cache. It does not keep the cache alive, so the memory goes with the last
/// worker.
#[derive(Clone, Default)]
pub struct SharedCache {
    pub frozen: FrozenTables,
    current: Arc<Mutex<Weak<Cache>>>,
}

impl SharedCache {
    pub fn new(frozen: FrozenTables) -> Self {
        let current = Arc::default();
        Self { frozen, current }
    }

    /// The cache that the other workers use, or a new one if there is none with room.
    pub fn current(&self) -> Arc<Cache> {
        let mut current = self.current.lock().unwrap_or_else(PoisonError::into_inner);
        let usable = current.upgrade().filter(|cache| !cache.is_retired());
        usable.unwrap_or_else(|| {
            let cache = Arc::new(Cache::new(&self.frozen, Capacity::USUAL));
            *current = Arc::downgrade(&cache);
            cache
        })
    }
}

/// A view of the cache that some tokens were looked up in.
#[derive(Clone, Copy)]
pub struct WordTypes<'a> {
    records: Values<'a, u32>,
    profiles: Values<'a, Slot>,
    candidates: Values<'a, Candidate>,
    blocks: Values<'a, AttributeBlock>,
    outputs: Values<'a, OutputGroup>,
}

impl<'a> WordTypes<'a> {
    /// The slots of a token's profile, and any that follow them.
    #[inline(always)]
    pub fn profile(&self, token: &CachedToken) -> &'a [Slot] {
        self.profiles.from(token.profile)
    }

    /// The candidates that the tagger chooses among.
    #[inline(always)]
    pub fn candidates(&self, token: &CachedToken) -> &'a [Candidate] {
        &self.candidates.from(token.set.first_candidate)[..token.set.distinct_len()]
    }

    /// The one of those at this place.
    #[inline(always)]
    pub fn candidate(&self, token: &CachedToken, place: u32) -> &'a Candidate {
        self.candidates.get(token.set.first_candidate + place)
    }

    /// The candidates that differ from one of those in their lemma alone.
    #[inline]
    pub fn twins(&self, token: &CachedToken) -> &'a [Candidate] {
        let all = self.candidates.from(token.set.first_candidate);
        &all[token.set.distinct_len()..][..token.set.twins.into()]
    }

    /// The attributes of its [`candidates`](Self::candidates).
    #[inline(always)]
    pub fn blocks(&self, token: &CachedToken) -> &'a [AttributeBlock] {
        &self.blocks.from(token.set.first_block)[..token.set.distinct_len().div_ceil(BLOCK)]
    }

    /// The outputs of the network that decide among them.
    #[inline(always)]
    pub fn outputs(&self, token: &CachedToken) -> &'a [OutputGroup] {
        &self.outputs.from(token.set.first_output_group)[..token.set.output_groups.into()]
    }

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
        record::string(self.records.from(token.record), token, number)
    }

    /// Starts to load what the tagger will read of a token.
    #[inline(always)]
    pub fn expect(&self, token: &CachedToken) {
        self.profile(token)[..TYPE_SLOTS].iter().for_each(prefetch);
        record::expect(self.records.from(token.record), 0);
        self.blocks.get(token.set.first_block).expect();
        prefetch(self.candidates.get(token.set.first_candidate));
    }
}

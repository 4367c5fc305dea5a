//! The bounded cache from a form to its word type: its lemmas, its candidates and its vectors.
//!
//! When it is full, a sweep keeps the types that were met again, such as *und*, and frees the rest.

use std::hash::BuildHasher;

use bytemuck::{Pod, Zeroable};

use crate::arena::Arena;
use crate::tagger::model::network::{TypeSlots, prefetch};

/// The types in a full cache. Each takes about 750 bytes.
const TYPES: usize = 140_000;
/// The text in a full cache, which only very long tokens reach.
const TEXT_BYTES: usize = 12 << 20;
/// A short run needs no more buckets than this, and is not made to wait for more.
const FIRST_BUCKETS: usize = 1 << 10;

/// Identifies a form. Up to 16 bytes it holds the form itself; a longer one is known by a 128-bit
/// hash with a random seed.
#[derive(Clone, Copy, Default)]
pub struct FormKey {
    words: [u64; 2],
    /// The length plus one, as far as it fits.
    len: u8,
    hash: usize,
}

/// A cached type. It is valid until the next [`Cache::make_room`].
#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub struct WordType {
    slots: u32,
    /// The index in [`Strings::bounds`] at which its form starts. Its lemmas follow.
    strings: u32,
    /// The number of its set of candidates.
    pub set: u32,
}

/// Half a cache line. An empty one has length zero.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Bucket {
    words: [u64; 2],
    value: WordType,
    len: u8,
    string_count: u8,
    hits: u16,
}

struct Strings {
    /// Where each string starts in `text`, and then where the last one ends.
    bounds: Vec<usize>,
    text: String,
}

impl Strings {
    fn new() -> Self {
        Self {
            bounds: vec![0],
            text: String::new(),
        }
    }

    #[inline]
    fn get(&self, index: usize) -> &str {
        &self.text[self.bounds[index]..self.bounds[index + 1]]
    }

    /// Returns the index of the first string, and their number.
    #[inline]
    fn extend<'s>(&mut self, strings: impl Iterator<Item = &'s str>) -> (u32, u8) {
        let before = self.bounds.len();
        for string in strings {
            self.text.push_str(string);
            self.bounds.push(self.text.len());
        }
        (before as u32 - 1, (self.bounds.len() - before) as u8)
    }
}

pub struct Cache {
    /// Open addressing. At most five eighths of them are taken, and their number is a power of two.
    buckets: Arena<Bucket>,
    strings: Strings,
    slots: Arena<TypeSlots>,
    /// How many of `slots` were ever taken, and which of those are free again.
    slots_taken: u32,
    free_slots: Vec<u32>,
    hasher: foldhash::fast::RandomState,
    long_hasher: foldhash::quality::RandomState,
}

impl Cache {
    pub fn new() -> Self {
        Self {
            buckets: Arena::new(FIRST_BUCKETS),
            strings: Strings::new(),
            slots: Arena::new(TYPES + TYPES / 16),
            slots_taken: 0,
            free_slots: Vec::new(),
            hasher: Default::default(),
            long_hasher: Default::default(),
        }
    }

    fn len(&self) -> usize {
        self.slots_taken as usize - self.free_slots.len()
    }

    /// The key of a form. Its bucket starts to load, so make several keys before finding any.
    #[inline]
    pub fn key(&self, form: &str) -> FormKey {
        let bytes = form.as_bytes();
        // Two loads that may overlap cover the form, with no loop over its bytes.
        let words = if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            match bytes.len() {
                ..=16 => [first, last].map(u64::from_le_bytes),
                _ => [0u8, 1].map(|half| self.long_hasher.hash_one((half, form))),
            }
        } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
            [first, last].map(|half| u32::from_le_bytes(half).into())
        } else if let (Some(&first), Some(&last)) = (bytes.first(), bytes.last()) {
            [
                u16::from_le_bytes([first, bytes[bytes.len() / 2]]).into(),
                last.into(),
            ]
        } else {
            [0; 2]
        };
        let key = self.hashed(words, (bytes.len() + 1).min(255) as u8);
        prefetch(&self.buckets[key.hash & (self.buckets.len() - 1)]);
        key
    }

    #[inline]
    fn hashed(&self, words: [u64; 2], len: u8) -> FormKey {
        let hash = self
            .hasher
            .hash_one((words[0], words[1] ^ u64::from(len) << 56)) as usize;
        FormKey { words, len, hash }
    }

    /// The bucket that has the key, or else the empty one where it belongs.
    #[inline]
    fn bucket(&mut self, key: FormKey) -> &mut Bucket {
        let buckets = &mut *self.buckets;
        let mask = buckets.len() - 1;
        let mut at = key.hash & mask;
        while (buckets[at].len != 0)
            & !((buckets[at].len == key.len) & (buckets[at].words == key.words))
        {
            at = (at + 1) & mask;
        }
        &mut buckets[at]
    }

    /// Finds a type, and starts to load what the tagger will read of it.
    #[inline]
    pub fn find(&mut self, key: FormKey) -> Option<WordType> {
        let bucket = self.bucket(key);
        if bucket.len == 0 {
            return None;
        }
        bucket.hits = bucket.hits.saturating_add(1);
        let found = bucket.value;
        prefetch(&self.strings.bounds[found.strings as usize + 1]);
        self.slots[found.slots as usize].iter().for_each(prefetch);
        Some(found)
    }

    /// Starts to load a type's lemmas. It is best called a while after [`find`](Self::find).
    #[inline]
    pub fn expect_lemma(&self, of: WordType) {
        let start = self.strings.bounds[of.strings as usize + 1];
        self.strings
            .text
            .as_bytes()
            .get(start)
            .into_iter()
            .for_each(prefetch);
    }

    /// Adds a type, whose slots the caller is to fill. Without a key it is never found again.
    pub fn insert<'s>(
        &mut self,
        key: Option<FormKey>,
        set: u32,
        form_and_lemmas: impl Iterator<Item = &'s str>,
    ) -> WordType {
        if 8 * self.len() >= 5 * self.buckets.len() {
            self.grow();
        }
        let slots = self.free_slots.pop().unwrap_or_else(|| {
            self.slots_taken += 1;
            self.slots_taken - 1
        });
        self.slots.grow_to_hold(slots as usize);
        self.slots[slots as usize].iter().for_each(prefetch);
        let (strings, string_count) = self.strings.extend(form_and_lemmas);
        let value = WordType {
            slots,
            strings,
            set,
        };
        if let Some(key @ FormKey { words, len, .. }) = key {
            *self.bucket(key) = Bucket {
                words,
                value,
                len,
                string_count,
                hits: 0,
            };
        }
        value
    }

    #[cold]
    fn grow(&mut self) {
        let larger = Arena::new(4 * self.buckets.len());
        let old = std::mem::replace(&mut self.buckets, larger);
        self.enter(old.iter().filter(|bucket| bucket.len != 0));
    }

    fn enter<'b>(&mut self, buckets: impl Iterator<Item = &'b Bucket>) {
        for bucket in buckets {
            *self.bucket(self.hashed(bucket.words, bucket.len)) = *bucket;
        }
    }

    /// Sweeps the cache if it is full. Call it between sentences.
    #[inline]
    pub fn make_room(&mut self) {
        if self.len() >= TYPES || self.strings.text.len() >= TEXT_BYTES {
            while self.len() >= TYPES * 3 / 4 || self.strings.text.len() >= TEXT_BYTES * 3 / 4 {
                self.sweep();
            }
        }
    }

    /// Frees the types that have no hit, and halves the hits of the others.
    #[inline(never)]
    fn sweep(&mut self) {
        let mut kept: Vec<Bucket> = Vec::with_capacity(self.len());
        kept.extend(self.buckets.iter().filter(|bucket| bucket.hits != 0));
        // In this order the strings are read front to back, and the oldest types stay together.
        kept.sort_unstable_by_key(|bucket| bucket.value.strings);
        let old = std::mem::replace(&mut self.strings, Strings::new());
        let mut is_kept = vec![false; self.slots_taken as usize];
        for bucket in &mut kept {
            let first = bucket.value.strings as usize;
            let strings =
                (first..first + usize::from(bucket.string_count)).map(|index| old.get(index));
            bucket.value.strings = self.strings.extend(strings).0;
            bucket.hits /= 2;
            is_kept[bucket.value.slots as usize] = true;
        }
        self.buckets.fill(Bucket::zeroed());
        self.enter(kept.iter());
        self.free_slots.clear();
        self.free_slots.extend(
            (0..self.slots_taken)
                .rev()
                .filter(|&slots| !is_kept[slots as usize]),
        );
    }

    /// Gives the slots of any type.
    #[inline]
    pub fn slots<'a>(&'a self) -> impl Fn(WordType) -> &'a TypeSlots {
        let all = &*self.slots;
        move |of| &all[of.slots as usize]
    }

    #[inline]
    pub fn slots_mut(&mut self, of: WordType) -> &mut TypeSlots {
        &mut self.slots[of.slots as usize]
    }

    /// A type's form (string 0) or one of its lemmas.
    #[inline]
    pub fn string(&self, of: WordType, index: u8) -> &str {
        self.strings.get(of.strings as usize + usize::from(index))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the form was cached.
    fn visit(cache: &mut Cache, form: &str) -> bool {
        let key = cache.key(form);
        let found = cache.find(key);
        let value = found.unwrap_or_else(|| {
            let value = cache.insert(Some(key), 7, [form, "Lemma"].into_iter());
            cache.slots_mut(value)[8][63] = form.len() as i8;
            value
        });
        assert_eq!(
            (cache.string(value, 0), cache.string(value, 1), value.set),
            (form, "Lemma", 7)
        );
        assert_eq!(cache.slots()(value)[8][63], form.len() as i8);
        found.is_some()
    }

    #[test]
    fn frequent_types_outlive_rare_ones() {
        let mut cache = Cache::new();
        assert!(!visit(&mut cache, "und"));
        for rare in 0..3 * TYPES {
            cache.make_room();
            assert!(!visit(&mut cache, &rare.to_string()));
            assert!(visit(&mut cache, "und"));
        }
        assert!(!visit(&mut cache, "0"));
        assert!(cache.slots_taken as usize <= TYPES);
    }

    #[test]
    fn one_sentence_can_hold_more_types_than_a_full_cache() {
        let mut cache = Cache::new();
        for rare in 0..2 * TYPES {
            assert!(!visit(&mut cache, &rare.to_string()));
        }
        assert!(visit(&mut cache, "0"));
    }

    #[test]
    fn any_one_byte_tells_two_forms_apart() {
        let mut cache = Cache::new();
        for len in 0..300 {
            assert!(!visit(&mut cache, &"a".repeat(len)));
            for at in 0..len {
                assert!(!visit(
                    &mut cache,
                    &format!("{}b{}", "a".repeat(at), "a".repeat(len - at - 1))
                ));
            }
        }
    }
}

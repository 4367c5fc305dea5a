//! The bounded cache of all that depends on the word type alone.
//!
//! It has two generations. New types go into the young one, and a type that is found in the old
//! one is copied over. When the young one is full, the old one is dropped. So frequent types
//! stay, and lie close together, without any bookkeeping on a hit.

use std::hash::BuildHasher;

use super::network::TypeSlots;
use super::slots::SlotArena;

/// The types in a full generation. Each takes about 650 bytes.
const TYPES: usize = 1 << 16;
/// The text in a full generation, which only very long tokens reach.
const TEXT_BYTES: usize = 8 << 20;
const BUCKETS: usize = 4 * TYPES;
/// A bucket holds a type's number, from 1, below these bits of its hash.
const HASH_MASK: u32 = !(2 * TYPES as u32 - 1);

/// A type in the young generation. It is valid until the next [`Cache::make_room`].
#[derive(Clone, Copy)]
pub struct TypeId(u32);

#[derive(Clone, Copy)]
struct Entry {
    /// The index in `bounds` at which its form starts. Its lemmas follow.
    strings: u32,
    set: u32,
}

struct Generation {
    buckets: Vec<u32>,
    entries: Vec<Entry>,
    slots: SlotArena,
    /// Where each string starts in `text`, and then where the last one ends.
    bounds: Vec<usize>,
    text: String,
}

impl Generation {
    fn new() -> Self {
        Self {
            buckets: vec![0; BUCKETS],
            entries: Vec::new(),
            slots: SlotArena::new(TYPES),
            bounds: vec![0],
            text: String::new(),
        }
    }

    fn clear(&mut self) {
        self.buckets.fill(0);
        self.entries.clear();
        self.bounds.truncate(1);
        self.text.clear();
    }

    #[inline]
    fn span(&self, string: usize) -> std::ops::Range<usize> {
        self.bounds[string]..self.bounds[string + 1]
    }

    /// The number of the type, or else the free bucket for it.
    #[inline]
    fn find(&self, form: &str, hash: u64) -> Result<usize, usize> {
        let mut at = (hash >> 32) as usize % BUCKETS;
        loop {
            let bucket = self.buckets[at];
            if bucket == 0 {
                return Err(at);
            }
            if (bucket ^ hash as u32) & HASH_MASK == 0 {
                let number = (bucket & !HASH_MASK) as usize - 1;
                if self.text.as_bytes()[self.span(self.entries[number].strings as usize)]
                    == *form.as_bytes()
                {
                    return Ok(number);
                }
            }
            at = (at + 1) % BUCKETS;
        }
    }

    fn strings(&self, number: usize) -> impl Iterator<Item = &str> {
        let end = self
            .entries
            .get(number + 1)
            .map_or(self.bounds.len() - 1, |next| next.strings as usize);
        (self.entries[number].strings as usize..end).map(|string| &self.text[self.span(string)])
    }

    fn push<'s>(
        &mut self,
        set: u32,
        strings: impl Iterator<Item = &'s str>,
    ) -> (TypeId, &mut TypeSlots) {
        let number = self.entries.len();
        self.entries.push(Entry {
            strings: self.bounds.len() as u32 - 1,
            set,
        });
        for string in strings {
            self.text.push_str(string);
            self.bounds.push(self.text.len());
        }
        (TypeId(number as u32), self.slots.reserve(number))
    }

    /// Makes a type findable. One huge sentence can bring more types than the buckets can name.
    fn enter(&mut self, id: TypeId, vacancy: Vacancy) {
        if id.0 + 1 < !HASH_MASK {
            self.buckets[vacancy.bucket] = vacancy.hash as u32 & HASH_MASK | (id.0 + 1);
        }
    }
}

/// Where a missing type belongs. It is valid until the next change to the cache.
#[derive(Clone, Copy)]
pub struct Vacancy {
    bucket: usize,
    hash: u64,
}

pub struct Cache {
    young: Generation,
    old: Generation,
    hasher: foldhash::fast::RandomState,
}

impl Cache {
    pub fn new() -> Self {
        Self {
            young: Generation::new(),
            old: Generation::new(),
            hasher: Default::default(),
        }
    }

    pub fn clear(&mut self) {
        self.young.clear();
        self.old.clear();
    }

    /// Starts a new generation if the young one is full. Call it between sentences.
    #[inline]
    pub fn make_room(&mut self) {
        if self.young.entries.len() >= TYPES || self.young.text.len() >= TEXT_BYTES {
            std::mem::swap(&mut self.young, &mut self.old);
            self.young.clear();
        }
    }

    #[inline]
    pub fn find(&mut self, form: &str) -> Result<TypeId, Vacancy> {
        let hash = self.hasher.hash_one(form);
        match self.young.find(form, hash) {
            Ok(number) => Ok(TypeId(number as u32)),
            Err(bucket) => self.revive(form, Vacancy { bucket, hash }),
        }
    }

    #[inline(never)]
    fn revive(&mut self, form: &str, vacancy: Vacancy) -> Result<TypeId, Vacancy> {
        let number = self.old.find(form, vacancy.hash).map_err(|_| vacancy)?;
        let (id, slots) = self
            .young
            .push(self.old.entries[number].set, self.old.strings(number));
        *slots = self.old.slots.all()[number];
        self.young.enter(id, vacancy);
        Ok(id)
    }

    /// Adds a type, for the caller to fill its slots. Without a vacancy it is never found again.
    pub fn insert<'s>(
        &mut self,
        vacancy: Option<Vacancy>,
        set: u32,
        form_and_lemmas: impl Iterator<Item = &'s str>,
    ) -> (TypeId, &mut TypeSlots) {
        if let Some(vacancy) = vacancy {
            self.young
                .enter(TypeId(self.young.entries.len() as u32), vacancy);
        }
        self.young.push(set, form_and_lemmas)
    }

    /// Gives the slots of any type.
    #[inline]
    pub fn slots<'a>(&'a self) -> impl Fn(TypeId) -> &'a TypeSlots {
        let all = self.young.slots.all();
        move |id| &all[id.0 as usize]
    }

    /// The number of a type's set of candidates.
    #[inline]
    pub fn set(&self, id: TypeId) -> u32 {
        self.young.entries[id.0 as usize].set
    }

    /// A type's form (string 0) or one of its lemmas.
    #[inline]
    pub fn string(&self, id: TypeId, index: u8) -> &str {
        let first = self.young.entries[id.0 as usize].strings as usize;
        &self.young.text[self.young.span(first + usize::from(index))]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the form was cached.
    fn visit(cache: &mut Cache, form: &str) -> bool {
        let found = cache.find(form);
        let id = found.unwrap_or_else(|vacancy| {
            let (id, slots) = cache.insert(Some(vacancy), 7, [form, "Lemma"].into_iter());
            slots[8][63] = form.len() as i8;
            id
        });
        assert_eq!(
            (cache.string(id, 0), cache.string(id, 1), cache.set(id)),
            (form, "Lemma", 7)
        );
        assert_eq!(cache.slots()(id)[8][63], form.len() as i8);
        found.is_ok()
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
    }

    #[test]
    fn one_sentence_can_hold_more_types_than_a_generation() {
        let mut cache = Cache::new();
        for rare in 0..BUCKETS + 1 {
            assert!(!visit(&mut cache, &rare.to_string()));
        }
        assert!(visit(&mut cache, "0"));
    }
}

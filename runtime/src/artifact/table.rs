//! Reads a table, which leads from a string to the set of its listings.
//!
//! The transducer gives the number of a set, and many strings share one: *kindern* and *feldern* do.

use super::container::{Bytes, TableBytes};
use super::listing::{Listing, Record, Summary};
use super::transducer::{Transducer, Walk};
use crate::memory::prefetch;
use crate::tag::{Stts, Tag};

/// A table of an artifact or of a user lexicon.
pub(crate) struct Table {
    transducer: Bytes,
    /// For each set, the index of its first record times 256, plus its [`Summary`].
    sets: Bytes,
    records: Bytes,
    /// The few thousand tags are checked once, and not at each use.
    tags: Vec<Tag>,
    strings: Bytes,
}

/// The listings of one string.
#[derive(Clone, Copy)]
pub(crate) struct ListingSet<'a> {
    table: &'a Table,
    number: usize,
}

impl Table {
    pub fn new(parts: [Bytes; 5]) -> Self {
        let [transducer, sets, records, tags, strings] = parts;
        let tag = |&bits| Tag::from_bits(u32::from_le_bytes(bits)).unwrap_or(Tag::new(Stts::Xy));
        let tags = tags.as_ref().as_chunks().0.iter().map(tag).collect();
        Self {
            transducer,
            sets,
            records,
            tags,
            strings,
        }
    }

    pub fn from_bytes(bytes: TableBytes) -> Self {
        Self::new(bytes.0.map(Bytes::from))
    }

    #[inline]
    fn transducer(&self) -> Transducer<'_> {
        Transducer::new(self.transducer.as_ref())
    }

    #[inline]
    fn set(&self, number: u32) -> ListingSet<'_> {
        ListingSet {
            table: self,
            number: number as usize,
        }
    }

    #[inline]
    pub fn get(&self, key: &str) -> Option<ListingSet<'_>> {
        let number = self.transducer().get(key.as_bytes())?;
        Some(self.set(number))
    }

    /// Calls `each` with the length and the set of every key that `bytes` begin with.
    #[inline]
    pub fn walk<'a>(
        &'a self,
        bytes: impl Iterator<Item = u8>,
        mut each: impl FnMut(usize, ListingSet<'a>),
    ) {
        self.transducer()
            .walk(bytes, |length, number| each(length, self.set(number)));
    }

    /// Takes several walks through `text` at once. Gives each place where one has read a key, with the
    /// key's set. `finals` is working memory.
    #[inline]
    pub fn walk_in_step<'a, 'f>(
        &'a self,
        text: &[u8],
        walks: &mut [Walk],
        finals: &'f mut Vec<Walk>,
    ) -> impl Iterator<Item = (Walk, ListingSet<'a>)> + Clone + use<'a, 'f> {
        let (transducer, entries) = (self.transducer(), self.sets.as_ref().as_chunks::<4>().0);
        transducer.walk_in_step(text, walks, finals);
        let found = finals
            .iter()
            .map(move |&walk| (walk, self.set(transducer.value_of(walk))));
        found
            .clone()
            .filter_map(|(_, set)| entries.get(set.number))
            .for_each(prefetch);
        found
    }

    /// A set without listings.
    #[inline]
    pub fn empty_set(&self) -> ListingSet<'_> {
        ListingSet {
            table: self,
            number: usize::MAX,
        }
    }

    /// How many bytes of `key` some listed string begins with.
    #[inline]
    pub fn known_length(&self, key: &str) -> usize {
        self.transducer().known_length(key.as_bytes())
    }

    /// Calls `each` with the set of every key that is `prefix` and a few more letters.
    pub fn completions<'a>(&'a self, prefix: &str, mut each: impl FnMut(ListingSet<'a>)) {
        self.transducer()
            .completions(prefix.as_bytes(), |number| each(self.set(number)));
    }

    /// Every key with its set, in order.
    pub fn iter(&self) -> impl Iterator<Item = (String, ListingSet<'_>)> {
        let keys = self.transducer().iter();
        keys.filter_map(|(key, number)| Some((String::from_utf8(key).ok()?, self.set(number))))
    }
}

impl<'a> ListingSet<'a> {
    #[inline]
    fn entry(self, offset: usize) -> usize {
        let entries = self.table.sets.as_ref().as_chunks().0;
        let entry = entries.get(self.number.wrapping_add(offset));
        entry.map_or(0, |bytes| u32::from_le_bytes(*bytes) as usize)
    }

    #[inline]
    pub fn summary(self) -> Summary {
        Summary(self.entry(0) as u8)
    }

    /// Starts to load its listings.
    #[inline]
    pub fn expect(self) {
        let first = (self.entry(0) >> 8) * size_of::<Record>();
        self.table
            .records
            .as_ref()
            .get(first)
            .into_iter()
            .for_each(prefetch);
    }

    #[inline]
    pub fn listings(self) -> impl Iterator<Item = Listing<'a>> + Clone {
        let table = self.table;
        let records: &[[u8; size_of::<Record>()]] = table.records.as_ref().as_chunks().0;
        let records = records.get(self.entry(0) >> 8..self.entry(1) >> 8);
        records.unwrap_or_default().iter().map(|bytes| {
            let record: Record = bytemuck::cast(*bytes);
            record.word(&table.tags, table.strings.as_ref())
        })
    }
}

impl Record {
    #[inline]
    pub(super) fn word<'a>(&self, tags: &'a [Tag], strings: &'a [u8]) -> Listing<'a> {
        fn piece<T>(pool: &[T], place: u32) -> &[T] {
            let start = (place >> 8) as usize;
            pool.get(start..start + (place & 255) as usize)
                .unwrap_or_default()
        }
        Listing {
            tags: piece(tags, self.tags),
            infix: self.infix,
            strip: self.strip,
            append: piece(strings, self.append),
            detail: piece(strings, self.detail),
            traits: self.traits,
        }
    }
}

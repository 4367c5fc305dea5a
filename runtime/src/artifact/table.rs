//! A transducer from strings to shared sets of words.

use super::container::Bytes;
use super::transducer::Transducer;
use super::word::{Record, Summary};
use super::{TableBytes, Word};
use crate::tag::{Stts, Tag};

/// The transducer's value is the number of a set.
pub(crate) struct Table {
    transducer: Bytes,
    /// For each set, the index of its first record times 256, plus its [`Summary`].
    sets: Bytes,
    records: Bytes,
    /// The few thousand tags are checked once, and not at each use.
    tags: Vec<Tag>,
    strings: Bytes,
}

/// The words that one string belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Set<'a> {
    table: &'a Table,
    number: usize,
}

impl Table {
    pub fn new(parts: [Bytes; 5]) -> Self {
        let [transducer, sets, records, tags, strings] = parts;
        let tags = tags
            .as_ref()
            .as_chunks()
            .0
            .iter()
            .map(|bits| Tag::from_bits(u32::from_le_bytes(*bits)));
        let tags = tags.map(|tag| tag.unwrap_or(Tag::new(Stts::Xy))).collect();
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
    fn set(&self, number: u32) -> Set<'_> {
        Set {
            table: self,
            number: number as usize,
        }
    }

    #[inline]
    pub fn get(&self, key: &str) -> Option<Set<'_>> {
        self.transducer()
            .get(key.as_bytes())
            .map(|number| self.set(number))
    }

    /// Calls `each` with the length and the set of every key that `bytes` begin with.
    #[inline]
    pub fn walk<'a>(
        &'a self,
        bytes: impl Iterator<Item = u8>,
        mut each: impl FnMut(usize, Set<'a>),
    ) {
        self.transducer()
            .walk(bytes, |length, number| each(length, self.set(number)));
    }

    /// How many bytes of `key` some listed string begins with.
    #[inline]
    pub fn known_length(&self, key: &str) -> usize {
        self.transducer().known_length(key.as_bytes())
    }

    /// Every key with its set, in order.
    pub fn iter(&self) -> impl Iterator<Item = (String, Set<'_>)> {
        let keys = self.transducer().iter();
        keys.filter_map(|(key, number)| Some((String::from_utf8(key).ok()?, self.set(number))))
    }
}

impl<'a> Set<'a> {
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

    #[inline]
    pub fn words(self) -> impl Iterator<Item = Word<'a>> + Clone {
        let table = self.table;
        let records = table
            .records
            .as_ref()
            .as_chunks::<{ size_of::<Record>() }>()
            .0;
        let records = records.get(self.entry(0) >> 8..self.entry(1) >> 8);
        records.unwrap_or_default().iter().map(|bytes| {
            let record: Record = bytemuck::cast(*bytes);
            record.word(&table.tags, table.strings.as_ref())
        })
    }
}

impl Record {
    #[inline]
    pub(super) fn word<'a>(&self, tags: &'a [Tag], strings: &'a [u8]) -> Word<'a> {
        fn piece<T>(pool: &[T], place: u32) -> &[T] {
            let start = (place >> 8) as usize;
            pool.get(start..start + (place & 255) as usize)
                .unwrap_or_default()
        }
        Word {
            tags: piece(tags, self.tags),
            infix: self.infix,
            strip: self.strip,
            append: piece(strings, self.append),
            note: piece(strings, self.note),
            traits: self.traits,
        }
    }
}

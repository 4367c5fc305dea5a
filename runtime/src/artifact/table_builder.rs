//! Builds a table. Pairs of a string and a listing come in, and the table's five sections go out.

use std::cmp::{Ordering, Reverse};
use std::hash::Hash;

use foldhash::HashMap;

use super::container::{TableBytes, TooLarge};
use super::listing::{Listing, Record, Summary};
use super::transducer;
use crate::tag::Tag;

/// Offsets share 32 bits with an 8-bit length or cost.
const MAX_OFFSET: usize = 1 << 24;

/// Short lists, each stored once.
struct Pool<T> {
    items: Vec<T>,
    places: HashMap<Vec<T>, u32>,
}

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self {
            items: Vec::new(),
            places: HashMap::default(),
        }
    }
}

impl<T: Copy + Eq + Hash> Pool<T> {
    /// The list's offset times 256, plus its length.
    fn place(&mut self, list: &[T]) -> u32 {
        let list = &list[..list.len().min(255)];
        if list.is_empty() {
            return 0;
        } else if let Some(&place) = self.places.get(list) {
            return place;
        }
        let place = (self.items.len() << 8 | list.len()) as u32;
        self.items.extend_from_slice(list);
        self.places.insert(list.to_vec(), place);
        place
    }
}

/// Distinct listings, numbered in the order in which they came.
#[derive(Default)]
pub struct ListingPool {
    tags: Pool<Tag>,
    strings: Pool<u8>,
    records: Vec<Record>,
    numbers: HashMap<Record, u32>,
}

impl ListingPool {
    /// The number of a listing. A new one is added.
    pub fn number(&mut self, word: Listing<'_>) -> u32 {
        let record = Record {
            tags: self.tags.place(word.tags),
            append: self.strings.place(word.append),
            detail: self.strings.place(word.detail),
            strip: word.strip,
            infix: word.infix,
            traits: word.traits,
        };
        *self.numbers.entry(record).or_insert_with(|| {
            self.records.push(record);
            self.records.len() as u32 - 1
        })
    }

    /// The word with a number.
    pub fn get(&self, number: u32) -> Listing<'_> {
        self.records[number as usize].word(&self.tags.items, &self.strings.items)
    }

    /// All words, by number.
    pub fn iter(&self) -> impl Iterator<Item = Listing<'_>> {
        (0..self.records.len() as u32).map(|number| self.get(number))
    }
}

/// A string, and the number of one of its listings.
#[derive(Clone, Copy, Debug)]
pub struct KeyedListing {
    /// The first bytes of the string, which settle most comparisons.
    front: u64,
    start: u32,
    end: u32,
    /// The number of the word.
    pub word: u32,
}

impl KeyedListing {
    /// The string, given the `keys` of its [`TableBuilder`].
    pub fn key<'a>(&self, keys: &'a [u8]) -> &'a [u8] {
        &keys[self.start as usize..self.end as usize]
    }

    /// The order of a table: by string, then by word.
    pub fn compare(&self, other: &Self, keys: &[u8]) -> Ordering {
        let by_key = self.front.cmp(&other.front);
        let by_key = by_key.then_with(|| self.key(keys).cmp(other.key(keys)));
        by_key.then(self.word.cmp(&other.word))
    }
}

/// The content of a table.
#[derive(Default)]
pub struct TableBuilder {
    /// The rows.
    pub rows: Vec<KeyedListing>,
    /// Their strings.
    pub keys: Vec<u8>,
    /// Their words.
    pub words: ListingPool,
}

impl TableBuilder {
    /// Adds a row.
    pub fn push(&mut self, key: impl IntoIterator<Item = u8>, word: Listing<'_>) {
        let start = self.keys.len();
        self.keys.extend(key);
        let mut front = [0; 8];
        let key = &self.keys[start..self.keys.len().min(start + 8)];
        front[..key.len()].copy_from_slice(key);
        self.rows.push(KeyedListing {
            front: u64::from_be_bytes(front),
            start: start as u32,
            end: self.keys.len() as u32,
            word: self.words.number(word),
        });
    }

    /// Adds the rows of `other`.
    pub fn append(&mut self, other: &Self) {
        let numbers: Vec<u32> = other.words.iter().map(|w| self.words.number(w)).collect();
        let shift = self.keys.len() as u32;
        self.keys.extend_from_slice(&other.keys);
        self.rows.extend(other.rows.iter().map(|row| KeyedListing {
            start: row.start.wrapping_add(shift),
            end: row.end.wrapping_add(shift),
            word: numbers[row.word as usize],
            ..*row
        }));
    }

    /// Puts the rows in the order that [`TableBuilder::build`] needs.
    pub fn sort(&mut self) {
        self.rows.sort_unstable_by(|a, b| a.compare(b, &self.keys));
    }

    /// Each string of sorted rows, with its rows.
    pub fn by_key(&self) -> impl Iterator<Item = (&[u8], &[KeyedListing])> {
        let same = |a: &KeyedListing, b: &KeyedListing| {
            a.front == b.front && a.key(&self.keys) == b.key(&self.keys)
        };
        let groups = self.rows.chunk_by(same);
        groups.map(|rows| (rows[0].key(&self.keys), rows))
    }

    /// The table of the rows, which are sorted by string.
    ///
    /// # Errors
    ///
    /// Fails if an offset outgrows its 24 bits.
    pub fn build(&self) -> Result<TableBytes, TooLarge> {
        let mut numbers: HashMap<Vec<u32>, usize> = HashMap::default();
        let (mut uses, mut set_of_key, mut set) = (Vec::new(), Vec::new(), Vec::new());
        for (key, rows) in self.by_key() {
            set.clear();
            set.extend(rows.iter().map(|row| row.word));
            let number = numbers.get(&set).copied().unwrap_or_else(|| {
                numbers.insert(set.clone(), uses.len());
                uses.push(0_usize);
                uses.len() - 1
            });
            uses[number] += 1;
            set_of_key.push((key, number));
        }
        // The most used sets get the smallest numbers, which keeps them together in the cache.
        let mut ranked: Vec<_> = numbers.into_iter().collect();
        ranked.sort_unstable_by_key(|&(_, number)| (Reverse(uses[number]), number));
        let (mut rank, mut sets, mut records) = (vec![0; uses.len()], Vec::new(), Vec::new());
        for (words, number) in ranked {
            rank[number] = sets.len() as u32;
            let start = records.len();
            records.extend(words.iter().map(|&word| self.words.records[word as usize]));
            let summary = Summary::of(words.iter().map(|&word| self.words.get(word)));
            sets.push((start as u32) << 8 | u32::from(summary.0));
        }
        sets.push((records.len() as u32) << 8);
        let (tags, strings) = (&self.words.tags.items, &self.words.strings.items);
        if records.len().max(tags.len()).max(strings.len()) >= MAX_OFFSET {
            return Err(TooLarge);
        }
        let ranked_keys = set_of_key.into_iter().map(|(key, set)| (key, rank[set]));
        let tags = tags.iter().flat_map(|tag| tag.to_bits().to_le_bytes());
        Ok(TableBytes([
            transducer::build(ranked_keys)?,
            bytemuck::cast_slice(&sets).to_vec(),
            bytemuck::cast_slice(&records).to_vec(),
            tags.collect(),
            strings.clone(),
        ]))
    }
}

//! A hash table from 32-bit keys to bytes that is used in place.
//!
//! It holds the number of key bits that pick a bucket, where each bucket starts, and the entries
//! in the order of their keys. An entry is the low 24 bits of its key, and its value.

use std::ops::RangeInclusive;

use crate::memory::prefetch;

/// With fewer bits, a bucket and an entry would not give the whole key back.
const BUCKET_BITS: RangeInclusive<u32> = 8..=24;

/// A view of a stored table.
#[derive(Clone, Copy, Debug)]
pub struct ByteTable<'a> {
    shift: u32,
    starts: &'a [[u8; 4]],
    entries: &'a [[u8; 4]],
}

impl<'a> ByteTable<'a> {
    pub(super) fn new(bytes: &'a [u8]) -> Option<Self> {
        let (bits, rest) = bytes.as_chunks().0.split_first()?;
        let bits = Some(u32::from_le_bytes(*bits)).filter(|bits| BUCKET_BITS.contains(bits))?;
        let (starts, entries) = rest.split_at_checked((1 << bits) + 1)?;
        Some(Self {
            shift: 32 - bits,
            starts,
            entries,
        })
    }

    /// The bytes of a table with these entries, whose keys should be well mixed.
    pub fn build(mut entries: Vec<(u32, u8)>) -> Vec<u8> {
        entries.sort_unstable();
        entries.dedup_by_key(|entry| entry.0);
        let bits = (entries.len() / 2).max(1).ilog2();
        let bits = bits.clamp(*BUCKET_BITS.start(), *BUCKET_BITS.end());
        let start = |bucket| entries.partition_point(|e| e.0 >> (32 - bits) < bucket) as u32;
        let pack = |&(key, value): &(u32, u8)| key << 8 | u32::from(value);
        let words = [bits].into_iter().chain((0..=1 << bits).map(start));
        let words = words.chain(entries.iter().map(pack));
        words.flat_map(u32::to_le_bytes).collect()
    }

    #[inline]
    fn bucket(&self, bucket: usize) -> impl Iterator<Item = u32> + use<'a> {
        let [start, end] = [bucket, bucket + 1].map(|i| u32::from_le_bytes(self.starts[i]));
        let entries = self.entries.get(start as usize..end as usize);
        let entries = entries.unwrap_or_default();
        entries.iter().map(|&entry| u32::from_le_bytes(entry))
    }

    /// Starts to load what [`get`](Self::get) will read first.
    #[inline]
    pub fn expect(&self, key: u32) {
        prefetch(&self.starts[(key >> self.shift) as usize]);
    }

    /// Starts to load what it will read then.
    #[inline]
    pub fn expect_entries(&self, key: u32) {
        let start = u32::from_le_bytes(self.starts[(key >> self.shift) as usize]);
        self.entries
            .get(start as usize)
            .into_iter()
            .for_each(prefetch);
    }

    /// The value of `key`.
    #[inline]
    pub fn get(&self, key: u32) -> Option<u8> {
        let mut bucket = self.bucket((key >> self.shift) as usize);
        bucket
            .find(|entry| entry & !0xff == key << 8)
            .map(|entry| entry as u8)
    }

    /// Every key with its value.
    pub fn entries(self) -> impl Iterator<Item = (u32, u8)> {
        (0..self.starts.len() - 1).flat_map(move |bucket| {
            let high = (bucket as u32) << self.shift;
            self.bucket(bucket)
                .map(move |entry| (high | entry >> 8, entry as u8))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_back_what_it_was_built_from() {
        for size in [0, 1, 5000] {
            let key = |i: u32| i.wrapping_mul(0x9e37_79b1);
            let mut entries: Vec<_> = (0..size).map(|i| (key(i), i as u8)).collect();
            entries.sort_unstable();
            let bytes = ByteTable::build(entries.clone());
            let table = ByteTable::new(&bytes).unwrap();
            assert!(entries.iter().all(|&(k, v)| table.get(k) == Some(v)));
            assert_eq!(table.get(key(size)), None);
            assert_eq!(table.entries().collect::<Vec<_>>(), entries);
        }
    }
}

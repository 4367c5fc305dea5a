//! A hash table from a hash to a number, which all threads read and add to without a lock.

use std::sync::atomic::{AtomicIsize, AtomicU64, Ordering};

use memmap2::MmapRaw;

use super::{Full, prefetch};

/// A bucket holds its number plus one in this many bits, and the low bits of its hash above them.
/// The other bits of the hash pick the bucket. An empty bucket is zero.
const NUMBER_BITS: u32 = 28;
const NUMBER_MASK: u64 = (1 << NUMBER_BITS) - 1;

/// Open addressing with a fixed number of buckets, which is a power of two.
pub struct Index {
    map: MmapRaw,
    /// How many more entries may be added.
    room: AtomicIsize,
}

impl Index {
    /// A table for so many entries. At least a quarter of its buckets stay empty.
    pub fn new(entries: usize) -> Self {
        let buckets = (entries + entries / 3 + 1).next_power_of_two();
        Self {
            map: super::arena::map::<AtomicU64>(buckets).into(),
            room: AtomicIsize::new(entries as isize),
        }
    }

    /// Claims room for so many calls of [`insert`](Self::insert).
    pub fn reserve(&self, entries: usize) -> Result<(), Full> {
        let room = self.room.fetch_sub(entries as isize, Ordering::Relaxed);
        (room >= entries as isize).then_some(()).ok_or(Full)
    }

    #[inline]
    fn buckets(&self) -> &[AtomicU64] {
        // SAFETY: the mapping is aligned and starts as zeros, and is only ever used as atomics.
        unsafe { std::slice::from_raw_parts(self.map.as_ptr().cast(), self.map.len() / 8) }
    }

    /// Starts to load what [`find`](Self::find) will read.
    #[inline]
    pub fn expect(&self, hash: u64) {
        prefetch(bucket(self.buckets(), hash, 0));
    }

    /// The number that was added with this hash, or with one that agrees in some 50 bits.
    #[inline]
    pub fn find(&self, hash: u64) -> Option<u32> {
        find(hash, |tried| {
            bucket(self.buckets(), hash, tried).load(Ordering::Acquire)
        })
    }

    /// The buckets as they are now, for a [`FrozenIndex`].
    pub fn freeze(&self) -> Vec<u64> {
        let buckets = self.buckets().iter();
        buckets
            .map(|bucket| bucket.load(Ordering::Acquire))
            .collect()
    }

    /// Adds a number, unless the hash has one or the number is too large for a bucket.
    pub fn insert(&self, hash: u64, number: u32) {
        if u64::from(number) >= NUMBER_MASK {
            return;
        }
        let entry = hash << NUMBER_BITS | u64::from(number + 1);
        let take = |bucket: &AtomicU64| {
            let taken = bucket.compare_exchange(0, entry, Ordering::Release, Ordering::Relaxed);
            taken.is_ok() || taken.is_err_and(|held| held >> NUMBER_BITS == entry >> NUMBER_BITS)
        };
        (0..self.buckets().len()).any(|tried| take(bucket(self.buckets(), hash, tried)));
    }
}

/// The buckets of an [`Index`] that no longer changes.
#[derive(Clone, Copy)]
pub struct FrozenIndex(&'static [u64]);

impl FrozenIndex {
    pub const EMPTY: Self = Self(&[0]);

    pub fn new(buckets: &'static [u64]) -> Self {
        assert!(buckets.len().is_power_of_two());
        Self(buckets)
    }

    #[inline]
    pub fn expect(self, hash: u64) {
        prefetch(bucket(self.0, hash, 0));
    }

    #[inline]
    pub fn find(self, hash: u64) -> Option<u32> {
        find(hash, |tried| *bucket(self.0, hash, tried))
    }
}

/// The bucket that is tried for `hash` after so many others.
#[inline]
fn bucket<T>(buckets: &[T], hash: u64, tried: usize) -> &T {
    let at = (hash >> (u64::BITS - NUMBER_BITS)) as usize + tried;
    // SAFETY: both kinds of index have a power of two of buckets, so the mask keeps within them.
    unsafe { buckets.get_unchecked(at & (buckets.len() - 1)) }
}

#[inline]
fn find(hash: u64, bucket_after: impl Fn(usize) -> u64) -> Option<u32> {
    let mut tried = 0;
    loop {
        let bucket = bucket_after(tried);
        if bucket & !NUMBER_MASK == hash << NUMBER_BITS || bucket == 0 {
            return ((bucket & NUMBER_MASK) as u32).checked_sub(1);
        }
        tried += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn hashes_that_want_one_bucket_are_all_found() {
        let (index, last_bucket) = (Index::new(100), u64::MAX << 40);
        assert!(index.reserve(100).is_ok() && index.reserve(1).is_err());
        (0..100).for_each(|number| index.insert(last_bucket + u64::from(number), number));
        for number in 0..100 {
            assert_eq!(index.find(last_bucket + u64::from(number)), Some(number));
        }
        assert_eq!(index.find(last_bucket + 100), None);
    }
}

//! Values that are found by a hash, of which the first may be part of the program.
//!
//! A table starts from a [`Frozen`] one, which may be empty, and any thread may add to it. A value's
//! number says in its top bit which part it is in.

use bytemuck::NoUninit;

use super::append_only::{AppendOnly, Full};
use super::index::{FrozenIndex, Index};

/// The number of the first value of the second part.
const SECOND_PART: u32 = 1 << 31;
/// Each part of a frozen table starts at a multiple of this, after a line that has its length.
const LINE: usize = 64;

/// A table that no longer changes, used where it lies.
#[derive(Clone, Copy)]
pub struct Frozen<T: 'static> {
    pub values: &'static [T],
    pub index: FrozenIndex,
}

impl<T> Default for Frozen<T> {
    fn default() -> Self {
        Self {
            values: &[],
            index: FrozenIndex::EMPTY,
        }
    }
}

impl<T> Frozen<T> {
    /// Takes a table off the front of `bytes`.
    ///
    /// # Safety
    ///
    /// [`Table::freeze`] must have written them for this `T`, in this processor's byte order.
    pub unsafe fn read(bytes: &mut &'static [u8]) -> Self {
        let mut part = || {
            let (line, rest) = bytes.split_at(LINE);
            let len = bytemuck::pod_read_unaligned::<u64>(&line[..8]) as usize;
            *bytes = &rest[len.next_multiple_of(LINE)..];
            &rest[..len]
        };
        // SAFETY: the caller vouches that these are the bytes of some `T`.
        let (before, values, after) = unsafe { part().align_to() };
        assert!(before.is_empty() && after.is_empty());
        let index = FrozenIndex::new(bytemuck::cast_slice(part()));
        Self { values, index }
    }
}

/// A frozen table, and what has been added to it.
pub struct Table<T: 'static> {
    pub frozen: Frozen<T>,
    pub added: AppendOnly<T>,
    /// It numbers the added values from 0.
    pub index: Index,
}

impl<T: Copy> Table<T> {
    /// A table with room for so many more values, and for so many hashes that lead to them.
    pub fn new(frozen: Frozen<T>, values: usize, entries: usize) -> Self {
        Self {
            frozen,
            added: AppendOnly::new(values.min(SECOND_PART as usize)),
            index: Index::new(entries),
        }
    }

    /// The number of the first added value. Without frozen values it is 0, so that the numbers still
    /// hold when this table is frozen itself.
    #[inline]
    pub fn first_added(&self) -> u32 {
        if self.frozen.values.is_empty() {
            0
        } else {
            SECOND_PART
        }
    }

    /// Adds values, and for each entry its hash with its place among them. Returns where they start.
    pub fn append(
        &self,
        values: &[T],
        entries: impl IntoIterator<Item = (u64, u32), IntoIter: Clone>,
    ) -> Result<u32, Full> {
        let (first, entries) = (self.added.append(values)?, entries.into_iter());
        self.index.reserve(entries.clone().count())?;
        entries.for_each(|(hash, place)| self.index.insert(hash, first + place));
        Ok(self.first_added() + first)
    }

    /// Starts to load what [`find`](Self::find) will read.
    #[inline]
    pub fn expect(&self, hash: u64) {
        self.frozen.index.expect(hash);
        self.index.expect(hash);
    }

    /// The number of the value that has this hash.
    #[inline]
    pub fn find(&self, hash: u64) -> Option<u32> {
        let added = || Some(self.first_added() + self.index.find(hash)?);
        self.frozen.index.find(hash).or_else(added)
    }

    /// All values so far.
    #[inline]
    pub fn values(&self) -> Values<'_, T> {
        match self.frozen.values {
            [] => Values([self.added.as_slice(), &[]]),
            frozen => Values([frozen, self.added.as_slice()]),
        }
    }

    /// Appends the added values and their index, for [`Frozen::read`].
    pub fn freeze(&self, out: &mut Vec<u8>)
    where
        T: NoUninit,
    {
        let buckets = self.index.freeze();
        let values = bytemuck::cast_slice(self.added.as_slice());
        for part in [values, bytemuck::cast_slice::<_, u8>(&buckets)] {
            for piece in [&(part.len() as u64).to_ne_bytes()[..], part] {
                out.extend_from_slice(piece);
                out.resize(out.len().next_multiple_of(LINE), 0);
            }
        }
    }
}

/// A view of a table's values.
#[derive(Clone, Copy)]
pub struct Values<'a, T>([&'a [T]; 2]);

impl<'a, T> Values<'a, T> {
    /// The part that has the value with this number, and its place there.
    #[inline(always)]
    fn locate(&self, number: u32) -> (&'a [T], usize) {
        (
            self.0[(number / SECOND_PART) as usize],
            (number % SECOND_PART) as usize,
        )
    }

    #[inline(always)]
    pub fn get(&self, number: u32) -> &'a T {
        let (part, at) = self.locate(number);
        &part[at]
    }

    /// The value with this number, and at least those that were added together with it.
    #[inline(always)]
    pub fn from(&self, number: u32) -> &'a [T] {
        let (part, at) = self.locate(number);
        &part[at..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_found_in_both_parts() {
        let first = Table::new(Frozen::default(), 3, 2);
        assert_eq!(first.append(&[10u32, 11, 12], [(7, 0), (8, 2)]).unwrap(), 0);
        let mut bytes = Vec::new();
        first.freeze(&mut bytes);
        let aligned = Vec::from_iter(
            bytes
                .as_chunks()
                .0
                .iter()
                .map(|&word| u64::from_ne_bytes(word)),
        )
        .leak();
        // SAFETY: `freeze` has just written these bytes, for this type.
        let frozen = unsafe { Frozen::<u32>::read(&mut bytemuck::cast_slice(aligned)) };
        let table = Table::new(frozen, 2, 1);
        assert_eq!(table.append(&[13, 14], [(9, 1)]).unwrap(), SECOND_PART);
        assert!(table.append(&[15], []).is_err());
        let value = |hash| table.find(hash).map(|number| *table.values().get(number));
        assert_eq!(
            [6, 7, 8, 9].map(value),
            [None, Some(10), Some(12), Some(14)]
        );
        assert_eq!(table.values().from(1), [11, 12]);
    }
}

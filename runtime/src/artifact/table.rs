//! A transducer from strings to shared sets of words.

use fst::raw::Output;

use super::container::Bytes;
use super::word::{Record, Summary};
use super::{ArtifactError, Fst, TableBytes, Word};

/// The transducer's value is the number of a set.
pub(crate) struct Table {
    fst: Fst,
    /// For each set, the index of its first record times 256, plus its [`Summary`].
    sets: Bytes,
    records: Bytes,
    tags: Bytes,
    strings: Bytes,
}

/// The words that one string belongs to.
#[derive(Clone, Copy)]
pub(crate) struct Set<'a> {
    table: &'a Table,
    number: usize,
}

impl Table {
    pub fn new(parts: [Bytes; 5]) -> Result<Self, ArtifactError> {
        let [fst, sets, records, tags, strings] = parts;
        Ok(Self {
            fst: Fst::new(fst).or(Err(ArtifactError::Damaged))?,
            sets,
            records,
            tags,
            strings,
        })
    }

    pub fn from_bytes(bytes: TableBytes) -> Result<Self, ArtifactError> {
        Self::new(bytes.0.map(Bytes::from))
    }

    fn set(&self, value: u64) -> Set<'_> {
        let number = value as usize;
        Set {
            table: self,
            number,
        }
    }

    #[inline]
    pub fn get(&self, key: &str) -> Option<Set<'_>> {
        self.fst.get(key).map(|output| self.set(output.value()))
    }

    /// Calls `each` with the length and the set of every key that `bytes` begin with.
    #[inline]
    pub fn walk<'a>(
        &'a self,
        bytes: impl Iterator<Item = u8>,
        mut each: impl FnMut(usize, Set<'a>),
    ) {
        let (mut node, mut output) = (self.fst.root(), Output::zero());
        for (index, byte) in bytes.enumerate() {
            let Some(found) = node.find_input(byte) else {
                return;
            };
            let transition = node.transition(found);
            output = output.cat(transition.out);
            node = self.fst.node(transition.addr);
            if node.is_final() {
                each(index + 1, self.set(output.cat(node.final_output()).value()));
            }
        }
    }

    /// Every key with its set, in order.
    pub fn iter(&self) -> impl Iterator<Item = (String, Set<'_>)> {
        let mut stream = self.fst.stream();
        std::iter::from_fn(move || {
            let (key, output) = fst::Streamer::next(&mut stream)?;
            Some((
                String::from_utf8_lossy(key).into_owned(),
                self.set(output.value()),
            ))
        })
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
            record.word(table.tags.as_ref().as_chunks().0, table.strings.as_ref())
        })
    }
}

impl Record {
    #[inline]
    pub(super) fn word<'a>(&self, tags: &'a [[u8; 4]], strings: &'a [u8]) -> Word<'a> {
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

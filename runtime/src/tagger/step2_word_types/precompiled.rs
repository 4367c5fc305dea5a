//! The commonest word types, prepared when the program is built.
//!
//! Every text has *und* and *Jahr*, so no run should have to analyse them. The build fills a cache
//! with the model's common words, the commonest first, and its tables become part of the program.

use foldhash::fast::SeedableRandomState;

use super::cache::{Cache, Capacity, FrozenTables};
use super::preparation::{LexiconAndModel, NewTypes};
use super::record::Form;
use crate::lexicon::Lexicon;
use crate::memory::{Frozen, Full};
use crate::tagger::model::Model;

/// Words are taken until one of these is reached. Each is just below a limit at which its index doubles.
const CAPACITY: Capacity = Capacity {
    types: 47 << 10,
    profiles: 23 << 10,
    sets: 11 << 10,
};
/// The checksums of the model and of the artifact stand in a cache line of their own.
const HEADER: usize = 64;

/// Word types that were prepared ahead of time, for one model and one artifact.
#[derive(Clone, Copy)]
pub struct Precompiled {
    checksums: [u32; 2],
    tables: FrozenTables,
}

impl Precompiled {
    /// Uses the bytes that [`Tagger::precompile`](crate::tagger::Tagger::precompile) gave.
    ///
    /// # Safety
    ///
    /// The same source code must have written them, on a processor with the same byte order. They are
    /// not checked, so that starting reads hardly any of them.
    ///
    /// # Panics
    ///
    /// If they do not start at a multiple of 64 bytes.
    pub unsafe fn from_static(bytes: &'static [u8]) -> Self {
        Self {
            checksums: bytemuck::pod_read_unaligned(&bytes[..size_of::<[u32; 2]>()]),
            // SAFETY: the caller vouches for the bytes.
            tables: unsafe { FrozenTables::read(&bytes[HEADER..]) },
        }
    }

    /// The tables that hold for this lexicon and model. Profiles and sets depend on the model alone.
    pub(crate) fn tables_for(&self, lexicon: &Lexicon, model: &Model) -> FrozenTables {
        if self.checksums[0] != model.checksum() {
            FrozenTables::default()
        } else if self.checksums[1] != lexicon.artifact().checksum() || lexicon.user.is_some() {
            FrozenTables {
                records: Frozen::default(),
                ..self.tables
            }
        } else {
            self.tables
        }
    }

    pub(crate) fn write(data: &LexiconAndModel<'_>, model: &Model) -> Vec<u8> {
        let cache = Cache::new(&FrozenTables::default(), CAPACITY);
        let (words, mut new_types) = (Vec::from_iter(model.common_words()), NewTypes::default());
        let add = |words: &[&str]| -> Result<(), Full> {
            new_types.clear();
            for word in words {
                let hash = Form::new(word, 0..word.len()).hash(&SeedableRandomState::fixed());
                new_types.add(data, &cache, word, hash, None)?;
            }
            new_types.store(data, &cache).map(drop)
        };
        // A table that is full ends the list, and leaves the others sound.
        let (Ok(()) | Err(Full)) = words.chunks(NewTypes::BATCH).try_for_each(add);
        let checksums = [model.checksum(), data.lexicon.artifact().checksum()];
        let mut bytes = bytemuck::bytes_of(&checksums).to_vec();
        bytes.resize(HEADER, 0);
        cache.freeze(&mut bytes);
        bytes
    }
}

//! The network's section of a model, used in place.
//!
//! In order, little-endian: the three layers; for each bucket of feature keys its first row
//! (`u16`), and then the number of rows; the keys in ascending order (`u32`); their embeddings.

pub use super::layer::Layer;
use super::{EMBEDDING, SCORE_SLOTS, TOKEN_SLOTS, TYPE_SLOTS, WIDTH};

/// The embedding of one feature.
pub type Embedding = [i8; EMBEDDING];

const BUCKET_BITS: u32 = 15;
const BUCKETS: usize = 1 << BUCKET_BITS;
/// The most features that a model can know.
pub const MAX_FEATURES: usize = u16::MAX as usize;

fn bucket(key: u32) -> usize {
    (key >> (u32::BITS - BUCKET_BITS)) as usize
}

/// A view of stored weights.
#[derive(Clone, Copy)]
pub struct Weights<'a> {
    /// From a word type's embedding to its slots.
    pub types: Layer<'a, EMBEDDING, TYPE_SLOTS>,
    /// From a token's first hidden vector to its slots.
    pub tokens: Layer<'a, WIDTH, TOKEN_SLOTS>,
    /// From a token's second hidden vector to its scores.
    pub scores: Layer<'a, WIDTH, SCORE_SLOTS>,
    starts: &'a [[u8; 2]],
    keys: &'a [[u8; 4]],
    embeddings: &'a [Embedding],
}

impl<'a> Weights<'a> {
    /// Views a section, if it has the right size.
    pub fn read(mut bytes: &'a [u8]) -> Option<Self> {
        let types = Layer::read(&mut bytes)?;
        let tokens = Layer::read(&mut bytes)?;
        let scores = Layer::read(&mut bytes)?;
        let starts = bytes.split_off(..2 * (BUCKETS + 1))?.as_chunks().0;
        let rows = usize::from(u16::from_le_bytes(starts[BUCKETS]));
        let keys = bytes.split_off(..4 * rows)?.as_chunks().0;
        (bytes.len() == rows * EMBEDDING).then(|| Self {
            types,
            tokens,
            scores,
            starts,
            keys,
            embeddings: bytemuck::cast_slice(bytes),
        })
    }

    /// Appends what follows the layers. `features` has at most [`MAX_FEATURES`] distinct keys.
    pub fn write_embeddings(mut features: Vec<(u32, Embedding)>, out: &mut Vec<u8>) {
        features.sort_unstable_by_key(|&(key, _)| key);
        for index in 0..=BUCKETS {
            let start = features.partition_point(|&(key, _)| bucket(key) < index);
            out.extend((start as u16).to_le_bytes());
        }
        out.extend(features.iter().flat_map(|(key, _)| key.to_le_bytes()));
        out.extend(
            features
                .iter()
                .flat_map(|(_, row)| row.map(|value| value as u8)),
        );
    }

    /// Every feature that the model knows.
    pub fn features(&self) -> impl ExactSizeIterator<Item = (u32, &'a Embedding)> + use<'a> {
        self.keys
            .iter()
            .map(|&key| u32::from_le_bytes(key))
            .zip(self.embeddings)
    }

    /// The embedding of a feature, if the model knows it.
    #[inline(always)]
    pub fn embedding(&self, key: u32) -> Option<&'a Embedding> {
        let start = |index: usize| usize::from(u16::from_le_bytes(self.starts[index]));
        let rows = start(bucket(key))..start(bucket(key) + 1);
        let keys = self.keys.get(rows.clone())?;
        let offset = keys.iter().position(|&found| found == key.to_le_bytes())?;
        self.embeddings.get(rows.start + offset)
    }
}

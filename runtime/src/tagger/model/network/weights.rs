//! The network's section of a model, used in place.
//!
//! In order, little-endian: the priors and the weights of letters, which version 1 lacks; the three
//! layers; the pilots of the feature index (`u16`); an embedding for each row; the key of each row
//! (`u32`). An unused row is all zero.

use super::feature_index::{self, PILOTS};
pub use super::layer::{Layer, RUN_LIMIT, runs};
use super::likeness::{LetterWeights, RUNS};
use super::priors::{CUES, Priors};
use super::{
    EMBEDDING, SCORE_SLOTS, TOKEN_INPUTS, TOKEN_SLOTS, TYPE_SLOTS, WIDE_TOKEN_SLOTS,
    WIDE_TYPE_SLOTS, WIDTH,
};
use crate::memory::prefetch;

/// The format version of a model, which is also that of its network.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    /// The network sees the spelling of every word, and has no priors.
    One = 1,
    /// The network sees little of a rare word but its readings, each candidate has a prior, and the
    /// states are narrow.
    Two = 2,
}

impl Version {
    /// The version of a model that is trained from scratch.
    pub const LATEST: Self = Self::Two;
}

/// The embedding of one feature.
pub type Embedding = [i8; EMBEDDING];

/// The most features that a model can know.
pub const MAX_FEATURES: usize = 4 * PILOTS;

/// A feature, and the one row that may hold its embedding.
#[derive(Clone, Copy)]
pub struct FeatureRow {
    key: u32,
    index: u32,
}

/// The first two layers, in the shape of each version. The first leads from a profile's embedding to
/// its slots, and the second from a token's first hidden vector to its slots.
#[derive(Clone, Copy)]
pub enum MixingLayers<'a> {
    /// Those of version 1.
    Wide(Layer<'a, WIDE_TYPE_SLOTS>, Layer<'a, WIDE_TOKEN_SLOTS>),
    /// Those of version 2.
    Narrow(Layer<'a, TYPE_SLOTS>, Layer<'a, TOKEN_SLOTS>),
}

/// A view of stored weights.
#[derive(Clone, Copy)]
pub struct Weights<'a> {
    /// The format version.
    pub version: Version,
    /// The weight of each cue of a candidate.
    pub priors: &'a Priors,
    /// What the runs of letters say about a word being a name.
    pub letters: &'a LetterWeights,
    /// The layers whose slots are mixed.
    pub mixing: MixingLayers<'a>,
    /// From a token's second hidden vector to its scores.
    pub scores: Layer<'a, SCORE_SLOTS>,
    pilots: &'a [[u8; 2]; PILOTS],
    keys: &'a [[u8; 4]],
    embeddings: &'a [Embedding],
}

impl<'a> Weights<'a> {
    /// Views a section, if it has the right size.
    pub fn read(mut bytes: &'a [u8], version: Version) -> Option<Self> {
        let (priors, letters) = match version {
            Version::One => (&[0; CUES], &[[0; 2]; RUNS]),
            Version::Two => (
                bytemuck::from_bytes(bytes.split_off(..CUES)?),
                bytemuck::from_bytes(bytes.split_off(..size_of::<LetterWeights>())?),
            ),
        };
        let mixing = match version {
            Version::One => MixingLayers::Wide(
                Layer::read(&mut bytes, 0..WIDTH, false)?,
                Layer::read(&mut bytes, 0..WIDTH, false)?,
            ),
            Version::Two => MixingLayers::Narrow(
                Layer::read(&mut bytes, 0..WIDTH, false)?,
                Layer::read(&mut bytes, TOKEN_INPUTS, true)?,
            ),
        };
        let scores = Layer::read(&mut bytes, 0..WIDTH, version != Version::One)?;
        let pilots = bytes.split_off(..2 * PILOTS)?.as_chunks().0.first_chunk()?;
        let rows = bytes.len() / (EMBEDDING + 4);
        let embeddings = bytemuck::cast_slice(bytes.split_off(..rows * EMBEDDING)?);
        let keys = bytes.as_chunks().0;
        (rows > 0 && bytes.len() == 4 * rows).then_some(Self {
            version,
            priors,
            letters,
            mixing,
            scores,
            pilots,
            keys,
            embeddings,
        })
    }

    /// The number of slots that a profile has.
    pub fn profile_slots(&self) -> usize {
        match self.mixing {
            MixingLayers::Wide(..) => WIDE_TYPE_SLOTS,
            MixingLayers::Narrow(..) => TYPE_SLOTS,
        }
    }

    /// Whether the layers keep to the limits of their version. This reads them through.
    pub fn is_sound(&self) -> bool {
        match self.mixing {
            MixingLayers::Wide(..) => true,
            MixingLayers::Narrow(_, tokens) => tokens.is_sound() && self.scores.is_sound(),
        }
    }

    /// Appends what follows the layers. `features` has at most [`MAX_FEATURES`] distinct keys.
    pub fn write_embeddings(features: &[(u32, Embedding)], out: &mut Vec<u8>) {
        let keys: Vec<u32> = features.iter().map(|&(key, _)| key).collect();
        let (pilots, len) = feature_index::build(&keys);
        let mut rows = vec![(0, [0; EMBEDDING]); len];
        for &feature in features {
            rows[feature_index::row(feature.0, |bucket| pilots[bucket], len)] = feature;
        }
        out.extend(pilots.iter().flat_map(|pilot| pilot.to_le_bytes()));
        out.extend(rows.iter().flat_map(|(_, row)| row.map(i8::cast_unsigned)));
        out.extend(rows.iter().flat_map(|(key, _)| key.to_le_bytes()));
    }

    /// The key of every feature that the model knows.
    pub fn features(&self) -> impl Iterator<Item = u32> + use<'a> {
        let weights = *self;
        let keys = self.keys.iter().copied().map(u32::from_le_bytes).zip(0..);
        keys.filter(move |&(key, index)| key != 0 && weights.locate(key).index == index)
            .map(|(key, _)| key)
    }

    /// Finds a feature's row, and starts to load its key.
    #[inline]
    pub fn locate(&self, key: u32) -> FeatureRow {
        let pilot = |bucket: usize| u16::from_le_bytes(self.pilots[bucket]);
        let index = feature_index::row(key, pilot, self.keys.len());
        prefetch(&self.keys[index]);
        FeatureRow {
            key,
            index: index as u32,
        }
    }

    /// Starts to load the embedding in a row.
    #[inline]
    pub fn expect(&self, row: FeatureRow) {
        prefetch(&self.embeddings[row.index as usize]);
    }

    /// Whether the model knows the feature.
    #[inline(always)]
    pub fn knows(&self, row: FeatureRow) -> bool {
        u32::from_le_bytes(self.keys[row.index as usize]) == row.key
    }

    /// The key of a feature, or zero if the model does not know it.
    #[inline(always)]
    pub fn known_key(&self, row: FeatureRow) -> u32 {
        std::hint::select_unpredictable(self.knows(row), row.key, 0)
    }

    /// The embedding of a feature. It is zero for one that the model does not know.
    #[inline(always)]
    pub fn row(&self, row: FeatureRow) -> &'a Embedding {
        let embedding = &self.embeddings[row.index as usize];
        std::hint::select_unpredictable(self.knows(row), embedding, &[0; EMBEDDING])
    }
}

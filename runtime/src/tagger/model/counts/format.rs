//! The bytes of the counts: magic, version, seven section lengths, and the sections.
//!
//! All numbers are little-endian.

use crate::artifact::unpack;

const MAGIC: [u8; 4] = *b"VFCO";
const VERSION: u32 = 1;

/// The most symbols that counts can have, the sentence boundary included.
pub const MAX_SYMBOLS: usize = 1 << SYMBOL_BITS;
pub(crate) const SYMBOL_BITS: u32 = 10;

/// The most symbols in the stored tag sequence.
pub const MAX_SEQUENCE: usize = 1 << 22;

/// The step of a stored logarithm of a probability.
const STEP: f32 = 0.08;

/// The factor that spreads trigrams over the keys, and the one that undoes it.
const MIXER: u32 = 0x9e37_79b1;
const UNMIXER: u32 = 0x0e8b_2f51;
const _: () = assert!(MIXER.wrapping_mul(UNMIXER) == 1);

/// Why bytes are no counts.
#[derive(Debug, thiserror::Error, PartialEq, Eq)]
pub enum CountsError {
    /// The bytes are cut short, or of another kind.
    #[error("the model's tag counts are damaged")]
    Damaged,
    /// Another release wrote them.
    #[error("the model's tag counts have format version {0}, not {VERSION}; train it again")]
    Version(u32),
}

/// The sections of the counts.
#[derive(Clone, Copy, Debug)]
pub struct Sections<'a> {
    /// The bits of each counted tag, sorted. The first is symbol 1.
    pub alphabet: &'a [u8],
    /// For each symbol, its probability.
    pub unigrams: &'a [u8],
    /// For each pair of symbols, the probability of the second after the first, and the share
    /// that the trigrams which start with the pair leave to the bigrams (0 if it starts none).
    pub pairs: &'a [u8],
    /// A table of trigram probabilities.
    pub trigrams: &'a [u8],
    /// A table of how often a word had a tag.
    pub words: &'a [u8],
    /// A table of the weights that score the readings of a rare word.
    pub priors: &'a [u8],
    /// The symbols of the training text, with a boundary after each sentence, packed with zstd.
    pub sequence: &'a [u8],
}

impl<'a> Sections<'a> {
    pub(super) fn read(bytes: &'a [u8]) -> Result<Self, CountsError> {
        let words = bytes.as_chunks::<4>().0;
        let Some([MAGIC, version, lengths @ ..]) = words.first_chunk::<9>().copied() else {
            return Err(CountsError::Damaged);
        };
        if version != VERSION.to_le_bytes() {
            return Err(CountsError::Version(u32::from_le_bytes(version)));
        }
        let mut rest = &bytes[36..];
        let mut parts = [&[][..]; 7];
        for (part, length) in parts.iter_mut().zip(lengths) {
            let split = rest.split_at_checked(u32::from_le_bytes(length) as usize);
            (*part, rest) = split.ok_or(CountsError::Damaged)?;
        }
        let [alphabet, unigrams, pairs, trigrams, words, priors, sequence] = parts;
        let symbols = alphabet.len() / 4 + 1;
        if symbols > MAX_SYMBOLS || unigrams.len() != symbols || pairs.len() != 2 * symbols.pow(2) {
            return Err(CountsError::Damaged);
        }
        Ok(Self {
            alphabet,
            unigrams,
            pairs,
            trigrams,
            words,
            priors,
            sequence,
        })
    }

    /// The bytes that [`Counts::new`](super::Counts::new) opens.
    pub fn to_bytes(self) -> Vec<u8> {
        let parts = [
            self.alphabet,
            self.unigrams,
            self.pairs,
            self.trigrams,
            self.words,
            self.priors,
            self.sequence,
        ];
        let mut bytes = [MAGIC, VERSION.to_le_bytes()].concat();
        bytes.extend(parts.iter().flat_map(|p| (p.len() as u32).to_le_bytes()));
        bytes.extend(parts.concat());
        bytes
    }

    /// Unpacks the tag sequence. A damaged one is empty.
    pub fn symbols(self) -> Vec<u16> {
        let bytes = unpack(self.sequence, 2 * MAX_SEQUENCE).unwrap_or_default();
        let symbol = |&pair| u16::from_le_bytes(pair) % MAX_SYMBOLS as u16;
        bytes.as_chunks().0.iter().map(symbol).collect()
    }
}

/// The key of a trigram. No two have the same.
#[inline]
pub fn trigram_key(symbols: [u16; 3]) -> u32 {
    let [a, b, c] = symbols.map(u32::from);
    (a << (2 * SYMBOL_BITS) | b << SYMBOL_BITS | c).wrapping_mul(MIXER)
}

/// The trigram that has this key.
pub(super) fn trigram_of(key: u32) -> [u16; 3] {
    let symbols = key.wrapping_mul(UNMIXER);
    [2, 1, 0].map(|place| (symbols >> (place * SYMBOL_BITS)) as u16 % MAX_SYMBOLS as u16)
}

#[inline]
pub(super) fn log_probability(stored: u8) -> f32 {
    f32::from(stored) * -STEP
}

/// A probability as it is stored.
pub fn store_probability(probability: f32) -> u8 {
    (probability.ln() / -STEP).round() as u8
}

/// The count that a stored byte stands for.
pub fn count(stored: u8) -> f32 {
    (f32::from(stored) / 16.0).exp() - 1.0
}

/// A count as it is stored, to within a few per cent.
pub fn store_count(count: f32) -> u8 {
    (count.ln_1p() * 16.0).round() as u8
}

pub(super) fn weight(stored: u8) -> f32 {
    f32::from(stored as i8) / 16.0
}

/// A weight of the prior as it is stored.
pub fn store_weight(weight: f32) -> u8 {
    (weight * 16.0).round() as i8 as u8
}

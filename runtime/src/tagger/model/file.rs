//! The model file.
//!
//! A 64-byte header holds, little-endian: the magic, the format version, a CRC-32 of all that
//! follows it, and the lengths of the four sections. These follow in order, each padded to 64
//! bytes: the network, the counts, notes, and the common words, one a line. The last is empty in
//! version 1.

use std::borrow::Cow;
use std::fmt;
use std::io::{self, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::counts::Counts;
use super::network::{Version, Weights};
use crate::memory::Arena;

const LATEST: u32 = Version::LATEST as u32;
const ALIGNMENT: usize = 64;
const CHECKED_FROM: usize = 16;

/// Why some bytes are no model.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ModelFault {
    /// The file cannot be read.
    #[error("{0}")]
    Unreadable(io::Error),
    /// The file is something else.
    #[error("not a Vollform model; `vollform train` writes one")]
    Foreign,
    /// A later release wrote the file.
    #[error(
        "the model has format version {0}, and this program reads up to {LATEST}; update Vollform"
    )]
    Newer(u32),
    /// The file is cut short or changed.
    #[error("the model is truncated or damaged; copy it again, or train it again")]
    Damaged,
}

/// A model file that cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{}: {fault}", path.display())]
pub struct ModelError {
    /// The file.
    pub path: PathBuf,
    /// What is wrong with it.
    pub fault: ModelFault,
}

#[derive(Clone)]
enum ModelBytes {
    Static(&'static [u8]),
    Owned(Arc<Arena<u8>>),
}

/// A trained tagger model. Clones share their memory.
#[derive(Clone)]
pub struct Model {
    bytes: ModelBytes,
    version: Version,
    sections: [Range<usize>; 4],
}

impl Model {
    /// The first bytes of every model.
    pub const MAGIC: &'static [u8; 8] = b"VOLLMODL";

    /// Reads and verifies a model file.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or is no sound model of a known version.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ModelError> {
        let read = || {
            let mut file = std::fs::File::open(&path)?;
            let mut bytes = Vec::new();
            // A corpus given by mistake is not read to its end.
            file.by_ref()
                .take(Self::MAGIC.len() as u64)
                .read_to_end(&mut bytes)?;
            if bytes == Self::MAGIC {
                file.read_to_end(&mut bytes)?;
            }
            Ok(bytes)
        };
        let model = read()
            .map_err(ModelFault::Unreadable)
            .and_then(Self::from_bytes);
        model.map_err(|fault| ModelError {
            path: path.as_ref().into(),
            fault,
        })
    }

    /// Verifies the bytes of a model.
    ///
    /// # Errors
    ///
    /// Fails if they are no sound model of a known version.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, ModelFault> {
        // Vector loads are fastest from cache lines.
        let mut aligned = Arena::new(bytes.len());
        aligned.copy_from_slice(&bytes);
        let model = Self::new(ModelBytes::Owned(Arc::new(aligned)))?;
        let bytes = model.as_bytes();
        if word(bytes, 3)? != crc32fast::hash(&bytes[CHECKED_FROM..]) || !model.weights().is_sound()
        {
            return Err(ModelFault::Damaged);
        }
        Ok(model)
    }

    /// Uses a model that is part of the program, without reading it through for its checksum.
    ///
    /// # Errors
    ///
    /// Fails if the header or the size of a section is wrong.
    pub fn from_static(bytes: &'static [u8]) -> Result<Self, ModelFault> {
        Self::new(ModelBytes::Static(bytes))
    }

    fn new(bytes: ModelBytes) -> Result<Self, ModelFault> {
        let mut model = Self {
            bytes,
            version: Version::LATEST,
            sections: Default::default(),
        };
        let bytes = model.as_bytes();
        if !bytes.starts_with(Self::MAGIC) {
            return Err(ModelFault::Foreign);
        }
        let version = match word(bytes, 2)? {
            1 => Version::One,
            2 => Version::Two,
            0 => return Err(ModelFault::Damaged),
            newer => return Err(ModelFault::Newer(newer)),
        };
        let mut sections: [Range<usize>; 4] = Default::default();
        let mut start = ALIGNMENT;
        for (index, section) in sections.iter_mut().enumerate() {
            let rest = bytes.get(start..).ok_or(ModelFault::Damaged)?;
            let stored = rest
                .get(..word(bytes, 4 + index)? as usize)
                .ok_or(ModelFault::Damaged)?;
            *section = start..start + stored.len();
            start = section.end.next_multiple_of(ALIGNMENT);
        }
        let [network, counts, ..] = sections.clone().map(|section| &bytes[section]);
        if start != bytes.len()
            || Weights::read(network, version).is_none()
            || Counts::new(counts).is_err()
        {
            return Err(ModelFault::Damaged);
        }
        (model.version, model.sections) = (version, sections);
        Ok(model)
    }

    /// The bytes of a model with these sections.
    pub fn assemble(
        version: Version,
        network: &[u8],
        counts: &[u8],
        notes: &str,
        common_words: &[&str],
    ) -> Vec<u8> {
        let words = common_words.join("\n");
        let sections = [network, counts, notes.as_bytes(), words.as_bytes()];
        let mut bytes = Self::MAGIC.to_vec();
        bytes.extend((version as u32).to_le_bytes());
        bytes.resize(CHECKED_FROM, 0);
        bytes.extend(
            sections
                .iter()
                .flat_map(|section| (section.len() as u32).to_le_bytes()),
        );
        bytes.resize(ALIGNMENT, 0);
        for section in sections {
            bytes.extend(section);
            bytes.resize(bytes.len().next_multiple_of(ALIGNMENT), 0);
        }
        let checksum = crc32fast::hash(&bytes[CHECKED_FROM..]);
        bytes[CHECKED_FROM - 4..CHECKED_FROM].copy_from_slice(&checksum.to_le_bytes());
        bytes
    }

    /// The format version.
    pub fn version(&self) -> Version {
        self.version
    }

    /// The CRC-32 that the header states.
    pub fn checksum(&self) -> u32 {
        word(self.as_bytes(), 3).expect("checked when the model was opened")
    }

    /// The commonest forms of the training text, in that order. They only serve to be precompiled.
    pub fn common_words(&self) -> impl Iterator<Item = &str> {
        std::str::from_utf8(self.section(3))
            .unwrap_or_default()
            .lines()
    }

    /// The whole file.
    pub fn as_bytes(&self) -> &[u8] {
        match &self.bytes {
            ModelBytes::Static(bytes) => bytes,
            ModelBytes::Owned(bytes) => bytes,
        }
    }

    fn section(&self, index: usize) -> &[u8] {
        &self.as_bytes()[self.sections[index].clone()]
    }

    /// The network of the default algorithm.
    pub fn weights(&self) -> Weights<'_> {
        Weights::read(self.section(0), self.version).expect("checked when the model was opened")
    }

    /// The tag and word counts.
    pub fn counts(&self) -> Counts<'_> {
        Counts::new(self.section(1)).expect("checked when the model was opened")
    }

    /// What the trainer noted about the training text.
    pub fn notes(&self) -> Cow<'_, str> {
        String::from_utf8_lossy(self.section(2))
    }

    /// The format version, sizes and notes, one to a line.
    pub fn summary(&self) -> impl fmt::Display {
        let [network, counts, ..] = self.sections.each_ref().map(Range::len);
        format!(
            "model format version: {}\nsize: {} bytes\nnetwork: {network} bytes, {} features\ncounts: {counts} bytes\n{}",
            self.version as u32,
            self.as_bytes().len(),
            self.weights().features().count(),
            self.notes().trim_end(),
        )
    }
}

/// The 32-bit number at this index of the header.
fn word(bytes: &[u8], index: usize) -> Result<u32, ModelFault> {
    let word = bytes.as_chunks().0.get(index).ok_or(ModelFault::Damaged)?;
    Ok(u32::from_le_bytes(*word))
}

//! The layout of an artifact file: magic, version, checksum, section table, sections.
//!
//! All numbers are little-endian. The table gives the start and the end of seven sections, and then
//! of five parts for each of the three tables.

use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;
use std::{fs, io};

/// The first bytes of every lexicon artifact.
pub const MAGIC: &[u8; 8] = b"VOLLFORM";

/// The format version that this program reads and writes.
pub const VERSION: u32 = 1;

/// The checksum covers all that follows it.
const CHECKED_FROM: usize = 16;
const SECTIONS: usize = 7 + 3 * 5;
const HEADER: usize = CHECKED_FROM + 8 * SECTIONS;

const _: () = assert!(
    cfg!(target_endian = "little"),
    "artifacts are read in place"
);

/// Why a file is no usable artifact.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ArtifactError {
    /// The file cannot be read.
    #[error("{0}")]
    Io(io::Error),
    /// The file is something else.
    #[error("not a lexicon artifact; `vollform build` makes one")]
    Foreign,
    /// The file is a tagger model.
    #[error("this is a tagger model, not a lexicon artifact")]
    Model,
    /// The file is of another format version.
    #[error(
        "artifact format {0}, but this program reads format {VERSION}; rebuild the artifact or update Vollform"
    )]
    Version(u32),
    /// The file ends early.
    #[error("the artifact is truncated; copy or build it again")]
    Truncated,
    /// The checksum or the content is wrong.
    #[error("the artifact is damaged; copy or build it again")]
    Damaged,
}

/// The lexicon is beyond what the format can address.
#[derive(Clone, Copy, Debug, thiserror::Error)]
#[error("the lexicon is too large for the artifact format")]
pub struct TooLarge;

/// The five sections of a table.
pub struct TableBytes(pub(super) [Vec<u8>; 5]);

/// A set of strings whose bytes live as long as the artifact that they are part of.
pub(crate) type Fst = fst::raw::Fst<Bytes>;

/// The three tables from strings to their listings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableKind {
    /// Full forms and first parts.
    Forms,
    /// Suffixes and frequent heads, spelt backwards.
    Heads,
    /// The guesser's endings, spelt backwards.
    Endings,
}

/// The sections before the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// Counts, as lines of name and number.
    Counts,
    /// Sources and licences.
    Credits,
    /// The inflection types, as text.
    Types,
    /// Other spellings, as text.
    Spellings,
    /// The word lists.
    Lists,
    /// The root index.
    Roots,
    /// All source files, compressed.
    Source,
}

/// A shared piece of mapped, built-in or owned memory.
#[derive(Clone)]
pub(crate) struct Bytes {
    slice: &'static [u8],
    _owner: Option<Arc<dyn AsRef<[u8]> + Send + Sync>>,
}

impl Bytes {
    fn owned(owner: Arc<dyn AsRef<[u8]> + Send + Sync>) -> Self {
        // SAFETY: the owner is a mapping or a vector that nothing changes. Its memory stays in
        // place while the `Arc` beside the slice lives, and the slice is lent no longer than that.
        let slice = unsafe { &*std::ptr::from_ref((*owner).as_ref()) };
        let _owner = Some(owner);
        Self { slice, _owner }
    }

    fn part(&self, range: Range<usize>) -> Self {
        Self {
            slice: &self.slice[range],
            _owner: self._owner.clone(),
        }
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(bytes: Vec<u8>) -> Self {
        Self::owned(Arc::new(bytes))
    }
}

impl AsRef<[u8]> for Bytes {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.slice
    }
}

/// An artifact whose section table is sound.
pub struct Artifact(Bytes);

impl Artifact {
    /// Maps a file and verifies its checksum.
    ///
    /// The file must stay as it is while it is mapped. If another program truncates it, the system
    /// ends this one with SIGBUS. [`from_bytes`](Self::from_bytes) has no such risk.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or is no sound artifact of a known version.
    pub fn open(path: &Path) -> Result<Self, ArtifactError> {
        let file = fs::File::open(path).map_err(ArtifactError::Io)?;
        if !file.metadata().map_err(ArtifactError::Io)?.is_file() {
            return Self::from_bytes(fs::read(path).map_err(ArtifactError::Io)?);
        }
        // SAFETY: the map is only read, and `vollform build` replaces an artifact by renaming, which
        // leaves a mapped file as it is. Against other programs, callers are warned above.
        let map = unsafe { memmap2::Mmap::map(&file) }.map_err(ArtifactError::Io)?;
        Self::new(Bytes::owned(Arc::new(map)))?.verified()
    }

    /// Takes an artifact in memory and verifies its checksum.
    ///
    /// # Errors
    ///
    /// Fails if the bytes are no sound artifact of a known version.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, ArtifactError> {
        Self::new(bytes.into())?.verified()
    }

    /// Takes an artifact that is part of the program, without reading it through.
    ///
    /// # Errors
    ///
    /// Fails if the header or the section table is not sound.
    pub fn from_static(slice: &'static [u8]) -> Result<Self, ArtifactError> {
        let _owner = None;
        Self::new(Bytes { slice, _owner })
    }

    fn new(bytes: Bytes) -> Result<Self, ArtifactError> {
        let this = Self(bytes);
        let bytes = this.bytes();
        if bytes.starts_with(b"VOLLMODL") {
            return Err(ArtifactError::Model);
        } else if !bytes.starts_with(MAGIC) {
            return Err(ArtifactError::Foreign);
        } else if bytes.len() >= CHECKED_FROM && this.number(8) != VERSION {
            return Err(ArtifactError::Version(this.number(8)));
        } else if bytes.len() < HEADER || this.range(SECTIONS - 1).end > bytes.len() {
            return Err(ArtifactError::Truncated);
        } else if (0..SECTIONS).any(|index| bytes.get(this.range(index)).is_none()) {
            return Err(ArtifactError::Damaged);
        }
        Ok(this)
    }

    fn verified(self) -> Result<Self, ArtifactError> {
        self.verify().map(|()| self)
    }

    /// Compares the checksum with the content.
    ///
    /// # Errors
    ///
    /// Fails if they differ.
    pub fn verify(&self) -> Result<(), ArtifactError> {
        let sound = crc32fast::hash(&self.bytes()[CHECKED_FROM..]) == self.checksum();
        sound.then_some(()).ok_or(ArtifactError::Damaged)
    }

    /// The CRC-32 that the header states.
    pub fn checksum(&self) -> u32 {
        self.number(12)
    }

    /// The whole file.
    pub fn bytes(&self) -> &[u8] {
        self.0.as_ref()
    }

    /// The content of a section.
    pub fn section(&self, section: Section) -> &[u8] {
        &self.bytes()[self.range(section as usize)]
    }

    /// The content of a section that is text.
    pub fn text(&self, section: Section) -> &str {
        std::str::from_utf8(self.section(section)).unwrap_or_default()
    }

    pub(crate) fn fst(&self, section: Section) -> Result<Fst, ArtifactError> {
        Fst::new(self.0.part(self.range(section as usize))).or(Err(ArtifactError::Damaged))
    }

    pub(crate) fn table(&self, kind: TableKind) -> [Bytes; 5] {
        std::array::from_fn(|part| self.0.part(self.range(7 + 5 * kind as usize + part)))
    }

    /// The size of a table in bytes.
    pub fn table_size(&self, kind: TableKind) -> usize {
        self.table(kind).iter().map(|part| part.slice.len()).sum()
    }

    fn number(&self, at: usize) -> u32 {
        bytemuck::pod_read_unaligned(&self.bytes()[at..at + 4])
    }

    fn range(&self, index: usize) -> Range<usize> {
        let at = CHECKED_FROM + 8 * index;
        self.number(at) as usize..self.number(at + 4) as usize
    }
}

/// Lays out an artifact from its sections and tables, in the order of their enums.
///
/// # Errors
///
/// Fails if the file would be larger than 4 GiB.
pub fn write(sections: [&[u8]; 7], tables: [&TableBytes; 3]) -> Result<Vec<u8>, TooLarge> {
    let mut file = vec![0; HEADER];
    let put = |file: &mut [u8], at: usize, number: u32| {
        file[at..at + 4].copy_from_slice(&number.to_le_bytes());
    };
    file[..8].copy_from_slice(MAGIC);
    put(&mut file, 8, VERSION);
    let tables = tables.iter().flat_map(|table| &table.0).map(Vec::as_slice);
    for (index, section) in sections.into_iter().chain(tables).enumerate() {
        let start = file.len().next_multiple_of(16);
        file.resize(start, 0);
        file.extend_from_slice(section);
        let end = u32::try_from(file.len()).or(Err(TooLarge))?;
        put(&mut file, CHECKED_FROM + 8 * index, start as u32);
        put(&mut file, CHECKED_FROM + 8 * index + 4, end);
    }
    let checksum = crc32fast::hash(&file[CHECKED_FROM..]);
    put(&mut file, 12, checksum);
    Ok(file)
}

/// Unpacks at most `limit` bytes of a Zstandard frame. The decoder is pure Rust, so that a
/// program that uses the library links no C code.
pub(crate) fn unpack(packed: &[u8], limit: usize) -> Option<Vec<u8>> {
    let decoder = ruzstd::decoding::StreamingDecoder::new(packed).ok()?;
    let mut bytes = Vec::new();
    decoder.take(limit as u64).read_to_end(&mut bytes).ok()?;
    Some(bytes)
}

//! Opens an artifact, and looks strings up in it and in a user's entries together.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use super::by_roots::GeneratedForms;
use super::lists::WordLists;
use super::other_endings::OtherEnding;
use super::spellings::Spellings;
use crate::artifact::{Artifact, ArtifactError, Fst, Roots, Section, Table, TableKind};
use crate::artifact::{Listing, ListingKind, ListingSet, unpack};
use crate::encoding::DecodeError;
use crate::inflection::{Entry, Grammar, SourceErrors};
use crate::tag::Stts;

/// No lexicon source is larger than this when it is unpacked. It stops a forged artifact.
const MAX_SOURCE_BYTES: usize = 1 << 30;

/// Why a lexicon cannot be loaded.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LexiconError {
    /// The artifact cannot be used.
    #[error("{}: {}", .0.display(), .1)]
    Artifact(PathBuf, ArtifactError),
    /// A user lexicon cannot be read.
    #[error("{}: {}", .0.display(), .1)]
    Read(PathBuf, io::Error),
    /// A user lexicon is no text.
    #[error("{}: {}", .0.display(), .1)]
    Decode(PathBuf, DecodeError),
    /// A user lexicon has faulty lines.
    #[error(transparent)]
    Source(#[from] SourceErrors),
}

/// The words of German. Clones share their data.
#[derive(Clone)]
pub struct Lexicon {
    pub(crate) base: Arc<ArtifactViews>,
    pub(crate) user: Option<Arc<UserLayer>>,
    lists: Arc<WordLists>,
    pub(super) generated: Arc<GeneratedForms>,
}

/// The artifact, and views of its sections.
pub(crate) struct ArtifactViews {
    artifact: Artifact,
    pub forms: Table,
    pub heads: Table,
    pub endings: Table,
    pub roots: Roots,
    lists: Fst,
    grammar: OnceLock<Grammar>,
    spellings: OnceLock<Spellings>,
    other_endings: OnceLock<Vec<OtherEnding>>,
}

/// A user's entries, compiled into small tables. For every string that they add to or take from,
/// `forms` has all listings, the artifact's included, so a lookup needs only one of the tables.
pub(crate) struct UserLayer {
    pub added: Vec<Entry>,
    pub suppressed: Vec<Entry>,
    pub forms: Table,
    pub heads: Table,
    pub roots: Roots,
}

impl Lexicon {
    /// Maps an artifact and verifies it.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or is no sound artifact of a known version.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LexiconError> {
        let path = path.as_ref();
        let lexicon = Artifact::open(path).and_then(Self::verified);
        lexicon.map_err(|error| LexiconError::Artifact(path.to_owned(), error))
    }

    /// Takes an artifact in memory and verifies it.
    ///
    /// # Errors
    ///
    /// Fails if the bytes are no sound artifact of a known version.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, ArtifactError> {
        Artifact::from_bytes(bytes).and_then(Self::verified)
    }

    /// Takes an artifact that is part of the program. Its checksum is not compared.
    ///
    /// # Errors
    ///
    /// Fails if the header is not that of an artifact.
    pub fn from_static(bytes: &'static [u8]) -> Result<Self, ArtifactError> {
        Artifact::from_static(bytes).and_then(Self::new)
    }

    /// The `fst` crate trusts its bytes, so its own checksums are compared too.
    fn verified(artifact: Artifact) -> Result<Self, ArtifactError> {
        let lexicon = Self::new(artifact)?;
        let sound = lexicon.base.roots.0.verify().is_ok() && lexicon.base.lists.verify().is_ok();
        sound.then_some(lexicon).ok_or(ArtifactError::Damaged)
    }

    fn new(artifact: Artifact) -> Result<Self, ArtifactError> {
        let base = Arc::new(ArtifactViews {
            forms: Table::new(artifact.table(TableKind::Forms)),
            heads: Table::new(artifact.table(TableKind::Heads)),
            endings: Table::new(artifact.table(TableKind::Endings)),
            roots: Roots(artifact.fst(Section::Roots)?),
            lists: artifact.fst(Section::Lists)?,
            grammar: OnceLock::new(),
            spellings: OnceLock::new(),
            other_endings: OnceLock::new(),
            artifact,
        });
        Ok(Self {
            lists: Arc::new(WordLists::read(&base.lists, &WordLists::default())),
            base,
            user: None,
            generated: Arc::default(),
        })
    }

    /// This lexicon, with the grammar lists of `other` in place of those that it lacks.
    ///
    /// Artifacts and source folders of version 0.1 have none, so every artifact that a user
    /// opens is completed from the built-in one.
    #[must_use]
    pub fn or_lists_of(self, other: &Self) -> Self {
        let lists = Arc::new(WordLists::read(&self.base.lists, &other.lists));
        Self { lists, ..self }
    }

    /// The word lists.
    #[inline]
    pub fn lists(&self) -> &Arc<WordLists> {
        &self.lists
    }

    /// This artifact with other entries on top.
    pub(super) fn with_layer(&self, layer: UserLayer) -> Self {
        let user = Some(Arc::new(layer));
        Self {
            user,
            generated: Arc::default(),
            ..self.clone()
        }
    }

    /// The artifact, without any user lexicon.
    pub fn artifact(&self) -> &Artifact {
        &self.base.artifact
    }

    /// The inflection types. They are read on first use.
    pub fn grammar(&self) -> &Grammar {
        self.base.grammar.get_or_init(|| {
            // The compiler has checked this text, so only a forged artifact has no types.
            Grammar::parse(files(self.artifact().text(Section::Types))).unwrap_or_default()
        })
    }

    pub(crate) fn spellings(&self) -> &Spellings {
        let parse = || Spellings::parse(self.artifact().text(Section::Spellings));
        self.base.spellings.get_or_init(parse)
    }

    pub(crate) fn other_endings(&self) -> &[OtherEnding] {
        let parse = || OtherEnding::parse_all(&self.lists.other_endings);
        self.base.other_endings.get_or_init(parse)
    }

    /// The files that the artifact was compiled from, as relative path and text.
    ///
    /// # Errors
    ///
    /// Fails if they cannot be unpacked, or a path would lead out of the folder.
    pub fn source_files(&self) -> Result<Vec<(String, String)>, ArtifactError> {
        let bytes = unpack(self.artifact().section(Section::Source), MAX_SOURCE_BYTES);
        let text = bytes.and_then(|bytes| String::from_utf8(bytes).ok());
        let text = text.ok_or(ArtifactError::Damaged)?;
        let own = |(path, text): (&str, &str)| {
            let mut parts = Path::new(path).components();
            let inside = parts.all(|part| matches!(part, std::path::Component::Normal(_)));
            inside.then(|| (path.to_owned(), text.to_owned()))
        };
        let files: Option<_> = files(&text).map(own).collect();
        files.ok_or(ArtifactError::Damaged)
    }

    /// Whether a word in lower case is a separable verb particle.
    pub fn is_particle(&self, word: &str) -> bool {
        let words = self.listings(word);
        let forms = words.filter(|word| word.traits.kind() == ListingKind::Form);
        let mut tags = forms.flat_map(|word| word.tags());
        tags.any(|tag| tag.stts() == Stts::Ptkvz)
    }

    /// What the lexicon says about a string in lower case.
    #[inline]
    pub(crate) fn get(&self, key: &str) -> Option<ListingSet<'_>> {
        let user = self.user.as_ref().and_then(|user| user.forms.get(key));
        user.or_else(|| self.base.forms.get(key))
    }

    /// The listings of a string in lower case. There may be none.
    #[inline]
    pub(crate) fn listings<'a>(
        &'a self,
        key: &str,
    ) -> impl Iterator<Item = Listing<'a>> + Clone + use<'a> {
        self.get(key)
            .unwrap_or(self.base.forms.empty_set())
            .listings()
    }

    /// How many bytes of `key` some listed string begins with.
    pub(crate) fn known_length(&self, key: &str) -> usize {
        let user = self.user.as_ref().map(|user| user.forms.known_length(key));
        self.base.forms.known_length(key).max(user.unwrap_or(0))
    }

    /// Calls `each` with the length and the set of every listed string that `key` begins with.
    #[inline]
    pub(crate) fn walk<'a>(&'a self, key: &str, mut each: impl FnMut(usize, ListingSet<'a>)) {
        let user = self.user.as_ref().map(|user| &user.forms);
        let is_not_hidden = |key| user.is_none_or(|user| user.get(key).is_none());
        self.base.forms.walk(key.bytes(), |length, set| {
            if key.get(..length).is_some_and(is_not_hidden) {
                each(length, set);
            }
        });
        if let Some(user) = user {
            user.walk(key.bytes(), each);
        }
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Lexicon({:08x})", self.artifact().checksum())
    }
}

/// The files in a section: each path and each text ends in a zero byte.
fn files(text: &str) -> impl Iterator<Item = (&str, &str)> + Clone {
    let pieces = text.split_terminator('\0');
    pieces.clone().zip(pieces.skip(1)).step_by(2)
}

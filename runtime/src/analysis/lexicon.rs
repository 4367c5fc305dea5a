//! The lexicon: an artifact, and perhaps a user's entries on top.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use super::spellings::Spellings;
use super::user::UserLayer;
use crate::artifact::suffixes_after;
use crate::artifact::{Artifact, ArtifactError, Fst, Kind, Roots, Section, Set, Table, TableKind};
use crate::inflection::{Grammar, SourceErrors};
use crate::tag::Stts;
use crate::text::DecodeError;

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
    pub(super) base: Arc<Base>,
    pub(super) user: Option<Arc<UserLayer>>,
}

pub(super) struct Base {
    artifact: Artifact,
    pub forms: Table,
    pub heads: Table,
    pub endings: Table,
    pub roots: Roots,
    lists: Fst,
    grammar: OnceLock<Grammar>,
    spellings: OnceLock<Spellings>,
}

impl Lexicon {
    /// Maps an artifact and verifies it.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, LexiconError> {
        let path = path.as_ref();
        let lexicon = Artifact::open(path).and_then(Self::verified);
        lexicon.map_err(|error| LexiconError::Artifact(path.to_owned(), error))
    }

    /// Takes an artifact in memory and verifies it.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, ArtifactError> {
        Artifact::from_bytes(bytes).and_then(Self::verified)
    }

    /// Takes an artifact that is part of the program. Its checksum is not compared.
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
        let base = Arc::new(Base {
            forms: Table::new(artifact.table(TableKind::Forms)),
            heads: Table::new(artifact.table(TableKind::Heads)),
            endings: Table::new(artifact.table(TableKind::Endings)),
            roots: Roots(artifact.fst(Section::Roots)?),
            lists: artifact.fst(Section::Lists)?,
            grammar: OnceLock::new(),
            spellings: OnceLock::new(),
            artifact,
        });
        Ok(Self { base, user: None })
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

    pub(super) fn spellings(&self) -> &Spellings {
        let parse = || Spellings::parse(self.artifact().text(Section::Spellings));
        self.base.spellings.get_or_init(parse)
    }

    /// The files that the artifact was compiled from, as relative path and text.
    pub fn source_files(&self) -> Result<Vec<(String, String)>, ArtifactError> {
        let bytes = zstd::decode_all(self.artifact().section(Section::Source));
        let text = bytes.ok().and_then(|bytes| String::from_utf8(bytes).ok());
        let text = text.ok_or(ArtifactError::Damaged)?;
        let own = |(path, text): (&str, &str)| {
            let mut parts = Path::new(path).components();
            let inside = parts.all(|part| matches!(part, std::path::Component::Normal(_)));
            inside.then(|| (path.to_owned(), text.to_owned()))
        };
        let files: Option<_> = files(&text).map(own).collect();
        files.ok_or(ArtifactError::Damaged)
    }

    /// The word list `lists/NAME.txt`. It is empty if there is no such file.
    pub fn list(&self, name: &str) -> List {
        let mut list = List {
            base: Arc::clone(&self.base),
            name: name.to_owned(),
            start: Some(self.base.lists.root().addr()),
        };
        list.start = list.follow(&format!("{name}\t")).map(|node| node.addr());
        list
    }

    /// Whether a word in lower case is a separable verb particle.
    pub fn is_particle(&self, word: &str) -> bool {
        let words = self.get(word).into_iter().flat_map(Set::words);
        let forms = words.filter(|word| word.traits.kind() == Kind::Form);
        forms
            .flat_map(|word| word.tags())
            .any(|tag| tag.stts() == Stts::Ptkvz)
    }

    /// What the lexicon says about a string in lower case.
    #[inline]
    pub(super) fn get(&self, key: &str) -> Option<Set<'_>> {
        let user = self.user.as_ref().and_then(|user| user.forms.get(key));
        user.or_else(|| self.base.forms.get(key))
    }

    /// How many bytes of `key` some listed string begins with.
    pub(super) fn known_length(&self, key: &str) -> usize {
        let user = self
            .user
            .as_ref()
            .map_or(0, |user| user.forms.known_length(key));
        self.base.forms.known_length(key).max(user)
    }

    /// Calls `each` with the length and the set of every listed string that `key` begins with.
    #[inline]
    pub(super) fn walk<'a>(&'a self, key: &str, mut each: impl FnMut(usize, Set<'a>)) {
        let user = self.user.as_ref().map(|user| &user.forms);
        self.base.forms.walk(key.bytes(), |length, set| {
            if key
                .get(..length)
                .is_some_and(|key| user.is_none_or(|u| u.get(key).is_none()))
            {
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

/// A word list of the lexicon.
#[derive(Clone)]
pub struct List {
    base: Arc<Base>,
    name: String,
    start: Option<fst::raw::CompiledAddr>,
}

impl List {
    fn follow(&self, text: &str) -> Option<fst::raw::Node<'_>> {
        let set = &self.base.lists;
        text.bytes().try_fold(set.node(self.start?), |node, byte| {
            Some(set.node(node.transition_addr(node.find_input(byte)?)))
        })
    }

    /// Whether the list has exactly this word.
    pub fn contains(&self, word: &str) -> bool {
        self.follow(word).is_some_and(|node| node.is_final())
    }

    /// All words of the list, in order.
    pub fn words(&self) -> Vec<String> {
        suffixes_after(&self.base.lists, &self.name)
    }
}

impl fmt::Debug for List {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "List({})", self.name)
    }
}

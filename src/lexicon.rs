//! Looks single words up, without their context.
//!
//! A form goes in and its readings come out, or a lemma goes in and its forms come out. *Häusern*
//! is the dative plural of *Haus*, and *Haus* has the forms *Hauses*, *Häuser* and so on.

use std::collections::HashSet;
use std::path::Path;
use std::{fmt, fs};

use vollform_runtime::artifact::ArtifactError;
use vollform_runtime::encoding::{DecodeError, decode_file};
use vollform_runtime::inflection::Paradigm;
use vollform_runtime::lexicon::{self, LexiconError};

use crate::builtin::lexicon::complete;
use crate::{Error, Source, Tag};

/// The words of German: an artifact, and perhaps a user's entries on top.
///
/// The default is the built-in lexicon. Clones share their data, and so can threads.
#[derive(Clone)]
pub struct Lexicon(pub(crate) lexicon::Lexicon);

/// One thing that a form can be, from [`Lexicon::analyze`].
///
/// It displays as the columns that `vollform analyze` prints after the form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Reading {
    /// The lemma, in today's spelling.
    pub lemma: String,
    /// The part of speech and the features.
    pub tag: Tag,
    /// How the word is built: `Bauer / Haus`, `(ein)nehmen`, `ver-spielen`.
    pub structure: String,
    /// What found the reading.
    #[cfg_attr(feature = "serde", serde(with = "crate::serialisation::source"))]
    pub source: Source,
}

/// One cell of a paradigm, from [`Lexicon::generate`].
///
/// It displays as the columns that `vollform generate` prints.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct WordForm {
    /// The form. An imperative has its particle after a space: *nimm ein*.
    pub form: String,
    /// The lemma, which for a declined participle is the participle.
    pub lemma: String,
    /// The part of speech and the features.
    pub tag: Tag,
    /// Where the paradigm comes from. With [`Source::Guess`], the forms may be wrong.
    #[cfg_attr(feature = "serde", serde(with = "crate::serialisation::source"))]
    pub source: Source,
}

impl Lexicon {
    /// Maps and verifies an artifact from `vollform build`.
    ///
    /// **If another program truncates the file while it is mapped, the system kills this process
    /// with SIGBUS.** Writing over the file, as `cp` does, truncates it. Deleting it, or renaming
    /// a new file into its place as `vollform build` does, is safe. If you do not control the
    /// file, read it and call [`from_bytes`](Self::from_bytes).
    ///
    /// # Errors
    ///
    /// [`Error::Read`] if the file cannot be read, and [`Error::Artifact`] if it is no artifact,
    /// a damaged one, or one of a later format.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let lexicon = lexicon::Lexicon::open(path).map_err(|error| match error {
            LexiconError::Artifact(path, ArtifactError::Io(cause)) => Error::read(&path, cause),
            _ => invalid(error),
        });
        lexicon.map(complete).map(Self)
    }

    /// Verifies the content of an artifact, and keeps it in memory that no other program can change.
    ///
    /// ```no_run
    /// let lexicon = vollform::Lexicon::from_bytes(std::fs::read("my.lexicon")?)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Artifact`] if the bytes are no artifact, a damaged one, or one of a later format.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        let lexicon = lexicon::Lexicon::from_bytes(bytes);
        lexicon.map(complete).map(Self).map_err(invalid)
    }

    /// This lexicon with the entries of a file added or suppressed. Several files stack.
    ///
    /// # Errors
    ///
    /// [`Error::Read`] if the file cannot be read, and [`Error::UserLexicon`] if it is no text or
    /// has faulty lines.
    pub fn with_user_lexicon(&self, path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let entries = fs::read(path).map_err(|cause| Error::read(path, cause))?;
        self.with_user_entries(&path.display().to_string(), entries)
    }

    /// Like [`with_user_lexicon`](Self::with_user_lexicon), for the content of such a file.
    ///
    /// # Errors
    ///
    /// [`Error::UserLexicon`] if the entries are no text or have faulty lines. Its message calls
    /// them `name`.
    pub fn with_user_entries(&self, name: &str, entries: impl AsRef<[u8]>) -> Result<Self, Error> {
        let text = decode_file(entries.as_ref()).map_err(|error| Error::UserLexicon {
            message: format!("{name}: {error}"),
            lines: match error {
                DecodeError::Malformed { line, .. } => vec![line],
                _ => Vec::new(),
            },
        })?;
        let lexicon = self.0.with_user_entries(name, &text);
        lexicon.map(Self).map_err(|errors| Error::UserLexicon {
            message: errors.to_string(),
            lines: errors.0.iter().map(|error| error.line).collect(),
        })
    }

    /// Every reading of a form, those of the likeliest word first. There may be none.
    pub fn analyze(&self, form: &str) -> Vec<Reading> {
        let readings = self.0.analyze(form);
        let all = readings.groups().flat_map(|group| {
            group.tags.iter().map(move |&tag| Reading {
                lemma: group.lemma.to_owned(),
                tag: Tag(tag),
                structure: group.structure.to_owned(),
                source: group.source,
            })
        });
        all.collect()
    }

    /// Every form of every word with this lemma.
    ///
    /// An unlisted compound inflects like its head, and any other word by its ending. The
    /// lexicon's notation picks one of two verbs: `(über)setzen`.
    pub fn generate(&self, lemma: &str) -> Vec<WordForm> {
        let (paradigms, source) = self.0.generate(lemma);
        let mut seen = HashSet::new();
        let variants = paradigms.iter().flat_map(Paradigm::variants);
        // Two entries may give the same cell, or cells that differ only in their private subclass.
        variants
            .filter(|v| seen.insert((&v.form, v.tag.with_subclass(None), &v.lemma)))
            .map(|variant| WordForm {
                form: variant.form.clone(),
                lemma: variant.lemma.clone(),
                tag: Tag(variant.tag),
                source,
            })
            .collect()
    }

    /// The lemmas of a compound's smallest parts. Any other word has one part: its lemma.
    pub fn split(&self, word: &str) -> Vec<String> {
        self.0.split(word)
    }

    /// Every likely way to [`split`](Self::split) a word, the best first.
    pub fn splits(&self, word: &str) -> Vec<Vec<String>> {
        self.0.splits(word)
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (columns, source) = (self.tag.columns(&self.lemma), self.source.as_str());
        write!(f, "{columns}\t{}\t{source}", self.structure)
    }
}

impl fmt::Display for WordForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\t{}", self.form, self.tag.columns(&self.lemma))
    }
}

fn invalid(error: impl fmt::Display) -> Error {
    let message = error.to_string();
    Error::Artifact { message }
}

impl Default for Lexicon {
    fn default() -> Self {
        Self(crate::builtin::lexicon::load())
    }
}

impl fmt::Debug for Lexicon {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

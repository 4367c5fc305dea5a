//! The files of a lexicon source folder.

use std::fs;
use std::path::{Path, PathBuf};

use vollform_runtime::encoding::decode_file;

use crate::BuildError;

/// What a file holds, as its path tells.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Content {
    Types,
    List,
    Spellings,
    Splits,
    Credits,
    Entries,
}

/// The text of a lexicon.
#[derive(Clone, Debug)]
pub struct SourceFolder {
    /// The folder that messages name.
    pub folder: PathBuf,
    /// Each file's path in the folder, with `/` as separator, and its text.
    pub files: Vec<(String, String)>,
}

impl SourceFolder {
    /// Reads every `*.txt` in and below a folder.
    ///
    /// # Errors
    ///
    /// Fails if a file cannot be read or is no text, or if the folder has no inflection types.
    pub fn read(folder: impl AsRef<Path>) -> Result<Self, BuildError> {
        let (folder, files) = (folder.as_ref().to_owned(), Vec::new());
        let mut source = Self { folder, files };
        source.read_below("")?;
        source.files.sort_unstable();
        if source.with(Content::Types).next().is_none() {
            return Err(BuildError::NoTypes(source.folder));
        }
        Ok(source)
    }

    fn read_below(&mut self, inner: &str) -> Result<(), BuildError> {
        let folder = match inner {
            "" => self.folder.clone(),
            _ => self.folder.join(inner),
        };
        let failed = |error| BuildError::Io(folder.clone(), error);
        for item in fs::read_dir(&folder).map_err(failed)? {
            let item = item.map_err(failed)?;
            let (name, path) = (item.file_name().to_string_lossy().into_owned(), item.path());
            if name.starts_with('.') {
                continue;
            } else if path.is_dir() {
                self.read_below(&format!("{inner}{name}/"))?;
            } else if path
                .extension()
                .is_some_and(|end| end.eq_ignore_ascii_case("txt"))
            {
                let bytes = fs::read(&path).map_err(|e| BuildError::Io(path.clone(), e))?;
                let text = decode_file(&bytes).map_err(|e| BuildError::Decode(path, e))?;
                self.files
                    .push((format!("{inner}{name}"), text.replace('\0', "\u{1a}")));
            }
        }
        Ok(())
    }

    /// The path and the text of the files with this content.
    pub(crate) fn with(&self, content: Content) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.all().filter(move |(path, _)| {
            content
                == match *path {
                    "spellings.txt" => Content::Spellings,
                    "splits.txt" => Content::Splits,
                    "credits.txt" => Content::Credits,
                    _ if path.starts_with("types/") => Content::Types,
                    _ if path.starts_with("lists/") => Content::List,
                    _ => Content::Entries,
                }
        })
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.files
            .iter()
            .map(|file| (file.0.as_str(), file.1.as_str()))
    }
}

/// Files as a section holds them: each path and each text ends in a zero byte.
pub(crate) fn pack<'a>(files: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    files
        .flat_map(|(path, text)| [path, "\0", text, "\0"])
        .collect()
}

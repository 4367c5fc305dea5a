//! Labelled corpora: CoNLL-U, and tab-separated columns in any of the four tag sets.

mod columns;
mod conllu;
mod labels;
mod normalise;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use vollform_runtime::tag::Label;
use vollform_runtime::tagset::{LabelError, Tagset};
use vollform_runtime::text::{DecodeError, decode_file};

pub use normalise::normalise;

/// A sentence of a corpus.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sentence {
    /// The surface tokens. A contraction such as *im* is one.
    pub tokens: Vec<Token>,
    /// The untokenised text, if the corpus gives it.
    pub text: Option<String>,
}

/// A token with what the corpus says about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    /// The form as the text has it.
    pub form: String,
    /// [`Label::ANY`] if the token is unlabelled.
    pub label: Label,
    /// The lemma. Some treebanks give several, as in `er|es`.
    pub lemma: Option<String>,
    /// The line of the file, from 1.
    pub line: u32,
    /// Whether white space follows in the text.
    pub space_after: bool,
    /// The tag set in which the corpus gives this token's tag, if it gives one.
    pub tagset: Option<Tagset>,
}

impl Sentence {
    /// The form of each token.
    pub fn forms(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.tokens.iter().map(|token| token.form.as_str())
    }
}

/// The number of tokens in `sentences`.
pub fn token_count(sentences: &[Sentence]) -> usize {
    sentences.iter().map(|s| s.tokens.len()).sum()
}

/// Why a corpus cannot be read.
#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    /// The file is missing, or its compression is damaged.
    #[error("{}: {cause}", path.display())]
    Io {
        /// The file.
        path: PathBuf,
        /// What the system reported.
        cause: io::Error,
    },
    /// The file is no text.
    #[error("{}: {cause}", path.display())]
    Encoding {
        /// The file.
        path: PathBuf,
        /// What is wrong with its bytes.
        cause: DecodeError,
    },
    /// A line is wrong.
    #[error("{}:{}: {}", path.display(), cause.line, cause.fault)]
    Line {
        /// The file.
        path: PathBuf,
        /// The line and its fault.
        cause: LineError,
    },
}

/// A wrong line of a corpus.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {fault}")]
pub struct LineError {
    /// The line, from 1.
    pub line: u32,
    /// What is wrong with it.
    pub fault: Fault,
}

/// What can be wrong with a line.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    /// The tag or a feature is unknown.
    #[error(transparent)]
    Label(#[from] LabelError),
    /// The line is no row of a tab-separated corpus.
    #[error("expected a form and a tag, separated by a tab, and perhaps a lemma and features")]
    Columns,
    /// The line is no row of CoNLL-U.
    #[error("expected the 10 tab-separated columns of CoNLL-U, found {0}")]
    ConlluColumns(usize),
    /// The first column of CoNLL-U is wrong.
    #[error("'{0}' is no word number or range")]
    Id(String),
    /// A range such as `3-4` lacks some of its words.
    #[error("the words of this multiword token are missing")]
    Range,
    /// The token is empty.
    #[error("the form is empty")]
    EmptyForm,
}

/// Reads a corpus, which may be compressed with gzip or zstd.
///
/// The format is recognised, and so is the tag set unless it is given.
pub fn read(path: impl AsRef<Path>, tagset: Option<Tagset>) -> Result<Vec<Sentence>, ReadError> {
    let path = || path.as_ref().to_owned();
    let bytes = unpack(&path()).map_err(|cause| ReadError::Io {
        path: path(),
        cause,
    })?;
    let text = decode_file(&bytes).map_err(|cause| ReadError::Encoding {
        path: path(),
        cause,
    })?;
    parse(&text, tagset).map_err(|cause| ReadError::Line {
        path: path(),
        cause,
    })
}

/// Reads a corpus from its text.
pub fn parse(text: &str, tagset: Option<Tagset>) -> Result<Vec<Sentence>, LineError> {
    if conllu::recognises(text) {
        conllu::parse(text, tagset)
    } else {
        columns::parse(text, tagset)
    }
}

fn unpack(path: &Path) -> io::Result<Vec<u8>> {
    let bytes = std::fs::read(path)?;
    match bytes[..] {
        [0x28, 0xb5, 0x2f, 0xfd, ..] => zstd::decode_all(&bytes[..]),
        [0x1f, 0x8b, ..] => {
            let mut unpacked = Vec::new();
            flate2::read::MultiGzDecoder::new(&bytes[..]).read_to_end(&mut unpacked)?;
            Ok(unpacked)
        }
        _ => Ok(bytes),
    }
}

/// The first `N` fields of a line, trimmed, and how many it has.
fn fields<const N: usize>(line: &str) -> ([&str; N], usize) {
    let (mut fields, mut count, mut start) = ([""; N], 0, 0);
    let tabs = line.bytes().enumerate().filter(|&(_, byte)| byte == b'\t');
    for end in tabs.map(|(at, _)| at).chain([line.len()]) {
        if let Some(field) = fields.get_mut(count) {
            *field = line[start..end].trim_ascii();
        }
        (count, start) = (count + 1, end + 1);
    }
    (fields, count)
}

/// The field, unless it is empty or `_`.
fn given(field: &str) -> Option<&str> {
    (!matches!(field, "" | "_")).then_some(field)
}

fn finish(sentence: &mut Sentence, sentences: &mut Vec<Sentence>) {
    let text = sentence.text.take();
    if !sentence.tokens.is_empty() {
        // Draining gives an exact fit, and keeps the buffer for the next sentence.
        let mut tokens = Vec::with_capacity(sentence.tokens.len());
        tokens.append(&mut sentence.tokens);
        sentences.push(Sentence { tokens, text });
    }
}

#[cfg(test)]
mod tests;

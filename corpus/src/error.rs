//! Why a file cannot be read or written.
//!
//! Code that sees only text reports a `Fault` with its line. The caller that knows the file's name
//! turns that into an [`Error`].

use std::{fmt, io};

use vollform_runtime::encoding::DecodeError;

/// A fault, with its file and line.
#[derive(Debug)]
pub struct Error {
    /// The file as the user named it.
    pub file: String,
    /// The line, from 1.
    pub line: Option<u64>,
    /// What is wrong.
    pub cause: Cause,
}

/// The kinds of [`Error`].
#[derive(Debug, thiserror::Error)]
pub enum Cause {
    /// The system could not read or write.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is no text.
    #[error(transparent)]
    Decode(#[from] DecodeError),
    /// The text breaks the rules of its format, or is past a limit.
    #[error("{0}")]
    Malformed(String),
    /// The paths of the run do not go together.
    #[error("{0}")]
    Paths(String),
}

/// A line that breaks the rules of its format.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct LineError {
    /// The line, from 1.
    pub line: u64,
    /// What is wrong with it.
    pub message: String,
}

impl LineError {
    /// The error that says `message` of `line`.
    pub fn new(line: u64, message: impl ToString) -> Self {
        let message = message.to_string();
        Self { line, message }
    }
}

/// An [`Error`] that does not know its file yet.
#[derive(Debug)]
pub(crate) struct Fault {
    pub line: Option<u64>,
    pub cause: Cause,
}

impl Fault {
    /// Malformed text at `line`.
    pub fn at(line: u64, message: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: Cause::Malformed(message.into()),
        }
    }

    pub fn in_file(self, file: &str) -> Error {
        Error {
            file: file.to_owned(),
            line: self.line,
            cause: self.cause,
        }
    }
}

impl<T: Into<Cause>> From<T> for Fault {
    fn from(cause: T) -> Self {
        Self {
            line: None,
            cause: cause.into(),
        }
    }
}

impl Error {
    pub(crate) fn new(file: impl fmt::Display, cause: impl Into<Cause>) -> Self {
        Fault::from(cause).in_file(&file.to_string())
    }

    /// Whether the reader of the output has gone away, as `head` does.
    pub fn is_closed_pipe(&self) -> bool {
        matches!(&self.cause, Cause::Io(error) if error.kind() == io::ErrorKind::BrokenPipe)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "{}: line {line}: {}", self.file, self.cause),
            None => write!(f, "{}: {}", self.file, self.cause),
        }
    }
}

impl std::error::Error for Error {}

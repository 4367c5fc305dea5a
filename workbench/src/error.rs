//! Why a request is refused.

use std::io;

use hyper::StatusCode;

/// Why the workbench cannot start, or cannot do what a request asks.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The request is malformed, or asks for an edit that cannot be made.
    #[error("{0}")]
    BadRequest(String),
    /// The request comes from another site, or names a file outside the folder.
    #[error("{0}")]
    Forbidden(String),
    /// There is no such address or file.
    #[error("{0} does not exist")]
    NotFound(String),
    /// The sentence is no longer what the edit was made for.
    #[error("the sentence was changed elsewhere; load it again and repeat the edit")]
    Conflict,
    /// The body has more bytes than this.
    #[error("the request is larger than the limit of {} MiB", .0 >> 20)]
    TooLarge(usize),
    /// A file has a fault, which the message names with its line.
    #[error("{0}")]
    BadFile(String),
    /// The system cannot read or write this file.
    #[error("{0}: {1}")]
    Io(String, io::Error),
    /// A fault of the program.
    #[error("the request failed unexpectedly; the server's terminal has the details")]
    Internal,
}

impl Error {
    /// The HTTP status, and the name that the API gives this kind of error.
    pub(crate) fn kind(&self) -> (StatusCode, &'static str) {
        match self {
            Self::BadRequest(_) => (StatusCode::BAD_REQUEST, "bad_request"),
            Self::Forbidden(_) => (StatusCode::FORBIDDEN, "forbidden"),
            Self::NotFound(_) => (StatusCode::NOT_FOUND, "not_found"),
            Self::Conflict => (StatusCode::CONFLICT, "conflict"),
            Self::TooLarge(_) => (StatusCode::PAYLOAD_TOO_LARGE, "too_large"),
            Self::BadFile(_) => (StatusCode::UNPROCESSABLE_ENTITY, "bad_file"),
            Self::Io(..) | Self::Internal => (StatusCode::INTERNAL_SERVER_ERROR, "failed"),
        }
    }

    pub(crate) fn bad_request(cause: impl ToString) -> Self {
        Self::BadRequest(cause.to_string())
    }
}

pub type Result<T> = std::result::Result<T, Error>;

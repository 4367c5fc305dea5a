//! Loads the tagger's model: a file from `vollform train` or its bytes go in, and a verified
//! [`Model`] comes out.

use std::fmt;
use std::path::Path;

use vollform_runtime::tagger::{self, ModelFault};

use crate::Error;

/// What a [`Tagger`](crate::Tagger) has learnt from labelled text.
///
/// The default is the built-in model. Clones share their memory.
#[derive(Clone)]
pub struct Model(pub(crate) tagger::Model);

impl Model {
    /// Reads and verifies a file from `vollform train`.
    ///
    /// # Errors
    ///
    /// [`Error::Read`] if the file cannot be read, and [`Error::Model`] if it is no model, a
    /// damaged one, or one of a later format.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let model = tagger::Model::open(path).map_err(|error| match error.fault {
            ModelFault::Unreadable(cause) => Error::read(&error.path, cause),
            _ => invalid(error),
        });
        model.map(Self)
    }

    /// Verifies the content of such a file.
    ///
    /// # Errors
    ///
    /// [`Error::Model`] if the bytes are no model, a damaged one, or one of a later format.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, Error> {
        tagger::Model::from_bytes(bytes).map(Self).map_err(invalid)
    }
}

fn invalid(error: impl fmt::Display) -> Error {
    let message = error.to_string();
    Error::Model { message }
}

impl Default for Model {
    fn default() -> Self {
        Self(crate::builtin::model::load())
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Model({} bytes)", self.0.as_bytes().len())
    }
}

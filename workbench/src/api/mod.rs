//! The JSON API. Each file answers one group of addresses.

mod dialogue;
mod files;
mod paradigm;
mod sentences;
mod text;
mod word;

use std::path::Path;

use hyper::body::Bytes;
use hyper::{Method, Uri};
use serde::Serialize;
use serde::de::DeserializeOwned;
use vollform_runtime::tagger::Tagger;

use crate::annotation::Store;
use crate::engine::Engine;
use crate::error::{Error, Result};
use crate::folder::Folder;

/// The most bytes that a request to `path` may have.
pub fn limit(path: &str) -> usize {
    match path {
        "/api/files" => 16 << 20,
        _ => 1 << 20,
    }
}

pub struct Reply {
    pub content_type: &'static str,
    pub body: Bytes,
}

impl Reply {
    pub fn json(value: &impl Serialize) -> Self {
        let mut body = serde_json::to_vec(value).expect("every key is a string");
        body.push(b'\n');
        Self {
            content_type: "application/json",
            body: body.into(),
        }
    }
}

/// A tagger at work on a folder.
pub struct Workbench {
    engine: Engine,
    folder: Folder,
    store: Store,
}

impl Workbench {
    /// Opens a folder, which is created if need be, and reads the words that were added there.
    pub fn open(folder: &Path, tagger: Tagger) -> Result<Self> {
        let (folder, mut engine) = (Folder::open(folder)?, Engine::new(tagger));
        engine.refresh(&folder)?;
        Ok(Self {
            engine,
            folder,
            store: Store::default(),
        })
    }

    pub(crate) fn answer(&mut self, method: &Method, uri: &Uri, body: &[u8]) -> Result<Reply> {
        let _lock = self.folder.lock();
        self.engine.refresh(&self.folder)?;
        match (method.as_str(), uri.path()) {
            ("POST", "/api/tag") => self.tag(json(body)?),
            ("GET", "/api/word") => self.word(query(uri)?),
            ("POST", "/api/dialogue") => self.dialogue(json(body)?),
            ("GET", "/api/files") => self.files(),
            ("POST", "/api/files") => self.import(query(uri)?, body),
            ("GET", "/api/download") => self.download(query(uri)?),
            ("GET", "/api/sentences") => self.sentences(query(uri)?),
            ("GET", "/api/uncertain") => self.uncertain(query(uri)?),
            ("POST", "/api/edit") => self.edit(json(body)?),
            (_, path) => Err(Error::NotFound(format!("{method} {path}"))),
        }
    }
}

fn json<T: DeserializeOwned>(body: &[u8]) -> Result<T> {
    serde_json::from_slice(body).map_err(|cause| Error::BadRequest(format!("the body: {cause}")))
}

fn query<T: DeserializeOwned>(uri: &Uri) -> Result<T> {
    serde_urlencoded::from_str(uri.query().unwrap_or_default())
        .map_err(|cause| Error::BadRequest(format!("the query: {cause}")))
}

//! Says which function answers which address, and decodes its arguments.

use hyper::{Method, Uri};
use serde::de::DeserializeOwned;

use super::reply::Reply;
use super::workbench::Workbench;
use crate::error::{Error, Result};

/// The most bytes that a request to `path` may have.
pub fn limit(path: &str) -> usize {
    match path {
        "/api/files" => 16 << 20,
        _ => 1 << 20,
    }
}

impl Workbench {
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

//! Lists the folder, and takes files in and out.

use serde::Deserialize;
use serde_json::json;

use super::reply::Reply;
use super::workbench::Workbench;
use crate::annotation::{AnnotatedFile, from_text, looks_like_conllu};
use crate::engine::USER_LEXICON;
use crate::error::{Error, Result};
use crate::folder::{decode, has_extension};

#[derive(Deserialize)]
pub struct Import {
    name: String,
}

#[derive(Deserialize)]
pub struct Download {
    file: String,
    #[serde(default)]
    confirmed: bool,
}

impl Workbench {
    pub(super) fn files(&self) -> Result<Reply> {
        let files = self.folder.list()?.into_iter();
        let files: Vec<_> = files
            .filter(|(name, _)| name != USER_LEXICON)
            .map(|(name, stamp)| json!({"name": name, "bytes": stamp.bytes}))
            .collect();
        let folder = self.folder.root().to_string_lossy();
        Ok(Reply::json(&json!({"folder": folder, "files": files})))
    }

    pub(super) fn import(&mut self, Import { name }: Import, body: &[u8]) -> Result<Reply> {
        let is_conllu = has_extension(&name, "conllu");
        let stem = match name.rsplit_once('.') {
            Some((stem, _)) if is_conllu || has_extension(&name, "txt") => stem,
            _ => &name,
        };
        self.folder.path(&format!("{stem}.conllu"))?;
        let mut text = decode(&name, body)?;
        if !is_conllu && !looks_like_conllu(&text) {
            text = from_text(&mut self.engine, &text);
        } else if AnnotatedFile::parse(&name, &text)?.len() == 0 {
            text.clear();
        }
        if text.is_empty() {
            return Err(Error::BadFile(format!("{name}: there is no sentence")));
        }
        let file = self.folder.create(stem, &text)?;
        Ok(Reply::json(&json!({ "file": file })))
    }

    pub(super) fn download(&mut self, query: Download) -> Result<Reply> {
        let text = match query.confirmed {
            true => (self.store.open(&self.folder, &query.file)?.confirmed()).collect(),
            false => self.folder.read(&query.file)?,
        };
        Ok(Reply {
            content_type: "text/plain; charset=utf-8",
            body: text.into(),
        })
    }
}

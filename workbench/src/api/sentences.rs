//! Shows and edits the sentences of a file.

use std::ops::Range;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::reply::Reply;
use super::workbench::Workbench;
use crate::annotation::{Annotated, AnnotatedFile, Annotator, Edit};
use crate::error::{Error, Result};

/// How many sentences a request gets unless it says, and the most that it can ask for.
const USUAL_SENTENCES: usize = 20;
const MOST_SENTENCES: usize = 100;

#[derive(Deserialize)]
pub struct Window {
    file: String,
    #[serde(default)]
    from: usize,
    count: Option<usize>,
}

#[derive(Deserialize)]
pub struct Position {
    file: String,
    sentence: usize,
    token: usize,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Change {
    file: String,
    sentence: usize,
    /// Of each sentence that the edit replaces, as the client saw it.
    versions: Vec<String>,
    edit: Edit,
}

#[derive(Serialize)]
struct Page {
    total: usize,
    confirmed: usize,
    from: usize,
    sentences: Vec<AnnotatedSentence>,
    #[serde(skip_serializing_if = "Option::is_none")]
    undo: Option<serde_json::Value>,
}

#[derive(Serialize)]
struct AnnotatedSentence {
    version: String,
    id: Option<String>,
    confirmed: bool,
    tokens: Vec<Annotated>,
}

impl Page {
    fn new(document: &AnnotatedFile, range: Range<usize>, annotator: &mut Annotator<'_>) -> Self {
        let show = |index| {
            let sentence = annotator.adopt(document, index);
            AnnotatedSentence {
                version: document.version(index),
                id: sentence.comment("sent_id").map(str::to_owned),
                confirmed: sentence.is_confirmed(),
                tokens: annotator.annotate(&sentence),
            }
        };
        Self {
            total: document.len(),
            confirmed: document.confirmed().count(),
            from: range.start,
            sentences: range.map(show).collect(),
            undo: None,
        }
    }
}

impl Workbench {
    pub(super) fn sentences(&mut self, window: Window) -> Result<Reply> {
        let document = self.store.open(&self.folder, &window.file)?;
        let mut annotator = Annotator::new(&mut self.engine, document.tagset());
        let from = window.from.min(document.len());
        let count = window.count.unwrap_or(USUAL_SENTENCES).min(MOST_SENTENCES);
        let range = from..document.len().min(from + count);
        Ok(Reply::json(&Page::new(document, range, &mut annotator)))
    }

    /// The first uncertain token after a position, going on at the start of the file.
    pub(super) fn uncertain(&mut self, after: Position) -> Result<Reply> {
        let document = self.store.open(&self.folder, &after.file)?;
        let mut annotator = Annotator::new(&mut self.engine, document.tagset());
        let start = after.sentence.min(document.len());
        let later = (start..document.len()).map(|index| (index, index == start));
        let earlier = (0..document.len().min(start + 1)).map(|index| (index, false));
        let mut open = later
            .chain(earlier)
            .filter(|&(index, _)| !document.is_confirmed(index));
        let found = open.find_map(|(index, skips)| {
            let sentence = annotator.adopt(document, index);
            let mut tokens = annotator.annotate(&sentence).into_iter().enumerate();
            let (at, _) = tokens.find(|(at, t)| t.uncertain && !(skips && *at <= after.token))?;
            Some(json!({"sentence": index, "token": at}))
        });
        Ok(Reply::json(&found))
    }

    pub(super) fn edit(&mut self, change: Change) -> Result<Reply> {
        if change.versions.is_empty() {
            return Err(Error::bad_request("`versions` is empty"));
        }
        let document = self.store.open(&self.folder, &change.file)?;
        let old = document.find(change.sentence, &change.versions);
        let old = old.ok_or(Error::Conflict)?;
        let before = document.text(old.clone());
        let mut annotator = Annotator::new(&mut self.engine, document.tagset());
        let after = change.edit.apply(document, old.clone(), &mut annotator)?;
        let (document, new) = self.store.save(&self.folder, &change.file, old, after)?;
        let undo = json!({
            "file": change.file,
            "sentence": new.start,
            "versions": Vec::from_iter(new.clone().map(|index| document.version(index))),
            "edit": {"type": "replace", "conllu": before},
        });
        Ok(Reply::json(&Page {
            undo: Some(undo),
            ..Page::new(document, new, &mut annotator)
        }))
    }
}

//! The edits that the page can send. Each takes the text of one or two sentences, and gives new text.

use std::ops::Range;

use serde::Deserialize;

use super::annotator::Annotator;
use super::document::AnnotatedFile;
use super::sentence::{EditableSentence, TokenState};
use crate::error::{Error, Result};
use crate::reading::ApiReading;

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case", deny_unknown_fields)]
pub enum Edit {
    Pin { token: usize, reading: ApiReading },
    Release { token: Option<usize> },
    Confirm { confirmed: bool },
    SplitToken { token: usize, offset: usize },
    JoinTokens { token: usize },
    SplitSentence { token: usize },
    JoinSentences,
    Replace { conllu: String },
}

impl Edit {
    /// The sentences that take the place of those in `range`.
    pub fn apply(
        self,
        document: &AnnotatedFile,
        range: Range<usize>,
        annotator: &mut Annotator<'_>,
    ) -> Result<AnnotatedFile> {
        let needed = match &self {
            Self::Replace { conllu } => return replacement(conllu),
            Self::JoinSentences => 2,
            _ => 1,
        };
        if range.len() != needed {
            return Err(Error::BadRequest(format!(
                "this edit needs the versions of {needed} sentences"
            )));
        }
        let adopt = |index| annotator.adopt(document, index);
        let mut sentences: Vec<EditableSentence> = range.map(adopt).collect();
        let stays_confirmed = matches!(self, Self::Pin { .. } | Self::Confirm { confirmed: true });
        self.change(&mut sentences, document, annotator)?;
        let mut text = String::new();
        for sentence in &mut sentences {
            if !stays_confirmed {
                sentence.set_confirmed(false);
            }
            annotator.retag(sentence);
            text += &sentence.to_string();
        }
        replacement(&text)
    }

    fn change(
        self,
        sentences: &mut Vec<EditableSentence>,
        document: &AnnotatedFile,
        annotator: &mut Annotator<'_>,
    ) -> Result<()> {
        let next = sentences.drain(1..).next();
        let sentence = &mut sentences[0];
        match self {
            Self::Pin { token: at, reading } => {
                let token = sentence.token(at)?;
                annotator.pin(sentence, at, &token, reading);
            }
            Self::Release { token: Some(at) } => {
                sentence.set_state(&sentence.token(at)?, TokenState::Predicted);
            }
            Self::Release { token: None } => {
                sentence.change_states(TokenState::Given, TokenState::Predicted)
            }
            Self::Confirm { confirmed: true } => annotator.confirm(sentence),
            Self::SplitToken { token, offset } => sentence.split_token(token, offset)?,
            Self::JoinTokens { token } => sentence.join_tokens(token)?,
            Self::SplitSentence { token } => {
                let id = sentence.comment("sent_id").map(|id| document.free_id(id));
                let rest = sentence.split_off(token, id.as_deref())?;
                sentences.push(rest);
            }
            Self::JoinSentences => next.into_iter().for_each(|next| sentence.append(next)),
            Self::Confirm { confirmed: false } | Self::Replace { .. } => {}
        }
        Ok(())
    }
}

/// Reading the new text back keeps anything out of the file that could not be opened again.
fn replacement(conllu: &str) -> Result<AnnotatedFile> {
    let text = conllu.replace("\r\n", "\n").replace('\r', "\n");
    let document = AnnotatedFile::parse("the edit", &text).map_err(Error::bad_request)?;
    if document.len() == 0 || text.contains('\0') {
        return Err(Error::bad_request("the edit holds no sentence of CoNLL-U"));
    }
    Ok(document)
}

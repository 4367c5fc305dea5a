//! Tags a text that is not saved.

use serde::{Deserialize, Serialize};
use vollform_runtime::tagger::Request;
use vollform_runtime::text::MAX_SENTENCE_TOKENS;

use super::reply::Reply;
use super::workbench::Workbench;
use crate::engine::has_space_after;
use crate::error::{Error, Result};
use crate::reading::ApiReading;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TagInput {
    text: Option<String>,
    /// One sentence that is already tokenised. Its answer has the alternatives too.
    tokens: Option<Vec<String>>,
}

#[derive(Serialize)]
struct TextJson<'a> {
    sentences: Vec<SentenceJson<'a>>,
}

#[derive(Serialize)]
struct SentenceJson<'a> {
    starts_paragraph: bool,
    tokens: Vec<TokenJson<'a>>,
}

#[derive(Serialize)]
struct TokenJson<'a> {
    form: &'a str,
    space_after: bool,
    reading: ApiReading,
    #[serde(skip_serializing_if = "Option::is_none")]
    joined_lemma: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alternatives: Option<Vec<ApiReading>>,
}

impl Workbench {
    pub(super) fn tag(&mut self, input: TagInput) -> Result<Reply> {
        let sentences = match (&input.text, &input.tokens) {
            (Some(text), None) => self.tag_text(text),
            (None, Some(forms)) => vec![self.tag_tokens(forms)?],
            _ => return Err(Error::bad_request("give either `text` or `tokens`")),
        };
        Ok(Reply::json(&TextJson { sentences }))
    }

    fn tag_text<'a>(&mut self, text: &'a str) -> Vec<SentenceJson<'a>> {
        let mut sentences = Vec::new();
        for sentence in self.engine.tokenize(text) {
            let mut tokens = self.tag_forms(&sentence.forms(text), false);
            for (token, span) in tokens.iter_mut().zip(&sentence.spans) {
                token.space_after = has_space_after(text, span);
            }
            sentences.push(SentenceJson {
                starts_paragraph: sentence.starts_paragraph,
                tokens,
            });
        }
        sentences
    }

    fn tag_tokens<'a>(&mut self, forms: &'a [String]) -> Result<SentenceJson<'a>> {
        if forms.len() > MAX_SENTENCE_TOKENS || forms.iter().any(|form| form.trim().is_empty()) {
            return Err(Error::BadRequest(format!(
                "a sentence has at most {MAX_SENTENCE_TOKENS} tokens, and none is empty"
            )));
        }
        let forms: Vec<&str> = forms.iter().map(String::as_str).collect();
        Ok(SentenceJson {
            starts_paragraph: true,
            tokens: self.tag_forms(&forms, true),
        })
    }

    fn tag_forms<'a>(&mut self, forms: &[&'a str], confidence: bool) -> Vec<TokenJson<'a>> {
        let request = Request {
            pins: &[],
            confidence,
        };
        let tagged = self.engine.worker.tag_with(forms.iter().copied(), request);
        let token = |(at, &form)| TokenJson {
            form,
            space_after: true,
            reading: ApiReading::chosen(&tagged, at),
            joined_lemma: tagged.joined_lemma(at),
            alternatives: confidence.then(|| ApiReading::ranked(&tagged, at)),
        };
        forms.iter().enumerate().map(token).collect()
    }
}

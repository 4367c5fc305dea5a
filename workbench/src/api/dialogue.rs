//! The dialogue that adds a word. The client keeps the answers, and sends all of them each time.

use serde::Deserialize;
use serde_json::json;
use vollform_build_lexicon::dialogue::{self, DialogueStep};

use super::paradigm::Tables;
use super::reply::Reply;
use super::workbench::Workbench;
use crate::error::{Error, Result};

#[derive(Clone, Copy, Default, Deserialize)]
enum LanguageCode {
    #[serde(rename = "de")]
    German,
    #[default]
    #[serde(rename = "en")]
    English,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct DialogueInput {
    word: String,
    #[serde(default)]
    answers: Vec<String>,
    #[serde(default)]
    language: LanguageCode,
    #[serde(default)]
    save: bool,
}

impl Workbench {
    pub(super) fn dialogue(&mut self, input: DialogueInput) -> Result<Reply> {
        let language = match input.language {
            LanguageCode::German => dialogue::Language::German,
            LanguageCode::English => dialogue::Language::English,
        };
        let dialogue = self.engine.dialogue();
        let step = dialogue.step(&input.word, &input.answers, language);
        let answer = match step.map_err(Error::bad_request)? {
            DialogueStep::Ask(question) => json!({
                "question": question.text,
                "choices": Vec::from_iter(question.choices.iter().map(|c| c.label(language))),
                "optional": question.optional,
            }),
            DialogueStep::Done(entry) => {
                let inflecting = dialogue.with_stems(&entry);
                let paradigm = self.engine.lexicon.grammar().paradigm(&inflecting);
                if input.save {
                    self.engine.add(&self.folder, &entry)?;
                }
                json!({
                    "entry": entry.to_string(),
                    "lemma": entry.lemma(),
                    "paradigm": Tables::new(&self.engine.lexicon, &paradigm, &|_| false),
                    "saved": input.save,
                })
            }
        };
        Ok(Reply::json(&answer))
    }
}

//! Scores the tokeniser and the sentence splitter.
//!
//! A token or a sentence is right if it starts and ends where one of the corpus does. Places are
//! counted in characters other than white space, so the two texts may be laid out differently.

use vollform_runtime::text::{Tokenizer, is_space};

use crate::labelled::LabelledSentence;

/// How many units the corpus has, the system has, and both have.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Overlap {
    pub shared: usize,
    pub gold: usize,
    pub system: usize,
}

impl Overlap {
    fn add(&mut self, gold: &[(usize, usize)], system: &[(usize, usize)]) {
        let shared = system.iter().filter(|s| gold.binary_search(s).is_ok());
        self.shared += shared.count();
        self.gold += gold.len();
        self.system += system.len();
    }
}

/// The tokens and sentences that the tokeniser shares with a corpus.
#[derive(Clone, Copy, Debug, Default)]
pub struct Segmentation {
    pub(super) tokens: Overlap,
    pub(super) sentences: Overlap,
}

/// A raw text that is not the text of the corpus.
#[derive(Debug, thiserror::Error)]
pub enum TextMismatch {
    /// A token of the corpus is not where it should be.
    #[error("the text does not have '{form}', from line {line} of the corpus, in its place")]
    Token {
        /// The token.
        form: String,
        /// Its line in the corpus.
        line: u64,
    },
    /// The corpus ends first.
    #[error("the text goes on after the end of the corpus")]
    Longer,
}

fn visible(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|&c| !is_space(c))
}

/// The sentences as one paragraph, if the corpus records its spacing.
pub fn raw_text(sentences: &[LabelledSentence]) -> Option<String> {
    let has_spacing =
        |s: &LabelledSentence| s.text.is_some() || s.tokens.iter().any(|t| !t.space_after);
    let text = |sentence: &LabelledSentence| match &sentence.text {
        Some(text) if visible(text).eq(sentence.forms().flat_map(visible)) => format!("{text} "),
        _ => {
            let tokens = sentence.tokens.iter();
            let spaced = tokens.flat_map(|t| [&*t.form, if t.space_after { " " } else { "" }]);
            format!("{} ", spaced.collect::<String>().trim_end())
        }
    };
    let is_recorded = sentences.iter().any(has_spacing);
    is_recorded.then(|| sentences.iter().map(text).collect())
}

/// The places of all tokens, and of all sentences.
fn places<'a>(
    sentences: impl Iterator<Item = impl Iterator<Item = &'a str>>,
) -> [Vec<(usize, usize)>; 2] {
    let (mut of_tokens, mut of_sentences, mut end) = (Vec::new(), Vec::new(), 0);
    for forms in sentences {
        let start = end;
        for length in forms.map(|form| visible(form).count()) {
            of_tokens.push((end, end + length));
            end += length;
        }
        of_sentences.push((start, end));
    }
    [of_tokens, of_sentences]
}

impl Segmentation {
    /// Splits `text`, and compares the result with `gold`.
    ///
    /// # Errors
    ///
    /// Fails if `text`, white space aside, is not the tokens of `gold` one after another.
    pub fn add(
        &mut self,
        tokenizer: &mut Tokenizer,
        text: &str,
        gold: &[LabelledSentence],
    ) -> Result<(), TextMismatch> {
        let mut rest = visible(text);
        for token in gold.iter().flat_map(|sentence| &sentence.tokens) {
            if !visible(&token.form).all(|c| rest.next() == Some(c)) {
                return Err(TextMismatch::Token {
                    form: token.form.clone(),
                    line: token.line,
                });
            }
        }
        if rest.next().is_some() {
            return Err(TextMismatch::Longer);
        }
        let sentences = tokenizer.sentences(text);
        let system = places(sentences.map(|spans| spans.into_iter().map(|span| &text[span])));
        let gold = places(gold.iter().map(LabelledSentence::forms));
        self.tokens.add(&gold[0], &system[0]);
        self.sentences.add(&gold[1], &system[1]);
        Ok(())
    }
}

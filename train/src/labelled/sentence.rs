//! Tokens with their labels, whichever format they were read from.

use vollform_runtime::tag::Label;
use vollform_runtime::tagset::Tagset;

/// A sentence of a corpus.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LabelledSentence {
    /// The surface tokens. A contraction such as *im* is one.
    pub tokens: Vec<LabelledToken>,
    /// The untokenised text, if the corpus gives it.
    pub text: Option<String>,
}

/// A token with what the corpus says about it.
#[derive(Clone, Debug, PartialEq)]
pub struct LabelledToken {
    /// The form as the text has it.
    pub form: String,
    /// [`Label::ANY`] if the token is unlabelled.
    pub label: Label,
    /// The lemma. Some treebanks give several, as in `er|es`.
    pub lemma: Option<String>,
    /// The line of the file, from 1.
    pub line: u64,
    /// Whether white space follows in the text.
    pub space_after: bool,
    /// The tag set in which the corpus gives this token's tag, if it gives one.
    pub tagset: Option<Tagset>,
}

impl LabelledSentence {
    /// The form of each token.
    pub fn forms(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.tokens.iter().map(|token| token.form.as_str())
    }
}

/// The number of tokens in `sentences`.
pub fn token_count(sentences: &[LabelledSentence]) -> usize {
    sentences.iter().map(|s| s.tokens.len()).sum()
}

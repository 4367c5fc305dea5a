//! A sentence of CoNLL-U that can be edited, and its tokens as the annotator sees them.
//!
//! Who gave a token its reading is noted in its MISC column, as `Reading=Predicted` or
//! `Reading=Pinned`, so the file alone holds the state of the work.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use serde::Serialize;
use vollform_corpus::conllu::{self, BLANK, ConlluLine, LineKind, comment_value, is_word_line};
use vollform_runtime::lexicon::WordLists;

/// The key of the comment that marks a confirmed sentence.
const CONFIRMED: &str = "confirmed";
/// The key in MISC that says where a reading comes from.
const ORIGIN: &str = "Reading";
/// That item for a reading of the tagger's.
pub const PREDICTED: &str = "Reading=Predicted";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum TokenState {
    /// The tagger's, and free to change.
    Predicted,
    /// The annotator's.
    Pinned,
    /// The file came with it, or its sentence was confirmed.
    Given,
}

#[derive(Clone, Debug)]
pub struct EditableSentence {
    /// The lines before the first row, as they are.
    pub comments: Vec<String>,
    pub rows: Vec<ConlluLine<String>>,
    /// They say which multiword tokens are contractions.
    pub lists: Arc<WordLists>,
}

/// What gets one reading: a word, or a contraction with its two words.
#[derive(Clone, Debug)]
pub struct TokenRows {
    pub rows: Range<usize>,
    /// The row of the multiword token that it is a word of, if that is no contraction.
    pub whole: Option<usize>,
}

impl TokenRows {
    pub fn is_contraction(&self) -> bool {
        self.rows.len() > 1
    }

    /// The row that has the lemma and our marks. That of a contraction is its preposition.
    pub fn main(&self) -> usize {
        self.rows.start + usize::from(self.is_contraction())
    }
}

impl EditableSentence {
    /// Takes apart the text of one sentence, which a document has checked.
    pub fn parse(text: &str, lists: &Arc<WordLists>) -> Self {
        let comments = text.lines().take_while(|line| !is_word_line(line));
        let read = conllu::sentences(text).map_while(Result::ok);
        let rows = read.flat_map(|sentence| sentence.lines);
        Self {
            comments: comments.map(str::to_owned).collect(),
            rows: rows.map(|row| row.owned()).collect(),
            lists: Arc::clone(lists),
        }
    }

    pub fn tokens(&self) -> Vec<TokenRows> {
        let (mut tokens, mut start) = (Vec::new(), 0);
        for lines in conllu::tokens(&self.rows) {
            let rows = start..start + lines.len();
            if conllu::is_contraction(lines, &self.lists) {
                tokens.push(TokenRows { rows, whole: None });
            } else {
                let whole = (lines.len() > 1).then_some(start);
                let words = rows.filter(|&at| self.rows[at].kind == LineKind::Word);
                tokens.extend(words.map(|at| TokenRows {
                    rows: at..at + 1,
                    whole,
                }));
            }
            start += lines.len();
        }
        tokens
    }

    pub fn form(&self, token: &TokenRows) -> &str {
        &self.rows[token.rows.start].form
    }

    pub fn has_space_after(&self, token: &TokenRows) -> bool {
        self.rows[token.whole.unwrap_or(token.rows.start)].has_space_after()
    }

    pub fn has_dependencies(&self) -> bool {
        self.rows.iter().any(|row| row.head != BLANK)
    }

    pub fn is_blank(&self, token: &TokenRows) -> bool {
        self.rows[token.main()].reading.iter().all(|c| c == BLANK)
    }

    pub fn state(&self, token: &TokenRows) -> TokenState {
        match self.rows[token.main()].item(ORIGIN) {
            _ if self.is_blank(token) => TokenState::Predicted,
            Some("Predicted") => TokenState::Predicted,
            Some("Pinned") => TokenState::Pinned,
            _ => TokenState::Given,
        }
    }

    pub fn set_state(&mut self, token: &TokenRows, state: TokenState) {
        let value = match state {
            TokenState::Predicted => Some("Predicted"),
            TokenState::Pinned => Some("Pinned"),
            TokenState::Given => None,
        };
        self.rows[token.main()].set_item(ORIGIN, value);
    }

    /// Gives every token in the state `old` the state `new`.
    pub fn change_states(&mut self, old: TokenState, new: TokenState) {
        for token in self.tokens() {
            if self.state(&token) == old {
                self.set_state(&token, new);
            }
        }
    }

    /// The value of the comment `# key = value`.
    pub fn comment(&self, key: &str) -> Option<&str> {
        self.comments
            .iter()
            .find_map(|line| comment_value(line, key))
    }

    pub fn set_comment(&mut self, key: &str, value: Option<&str>) {
        let mut lines = self.comments.iter();
        let old = lines.position(|line| comment_value(line, key).is_some());
        let place = old.map_or(self.comments.len()..self.comments.len(), |at| at..at + 1);
        let new = value.map(|value| format!("# {key} = {value}"));
        self.comments.splice(place, new);
    }

    pub fn is_confirmed(&self) -> bool {
        self.comments.iter().any(|line| confirms(line))
    }

    pub fn set_confirmed(&mut self, confirmed: bool) {
        if confirmed != self.is_confirmed() {
            self.set_comment(CONFIRMED, confirmed.then_some("yes"));
        }
    }
}

impl fmt::Display for EditableSentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.comments.iter().try_for_each(|c| writeln!(f, "{c}"))?;
        self.rows.iter().try_for_each(|row| writeln!(f, "{row}"))?;
        writeln!(f)
    }
}

/// Whether `line` is the comment that marks a confirmed sentence.
pub fn confirms(line: &str) -> bool {
    comment_value(line, CONFIRMED) == Some("yes")
}

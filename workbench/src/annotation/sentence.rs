//! A sentence of CoNLL-U that can be edited, and its tokens as the annotator sees them.

use std::fmt;
use std::ops::Range;

use serde::Serialize;
use vollform_corpus::conllu;
use vollform_runtime::text::is_space;

use super::row::{BLANK, Kind, Row};

/// The key of the comment that marks a confirmed sentence.
const CONFIRMED: &str = "confirmed";
/// The key in MISC that says where a reading comes from.
const ORIGIN: &str = "Reading";
/// That item for a reading of the tagger's.
pub const PREDICTED: &str = "Reading=Predicted";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum State {
    /// The tagger's, and free to change.
    Predicted,
    /// The annotator's.
    Pinned,
    /// The file came with it, or its sentence was confirmed.
    Given,
}

#[derive(Clone, Debug)]
pub struct Sentence {
    /// The lines before the first row, as they are.
    pub comments: Vec<String>,
    pub rows: Vec<Row>,
}

/// What gets one reading: a word, or a contraction with its two words.
#[derive(Clone, Debug)]
pub struct Token {
    pub rows: Range<usize>,
    /// The row of the multiword token that it is a word of, if that is no contraction.
    pub whole: Option<usize>,
}

impl Token {
    pub fn is_contraction(&self) -> bool {
        self.rows.len() > 1
    }

    /// The row that has the lemma and our marks. That of a contraction is its preposition.
    pub fn main(&self) -> usize {
        self.rows.start + usize::from(self.is_contraction())
    }
}

impl Sentence {
    /// Takes apart the text of one sentence, which a [`super::Document`] has checked.
    pub fn parse(text: &str) -> Self {
        let comments = text.lines().take_while(|line| !is_row(line));
        let read = conllu::sentences(text).map_while(Result::ok);
        let rows = read.flat_map(|sentence| sentence.rows);
        Self {
            comments: comments.map(str::to_owned).collect(),
            rows: rows.map(|row| Row::from(&row)).collect(),
        }
    }

    pub fn tokens(&self) -> Vec<Token> {
        let (mut tokens, mut at, mut open) = (Vec::new(), 0, (0, 0));
        while let Some(row) = self.rows.get(at) {
            let length = if is_contraction(&self.rows[at..]) {
                3
            } else {
                1
            };
            let rows = at..at + length;
            match row.kind {
                Kind::Range(words) if length == 1 => open = (at, words),
                Kind::Node => {}
                Kind::Range(_) | Kind::Word => {
                    let whole = (open.1 > 0).then_some(open.0);
                    open.1 = open.1.saturating_sub(1);
                    tokens.push(Token { rows, whole });
                }
            }
            at += length;
        }
        tokens
    }

    pub fn form(&self, token: &Token) -> &str {
        &self.rows[token.rows.start].form
    }

    pub fn has_space_after(&self, token: &Token) -> bool {
        self.rows[token.whole.unwrap_or(token.rows.start)].has_space_after()
    }

    pub fn has_dependencies(&self) -> bool {
        self.rows.iter().any(|row| row.head != BLANK)
    }

    pub fn is_blank(&self, token: &Token) -> bool {
        self.rows[token.main()].reading.iter().all(|c| c == BLANK)
    }

    pub fn state(&self, token: &Token) -> State {
        match self.rows[token.main()].item(ORIGIN) {
            _ if self.is_blank(token) => State::Predicted,
            Some("Predicted") => State::Predicted,
            Some("Pinned") => State::Pinned,
            _ => State::Given,
        }
    }

    pub fn set_state(&mut self, token: &Token, state: State) {
        let value = match state {
            State::Predicted => Some("Predicted"),
            State::Pinned => Some("Pinned"),
            State::Given => None,
        };
        self.rows[token.main()].set_item(ORIGIN, value);
    }

    /// Gives every token in the state `old` the state `new`.
    pub fn change_states(&mut self, old: State, new: State) {
        for token in self.tokens() {
            if self.state(&token) == old {
                self.set_state(&token, new);
            }
        }
    }

    /// The value of the comment `# key = value`.
    pub fn comment(&self, key: &str) -> Option<&str> {
        self.comments.iter().find_map(|line| value_of(line, key))
    }

    pub fn set_comment(&mut self, key: &str, value: Option<&str>) {
        let mut lines = self.comments.iter();
        let old = lines.position(|line| value_of(line, key).is_some());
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

impl fmt::Display for Sentence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.comments.iter().try_for_each(|c| writeln!(f, "{c}"))?;
        self.rows.iter().try_for_each(|row| writeln!(f, "{row}"))?;
        writeln!(f)
    }
}

/// Whether a line is neither blank nor a comment.
pub fn is_row(line: &str) -> bool {
    let first = line.chars().find(|&c| !is_space(c));
    first.is_some_and(|first| first != '#')
}

pub fn confirms(line: &str) -> bool {
    value_of(line, CONFIRMED) == Some("yes")
}

pub fn value_of<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let (name, value) = line.trim_start().strip_prefix('#')?.split_once('=')?;
    (name.trim() == key).then(|| value.trim())
}

/// Whether the rows begin with one like *im*, and its words *in* and *dem*.
fn is_contraction(rows: &[Row]) -> bool {
    let is_article = |form: &str| matches!(&*form.to_lowercase(), "dem" | "der" | "das" | "den");
    matches!(rows, [range, first, second, ..]
        if [range.kind, first.kind, second.kind] == [Kind::Range(2), Kind::Word, Kind::Word]
            && is_article(&second.form))
}

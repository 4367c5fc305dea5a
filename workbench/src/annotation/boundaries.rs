//! Splits and joins tokens and sentences, where the tokeniser got a boundary wrong.

use vollform_corpus::conllu::{self, BLANK, ConlluLine, LineKind, comment_value};

use super::sentence::{EditableSentence, TokenRows};
use crate::error::{Error, Result};

impl EditableSentence {
    pub fn token(&self, at: usize) -> Result<TokenRows> {
        let token = self.tokens().into_iter().nth(at);
        token.ok_or_else(|| Error::BadRequest(format!("the sentence has no token {at}")))
    }

    /// Makes a contraction one word, in the token's first row. The ids are then out of date.
    pub fn collapse(&mut self, token: &TokenRows) {
        if token.is_contraction() {
            let at = token.rows.start;
            let range = self.rows.remove(at);
            self.merge_words(at, at + 1);
            self.rows[at].set_space_after(range.has_space_after());
            self.rows[at].form = range.form;
        }
    }

    /// Makes a token one row with no reading, and returns where that is.
    fn clear(&mut self, at: usize) -> Result<usize> {
        let token = self.token(at)?;
        if token.whole.is_some() {
            return Err(in_multiword_token());
        }
        self.collapse(&token);
        self.rows[token.rows.start].reading = [BLANK; 4].map(str::to_owned);
        Ok(token.rows.start)
    }

    /// Splits a token after `offset` characters. The first piece keeps the dependencies.
    pub fn split_token(&mut self, at: usize, offset: usize) -> Result<()> {
        let index = self.clear(at)?;
        let row = &mut self.rows[index];
        let mut starts = row.form.char_indices().map(|(start, _)| start);
        let cut = starts.nth(offset).unwrap_or(0);
        let (left, right) = (row.form[..cut].trim_end(), row.form[cut..].trim_start());
        if left.is_empty() || right.is_empty() {
            return Err(Error::bad_request("the cut must lie inside the token"));
        }
        // The new word gets its id when the sentence is numbered.
        let mut second = ConlluLine::new(LineKind::Word, 0, [BLANK; 10]).owned();
        (second.id, second.form) = (String::new(), right.to_owned());
        second.set_space_after(row.has_space_after());
        let (had_space, left) = (left.len() + right.len() < row.form.len(), left.to_owned());
        row.set_space_after(had_space);
        row.form = left;
        self.rows.insert(index + 1, second);
        self.renumber();
        Ok(())
    }

    /// Joins a token and the next. A space between them stays, so the text is the same.
    pub fn join_tokens(&mut self, at: usize) -> Result<()> {
        let (first, second) = (self.clear(at)?, self.clear(at + 1)?);
        let (left, right) = (&self.rows[first], &self.rows[second]);
        let space = if left.has_space_after() { " " } else { "" };
        let form = [&left.form, space, &right.form].concat();
        let space_after = right.has_space_after();
        self.merge_words(first, second);
        self.rows[first].form = form;
        self.rows[first].set_space_after(space_after);
        self.renumber();
        Ok(())
    }

    /// Ends the sentence before a token, and returns the rest.
    pub fn split_off(&mut self, at: usize, id: Option<&str>) -> Result<Self> {
        let token = self.token(at)?;
        if at == 0 {
            return Err(Error::bad_request("the token already begins a sentence"));
        } else if token.whole.is_some() && self.token(at - 1)?.whole == token.whole {
            return Err(in_multiword_token());
        }
        let mut rest = Self {
            comments: Vec::new(),
            lists: self.lists.clone(),
            rows: self.rows.split_off(token.whole.unwrap_or(token.rows.start)),
        };
        rest.set_comment("sent_id", id);
        for part in [&mut *self, &mut rest] {
            part.renumber();
            part.write_text();
        }
        Ok(rest)
    }

    /// Appends the next sentence, with those of its comments that still hold.
    pub fn append(&mut self, mut next: Self) {
        next.set_confirmed(false);
        next.comments.retain(|line| {
            let is_about_itself = ["sent_id", "text"].map(|key| comment_value(line, key).is_some());
            line.starts_with('#') && !line.starts_with("# newpar") && is_about_itself == [false; 2]
        });
        next.mark_ids();
        self.comments.append(&mut next.comments);
        self.rows.append(&mut next.rows);
        self.renumber();
        self.write_text();
    }

    fn write_text(&mut self) {
        self.set_comment("text", Some(conllu::text_of(&self.rows).trim_end()));
    }
}

fn in_multiword_token() -> Error {
    Error::bad_request("the words of this multiword token cannot be split or joined")
}

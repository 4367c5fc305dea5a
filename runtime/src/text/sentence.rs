//! Reads one sentence token by token, and decides where it ends.
//!
//! After *„Komm!“* the sentence goes on if *rief sie* follows, and ends if *Dann* does. The files
//! beside this one decide where each token ends.

use super::clause::Reach;
use super::layout::{Cursor, Layout, MAX_SENTENCE_BYTES, MAX_SENTENCE_TOKENS, MAX_TOKEN_BYTES};
use super::layout::{SentenceFacts, Span};
use super::plain;
use super::vocabulary::Vocabulary;
use crate::characters::special::{self, Special};
use crate::characters::{first_word, is_closing_quote, is_space, run};
use crate::lexicon::WordLists;

/// White space of more bytes than this counts as a blank line, which bounds the look ahead.
pub const MAX_GAP: usize = 4096;

/// What a token means for the end of its sentence.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BoundaryRole {
    /// It does not end the sentence.
    Inner,
    /// It is the last if a typical first word or a second clause follows: *usw.*, an ellipsis, an emoticon.
    MayEnd,
    /// A full stop.
    Stop,
    /// A question or exclamation mark, which a quotation can have inside a sentence.
    Mark,
}

/// The white space after a token.
#[derive(Clone, Copy)]
pub struct Gap {
    pub end: usize,
    pub line_ends: usize,
}

impl Gap {
    #[inline]
    pub fn after(text: &str, from: usize) -> Self {
        // Nearly every gap is empty or one space.
        let end = from + usize::from(text.as_bytes().get(from) == Some(&b' '));
        match text.as_bytes().get(end) {
            Some(b'!'..=b'~') => Self { end, line_ends: 0 },
            _ => Self::of_any_space(text, from),
        }
    }

    fn of_any_space(text: &str, from: usize) -> Self {
        let (mut end, mut line_ends) = (from, 0);
        let mut previous = ' ';
        for c in text[from..].chars().take_while(|&c| is_space(c)) {
            line_ends += usize::from(c == '\r' || c == '\n' && previous != '\r');
            end += c.len_utf8();
            previous = c;
        }
        if end - from > MAX_GAP {
            line_ends += 2;
        }
        Self { end, line_ends }
    }

    /// Whether the gap ends a sentence whatever stands around it.
    pub fn separates(self, layout: Layout) -> bool {
        match layout {
            Layout::Text | Layout::Flowing => self.line_ends > 1,
            Layout::Lines => self.line_ends > 0,
            Layout::Sentence => false,
        }
    }
}

/// The state while one sentence is read.
pub struct Scanner<'a> {
    pub text: &'a str,
    pub tokens: &'a mut Vec<Span>,
    pub vocabulary: &'a mut Vocabulary,
    pub lists: &'a WordLists,
    pub layout: Layout,
    pub dehyphenate: bool,
    pub sentence: SentenceFacts,
    /// Whether the sentence began a line and is still on it.
    pub is_whole_line: bool,
    pub single_quote_is_open: bool,
}

impl<'a> Scanner<'a> {
    /// Fills `tokens` with the sentence after `cursor`. At the end of the text there is none.
    pub fn sentence(mut self, cursor: Cursor) -> Option<SentenceFacts> {
        let before = Gap::after(self.text, cursor.position);
        if before.end == self.text.len() {
            return None;
        }
        self.sentence.starts_paragraph = cursor.is_first || before.line_ends > 1;
        self.is_whole_line = cursor.is_first || before.line_ends > 0;
        let splits = matches!(self.layout, Layout::Text | Layout::Flowing);
        let mut at = before.end;
        loop {
            at = plain::words(self.text.as_bytes(), at, self.tokens, MAX_SENTENCE_TOKENS);
            let (mut end, role) = self.token(at);
            self.tokens.push(at..end);
            let stop = end;
            if splits && role != BoundaryRole::Inner {
                end = self.closers(end, role);
            }
            let gap = Gap::after(self.text, end);
            if gap.separates(self.layout) || splits && self.ends(role, stop..end, gap) {
                break;
            }
            if gap.end == self.text.len() {
                self.sentence.is_open = true;
                break;
            }
            if self.is_full(end) {
                self.sentence.is_divided = true;
                break;
            }
            if gap.line_ends > 0 {
                if self.layout == Layout::Text && self.line_break_ends_sentence(gap.end) {
                    break;
                }
                self.is_whole_line = false;
            }
            at = gap.end;
        }
        Some(self.sentence)
    }

    fn is_full(&self, end: usize) -> bool {
        self.tokens.len() >= MAX_SENTENCE_TOKENS || end - self.tokens[0].start >= MAX_SENTENCE_BYTES
    }

    /// The text from `at` on, as far as one token can reach.
    #[inline]
    pub fn window(&self, at: usize) -> &'a str {
        &self.text[at..self.text.floor_char_boundary(at + MAX_TOKEN_BYTES)]
    }

    fn token(&mut self, at: usize) -> (usize, BoundaryRole) {
        let rest = self.window(at);
        let (length, role) = match rest.starts_with(char::is_alphanumeric) {
            true => self.word(at, rest),
            false => self.punctuation(at, rest),
        };
        (at + length, role)
    }

    /// The form of the last token so far, or nothing.
    pub fn previous(&self) -> &'a str {
        self.form(self.tokens.len().wrapping_sub(1))
    }

    /// The form of the token with this index, or nothing if there is none.
    pub fn form(&self, index: usize) -> &'a str {
        self.tokens
            .get(index)
            .map_or("", |span| &self.text[span.clone()])
    }

    /// The text from the next token after `from` on, or nothing at the end of a paragraph.
    pub fn following(&mut self, from: usize) -> &'a str {
        let gap = Gap::after(self.text, from);
        if gap.separates(self.layout) {
            return "";
        }
        self.sentence.is_open |= gap.end == self.text.len();
        &self.text[gap.end..]
    }

    /// Takes the quotation marks, brackets, footnote marks and emoticons that trail a stop.
    fn closers(&mut self, mut end: usize, role: BoundaryRole) -> usize {
        while !self.is_full(end) {
            let gap = Gap::after(self.text, end);
            let rest = self.window(gap.end);
            let Some(first) = rest.chars().next().filter(|_| gap.line_ends == 0) else {
                break;
            };
            let is_attached = gap.end == end;
            if is_attached && let Some(after) = self.footnote(end, role) {
                end = after;
                continue;
            }
            let closes = match first {
                ')' | ']' => true,
                _ if is_closing_quote(first) => {
                    let after = &rest[run(rest, 8, is_closing_quote)..];
                    // Between spaces, » is as likely to open the next sentence.
                    let is_free = after.chars().next().is_none_or(is_space) && first != '»';
                    is_attached || is_free
                }
                _ if first.is_alphanumeric() => false,
                _ => matches!(
                    special::leading(rest, &self.lists.domains),
                    Some((Special::Emoticon, _))
                ),
            };
            if !closes {
                break;
            }
            end = gap.end + self.punctuation(gap.end, rest).0;
            self.tokens.push(gap.end..end);
        }
        end
    }

    /// Whether the sentence ends after a token with this role and its `closers`.
    fn ends(&mut self, role: BoundaryRole, closers: Span, gap: Gap) -> bool {
        // A line that ends in a stop is complete, so a pipe gets its answer without the next line.
        let is_final =
            role == BoundaryRole::Stop || role == BoundaryRole::Mark && closers.is_empty();
        if role == BoundaryRole::Inner || is_final && gap.line_ends > 0 {
            return role != BoundaryRole::Inner;
        }
        let next = self.following(closers.end);
        if next.starts_with([',', ';', ':', '.', '!', '?'])
            && special::leading(next, &self.lists.domains).is_none()
        {
            return false;
        }
        let is_aside = self.text[closers.clone()].ends_with([')', ']'])
            && !self.text[self.tokens[0].start..].starts_with(['(', '[']);
        let is_spaced = gap.end > closers.end;
        let opening = run(next, 8, |c| !c.is_alphanumeric() && !is_space(c));
        let word = first_word(&next[opening..]);
        let is_lower = word.starts_with(char::is_lowercase);
        match role {
            BoundaryRole::MayEnd => {
                // The commas before *usw.* are those of a list.
                let reach = match self.lists.list_endings.has(self.previous()) {
                    true => Reach::Sentence,
                    false => Reach::Clause,
                };
                // A noun goes on with an amount: *20 Mio. Euro teure Bauten*.
                let is_amount = self.lists.number_abbreviations.has(self.previous());
                self.vocabulary.starts_sentence(word)
                    || !is_amount && self.second_clause_follows(&next[opening..], reach)
            }
            _ if is_aside => self.vocabulary.starts_sentence(word),
            _ if !is_spaced => word.starts_with(char::is_uppercase) && word.len() > 1,
            BoundaryRole::Stop => !is_lower || closers.is_empty() || self.is_in_lower_case(),
            _ => !is_lower || closers.is_empty() && self.is_in_lower_case(),
        }
    }

    /// Whether the sentence begins without a capital, as in chat.
    pub fn is_in_lower_case(&self) -> bool {
        let first = self.tokens.first();
        first.is_none_or(|span| self.text[span.start..].starts_with(char::is_lowercase))
    }
}

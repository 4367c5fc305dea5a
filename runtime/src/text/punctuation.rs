//! Finds the end of a token that begins with neither a letter nor a digit.
//!
//! Most are one mark. Others are longer: *?!*, *->*, *:-)*, *°C*, the clitic *'s*, and *-ausgang*.

use super::inner_marks;
use super::sentence::{BoundaryRole, Scanner};
use crate::characters::special::{self, Special};
use crate::characters::{first_word, is_apostrophe, is_attached, is_hyphen, is_space, run};

impl Scanner<'_> {
    /// The length and role of the token that starts `rest`, at byte `at` of the text.
    pub fn punctuation(&mut self, at: usize, rest: &str) -> (usize, BoundaryRole) {
        let (length, role) = self.mark(at, rest);
        (length + run(&rest[length..], usize::MAX, is_attached), role)
    }

    fn mark(&mut self, at: usize, rest: &str) -> (usize, BoundaryRole) {
        let first = rest.chars().next().unwrap_or(' ');
        let width = first.len_utf8();
        let after = &rest[width..];
        let is_joined = self.tokens.last().is_some_and(|last| last.end == at);
        let repeated = || run(rest, usize::MAX, |c| c == first);
        match first {
            ',' if !after.starts_with(',') || is_joined => return (1, BoundaryRole::Inner),
            '(' | ')' | '"' | '„' | '“' | '«' | '»' => return (width, BoundaryRole::Inner),
            '.' if !after.starts_with('.') => return (1, BoundaryRole::Stop),
            '.' | '…' => return (repeated(), BoundaryRole::MayEnd),
            '!' | '?' => {
                return (
                    run(rest, usize::MAX, |c| c == '!' || c == '?'),
                    BoundaryRole::Mark,
                );
            }
            _ => {}
        }
        match special::leading(rest, &self.lists.domains) {
            // In "(siehe oben:)" and "x=(" the marks are what they seem.
            Some((Special::Emoticon, 2)) if is_joined && self.is_plain_mark(rest) => {}
            Some((Special::Emoticon, length)) => return (length, BoundaryRole::MayEnd),
            Some((_, length))
                if !is_joined || !self.previous().ends_with(char::is_alphanumeric) =>
            {
                return (length, BoundaryRole::Inner);
            }
            _ => {}
        }
        // A symbol may begin a word: *%-Punkte*, *€-Zeichen*.
        if first != '+'
            && let Some(length) = inner_marks::symbol(rest, self.lists)
        {
            let (word, role) = self.word(at + length, &rest[length..]);
            return (length + word, role);
        }
        let length = match first {
            _ if is_apostrophe(first) && self.is_clitic(after, is_joined) => {
                width + first_word(after).len()
            }
            '\'' | '`' if after.starts_with(first) => 2,
            '\'' | '‚' | '‘' | '’' | '`' => {
                let opens = !is_joined || !self.single_quote_is_open;
                self.single_quote_is_open = opens && after.starts_with(char::is_alphanumeric);
                width
            }
            _ if self.starts_word(at, first, after) => {
                let (length, role) = self.word(at + width, after);
                return (width + length, role);
            }
            '-' | '=' if rest[repeated()..].starts_with('>') => repeated() + 1,
            '<' if after.starts_with(['-', '=']) => 1 + run(after, 8, |c| c == '-' || c == '='),
            // A terminal's colour code, whose escape character counts as a space.
            '[' if self.text[..at].ends_with('\u{1b}') => {
                let code = run(after, 16, |c| c.is_ascii_digit() || c == ';');
                1 + code + usize::from(after[code..].starts_with('m'))
            }
            '°' if matches!(first_word(after), "C" | "F") => width + 1,
            '-' | '–' | '—' | '=' | '*' | '_' | '#' | '~' | '+' | '§' | ',' => repeated(),
            _ => width,
        };
        (length, BoundaryRole::Inner)
    }

    /// Whether two marks that look like an emoticon are better read as punctuation.
    fn is_plain_mark(&self, rest: &str) -> bool {
        let is_bracket = |span: &super::layout::Span| &self.text[span.clone()] == "(";
        match rest.as_bytes()[1] {
            b')' => self.tokens.iter().any(is_bracket),
            _ => rest.starts_with(['=', '<', '^']) || rest[1..].starts_with(['/', '*', '|']),
        }
    }

    /// Whether the letters `after` an apostrophe are a shortened word: *'s*, *'nem*.
    fn is_clitic(&self, after: &str, is_joined: bool) -> bool {
        let word = first_word(after);
        let is_clitic = self.lists.clitics.has(word) || is_joined && word == "S";
        is_clitic && !after[word.len()..].starts_with(|c: char| c.is_numeric() || is_hyphen(c))
    }

    /// Whether `first` is a sign (*-5*), a shared first part (*und -ausgang*) or an invisible mark.
    fn starts_word(&self, at: usize, first: char, after: &str) -> bool {
        let is_free = self.text[..at].ends_with(|c| is_space(c) || c == '(' || c == '/');
        let is_inside = !self.tokens.is_empty();
        let is_sign =
            matches!(first, '-' | '+' | '−') && after.starts_with(|c: char| c.is_ascii_digit());
        let is_part = is_hyphen(first) && after.starts_with(char::is_lowercase);
        (is_sign || is_part) && is_inside && is_free
            || is_attached(first) && after.starts_with(char::is_alphanumeric)
    }
}

//! Finds the marks of footnotes, which stay with the sentence before them.
//!
//! They are raised numbers (*im Harz.¹*), numbers in square brackets (*im Harz.\[12\]*), and plain
//! numbers that have lost their raising (*im Harz.1 Seine*).

use super::layout::MAX_SENTENCE_TOKENS;
use super::sentence::{BoundaryRole, Scanner};
use crate::characters::{first_word, is_digit, is_space, run};

/// A footnote's number has at most this many digits.
const MAX_DIGITS: usize = 3;
/// A raised number after fewer letters than this is a power: *km²*.
const MIN_WORD: usize = 3;

fn is_raised(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰' | '⁴'..='⁹')
}

/// The length of the raised numbers at the start of `text`: *¹²*, *¹,²*, *³⁾*.
fn raised_numbers(text: &str) -> usize {
    if !text.starts_with(is_raised) {
        return 0;
    }
    let length = run(text, 64, |c| is_raised(c) || matches!(c, ',' | '⁻' | '⁾'));
    text[..length].trim_end_matches(',').len()
}

/// The length of the first token in a `word` that has a raised number: *Harz¹*, or *²Die* in a law.
pub fn without_raised_number(word: &str) -> Option<usize> {
    let is_word = |part: &str| part.len() >= MIN_WORD && part.ends_with(char::is_lowercase);
    let (front, back) = (
        word.trim_end_matches(is_raised),
        word.trim_start_matches(is_raised),
    );
    if back.len() < word.len() {
        let is_capitalised =
            back.starts_with(char::is_uppercase) && back.ends_with(char::is_lowercase);
        return is_capitalised.then_some(word.len() - back.len());
    }
    let is_noted = front.len() < word.len() && is_word(front) && !front.contains(['/']);
    (is_noted && front.starts_with(char::is_alphabetic)).then_some(front.len())
}

impl Scanner<'_> {
    /// Takes the footnote mark at byte `at`, right after a token with this `role`, and gives its end.
    pub fn footnote(&mut self, at: usize, role: BoundaryRole) -> Option<usize> {
        let rest = self.window(at);
        let length = match *rest.as_bytes().first()? {
            b'[' => return self.bracketed_footnote(at, &rest[1..]),
            b'0'..=b'9' if role == BoundaryRole::Stop => self.plain_footnote(rest)?,
            _ => raised_numbers(rest),
        };
        if length == 0 || rest[length..].starts_with(char::is_alphanumeric) {
            return None;
        }
        self.tokens.push(at..at + length);
        Some(at + length)
    }

    fn bracketed_footnote(&mut self, at: usize, inside: &str) -> Option<usize> {
        let digits = run(inside, MAX_DIGITS + 1, is_digit);
        let close = at + 1 + digits;
        let has_room = self.tokens.len() + 3 <= MAX_SENTENCE_TOKENS;
        (digits > 0 && inside[digits..].starts_with(']') && has_room).then(|| {
            self.tokens
                .extend([at..at + 1, at + 1..close, close..close + 1]);
            close + 1
        })
    }

    /// The length of the number at the start of `rest`, unless it may count the word after it.
    fn plain_footnote(&mut self, rest: &str) -> Option<usize> {
        let digits = run(rest, MAX_DIGITS, is_digit);
        let after = &rest[digits..];
        let is_footnote = match after.strip_prefix(' ') {
            Some(next) => self.vocabulary.starts_sentence(first_word(next)),
            None => after.chars().next().is_none_or(is_space),
        };
        is_footnote.then_some(digits)
    }
}

//! Finds the end of a token that begins with a letter or a digit.
//!
//! A word goes on across some marks, as in *3,5*, *USB-Kabel* and *Fahrer:innen*. It ends before a
//! unit (*5km*) or a clitic (*geht's*).

use super::layout::Layout;
use super::sentence::{BoundaryRole, Gap, Scanner};
use super::stop::has_word_ending;
use super::{footnote, inner_marks, plain};
use crate::characters::{first_word, is_apostrophe, is_attached, is_digit, is_hyphen, is_space};
use crate::characters::{is_word_symbol, run, special};

/// What a character after some letters or digits does to the word.
enum WordStep {
    /// This many bytes belong to it, and more letters may follow.
    Join(usize),
    /// This many bytes belong to it and end it.
    End(usize),
}

/// The form of a token that spans a line end: *Ver-⏎waltung* gives *Verwaltung*, and
/// *USB-⏎Kabel* gives *USB-Kabel*.
pub fn rejoin(token: &str, form: &mut String) {
    let start = form.len();
    for part in token.split(is_space).filter(|part| !part.is_empty()) {
        let stem =
            form[start..].trim_end_matches(|c| is_hyphen(c) || matches!(c, '\u{ad}' | '¬' | '⸗'));
        let in_capitals = !stem.contains(char::is_lowercase) && !part.contains(char::is_lowercase);
        let is_one_word = stem.ends_with(char::is_lowercase)
            && part.starts_with(char::is_lowercase)
            || in_capitals && stem.len() > 3
            || form.ends_with(['\u{ad}', '¬']);
        if is_one_word {
            form.truncate(start + stem.len());
        } else if form.ends_with('⸗') {
            form.replace_range(start + stem.len().., "-");
        }
        form.push_str(part);
    }
}

#[inline]
fn alphanumerics(text: &str) -> usize {
    let plain = plain::letters(text.as_bytes());
    plain
        + run(&text[plain..], usize::MAX, |c| {
            c.is_alphanumeric() || is_attached(c)
        })
}

/// The length of the digits and separators at the start of `text`.
fn numeral(text: &str) -> usize {
    run(text, 32, |c| is_digit(c) || matches!(c, '.' | ',' | ':'))
}

impl Scanner<'_> {
    /// The length and role of the token that starts `rest`, at byte `at` of the text.
    pub fn word(&mut self, at: usize, rest: &str) -> (usize, BoundaryRole) {
        let mut end = alphanumerics(rest);
        if !rest[..end].is_ascii()
            && let Some(length) = footnote::without_raised_number(&rest[..end])
        {
            return (length, BoundaryRole::Inner);
        }
        if let [b')' | b'"' | b';', ..] | [b':' | b',', b' ', ..] = rest.as_bytes()[end..]
            && !rest.starts_with(is_digit)
        {
            return (end, BoundaryRole::Inner);
        }
        // The last word of most sentences shows by its ending that the stop is not its own.
        if let [b'.', b' ' | b'\n', ..] = rest.as_bytes()[end..]
            && !rest.starts_with(is_digit)
            && has_word_ending(&rest[..end], self.lists)
        {
            return (end, BoundaryRole::Inner);
        }
        let may_be_special = match rest.as_bytes()[end..] {
            [b'.' | b':' | b'-' | b'_' | b'+' | b'%' | b'@', next, ..] => next > b' ',
            _ => false,
        };
        if may_be_special {
            if let Some((_, length)) = special::leading(rest, &self.lists.domains) {
                return (length, BoundaryRole::Inner);
            }
            if let Some(found) = self.dotted_abbreviation(rest) {
                return found;
            }
        }
        loop {
            match self.step(&rest[..end], &rest[end..]) {
                WordStep::Join(length) => end += length + alphanumerics(&rest[end + length..]),
                WordStep::End(0) => break,
                WordStep::End(length) => return (end + length, BoundaryRole::Inner),
            }
        }
        let (word, after) = rest.split_at(end);
        if word.starts_with(is_digit) && !word.ends_with(is_digit) {
            let number = numeral(word);
            if self.lists.units.has(&word[number..]) {
                return (number, BoundaryRole::Inner);
            }
        }
        if after.starts_with('.')
            && !after.starts_with("...")
            && let Some(role) = self.role_with_stop(at..at + end)
        {
            return (end + 1, role);
        }
        (end, BoundaryRole::Inner)
    }

    /// Decides what the character at the start of `rest` does to the `word` before it.
    fn step(&mut self, word: &str, rest: &str) -> WordStep {
        let (Some(last), Some(c)) = (word.chars().next_back(), rest.chars().next()) else {
            return WordStep::End(0);
        };
        let width = c.len_utf8();
        let after = &rest[width..];
        let next = after.chars().next().unwrap_or(' ');
        if self.dehyphenate
            && let Some(length) = self.word_break(last, rest)
        {
            self.sentence.has_broken_word = true;
            return WordStep::Join(length);
        }
        if !matches!(c, ' ' | '.' | ',')
            && let Some(length) = self.inner_mark(last, rest)
        {
            return WordStep::Join(length);
        }
        let joins = match c {
            ' ' | ')' => false,
            '.' | ',' | ':' | '/' | '\'' | '’' if is_digit(last) && is_digit(next) => true,
            '.' | ',' if is_digit(last) && matches!(next, '-' | '–' | '—') => {
                let dashes = run(after, 6, |c| c == next);
                match &after[dashes..] {
                    tail if tail.starts_with(char::is_alphabetic) && c == '.' && next == '-' => {
                        return WordStep::Join(1 + dashes);
                    }
                    tail if tail.starts_with(char::is_alphanumeric) => false,
                    _ => return WordStep::End(1 + dashes),
                }
            }
            '.' if next == '-' && after[1..].starts_with(char::is_alphabetic) => {
                return WordStep::Join(2);
            }
            '.' => next.is_alphabetic() && self.is_inner_stop(word, first_word(after)),
            _ if is_hyphen(c) && next.is_alphanumeric() => !is_range(word, after),
            _ if is_hyphen(c) => {
                let is_truncated =
                    !is_digit(last) && (is_space(next) || matches!(next, ',' | '/' | ')'));
                return WordStep::End(if is_truncated { width } else { 0 });
            }
            _ if is_apostrophe(c) && next.is_alphabetic() => {
                !(first_word(after).eq_ignore_ascii_case("s") && self.takes_clitic(word))
            }
            _ if is_apostrophe(c) => {
                let is_elision = !self.single_quote_is_open && !is_digit(last) && next != c;
                return WordStep::End(if is_elision && c != '‘' { width } else { 0 });
            }
            '_' => next.is_alphanumeric(),
            '*' | '·' => {
                last.is_lowercase() && (next.is_lowercase() || self.is_gender_ending(after))
            }
            '/' if next == '-' && self.is_gender_ending(&after[1..]) => return WordStep::Join(2),
            '/' if word.len() <= 8 && self.is_unit_ratio(word, first_word(after)) => true,
            ':' | '/' => last.is_lowercase() && self.is_gender_ending(after),
            '(' if last.is_lowercase() => {
                let ending = after.strip_prefix('-').unwrap_or(after);
                let tail = &ending[first_word(ending).len()..];
                if self.is_gender_ending(ending) && tail.starts_with(')') && word.len() > 2 {
                    return WordStep::End(rest.len() - tail.len() + 1);
                }
                false
            }
            '&' => last.is_uppercase() && next.is_uppercase(),
            '+' if word.len() == 1 && last.is_uppercase() && next == '+' => {
                return WordStep::End(2);
            }
            '\u{200b}' | '\u{feff}' => self.is_one_word(word, first_word(after)),
            _ => false,
        };
        if joins {
            WordStep::Join(width)
        } else {
            WordStep::End(0)
        }
    }

    /// The length of a symbol or of a gender marker at the start of `rest`, if the word goes on.
    fn inner_mark(&self, last: char, rest: &str) -> Option<usize> {
        // The symbol may have a hyphen on both sides: *5-€-Schein*.
        let symbols = rest.strip_prefix(is_hyphen).unwrap_or(rest);
        if symbols.starts_with(is_word_symbol) {
            return Some(rest.len() - symbols.len() + inner_marks::symbol(symbols, self.lists)?);
        }
        inner_marks::gender_ending(rest, self.lists).filter(|_| last.is_lowercase())
    }

    /// The length of the hyphen and the line end at the start of `rest`, if a word goes on after it.
    fn word_break(&mut self, last: char, rest: &str) -> Option<usize> {
        let hyphen = match rest.strip_prefix(|c| is_hyphen(c) || c == '¬' || c == '⸗') {
            Some(after) if last.is_alphabetic() => rest.len() - after.len(),
            _ if last == '\u{ad}' => 0,
            _ => return None,
        };
        let gap = Gap::after(rest, hyphen);
        if gap.line_ends != 1 || self.layout == Layout::Lines {
            return None;
        }
        let next = first_word(&rest[gap.end..]);
        (!next.is_empty() && !self.lists.truncation_links.has(next)).then_some(gap.end)
    }

    fn is_gender_ending(&self, text: &str) -> bool {
        let ending = first_word(text);
        self.lists.gender_endings.has(ending) || self.lists.feminine_plural.begins(ending)
    }

    /// Whether a slash stands between two units: *km/h*, *m/s*.
    fn is_unit_ratio(&self, word: &str, next: &str) -> bool {
        let units = &self.lists.units;
        units.has(&word[numeral(word)..]) && (next == "s" || units.has(next))
    }

    /// Whether *'s* after `word` is *es*, as in *geht's*, and no genitive, as in *Zettel's*.
    fn takes_clitic(&mut self, word: &str) -> bool {
        word.starts_with(char::is_lowercase) || self.vocabulary.is_verb_or_function_word(word)
    }

    /// Whether the stop between two words is part of a name, as in *Node.js* or *z.B*.
    fn is_inner_stop(&mut self, word: &str, next: &str) -> bool {
        if word.len() == 1 && next.len() == 1 {
            return !word.starts_with(is_digit);
        }
        next.starts_with(char::is_lowercase)
            && !word.ends_with(is_digit)
            && word.len() > 1
            && !(self.vocabulary.facts(next).is_word && next.len() > 2)
    }

    /// Whether a zero-width space between two parts only marks where the word may be broken.
    fn is_one_word(&mut self, word: &str, next: &str) -> bool {
        let mut is_word = |form: &str| self.vocabulary.facts(form).is_word;
        next.starts_with(char::is_lowercase)
            && word.len() < 128
            && word.ends_with(char::is_alphabetic)
            && (!is_word(word) || !is_word(next) || self.vocabulary.make_word(&[word, next]))
    }
}

/// Whether a hyphen stands between two numbers and nothing more: *1990-1995*, not *3-4-mal*.
fn is_range(word: &str, after: &str) -> bool {
    let second = numeral(after);
    numeral(word) == word.len()
        && second > 0
        && !after[second..].starts_with(|c: char| c.is_alphabetic() || is_hyphen(c))
}

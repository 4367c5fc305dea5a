//! Finds the symbols and gender markers that stand inside a word, and do not end it.
//!
//! *5%-Hürde*, *70%igen* and *Student(inn)en* are one token each, but *5%* is two.

use crate::characters::{GENDER_MARKERS, first_word, is_digit, is_hyphen, is_word_symbol, run};
use crate::lexicon::WordLists;

/// The most bytes that an adjective's ending adds to a suffix: *-igen*.
const MAX_INFLECTION: usize = 2;

/// The length of the symbols at the start of `rest` with their hyphen, if the word goes on after them.
pub fn symbol(rest: &str, lists: &WordLists) -> Option<usize> {
    let mut length = run(rest, 4, is_word_symbol);
    if length == 0 {
        return None;
    }
    if rest.starts_with('°') && matches!(first_word(&rest[length..]), "C" | "F") {
        length += 1;
    }
    let after = &rest[length..];
    if let Some(head) = after.strip_prefix(is_hyphen) {
        // A number follows in *§-96-Antrag*, but *10%-20%* is a range.
        let goes_on = head.starts_with(char::is_alphabetic)
            || rest.starts_with('§') && head.starts_with(is_digit);
        return goes_on.then_some(rest.len() - head.len());
    }
    let word = first_word(after);
    let is_suffix = |suffix: &String| {
        let ending = word.strip_prefix(suffix.as_str());
        ending.is_some_and(|ending| ending.len() <= MAX_INFLECTION)
    };
    let takes_suffix = rest.starts_with(['%', '‰']);
    (takes_suffix && lists.percent_suffixes.iter().any(is_suffix)).then_some(length)
}

/// The length of a feminine ending between two markers, if the word goes on: *(inn)en*, */inn/en*.
pub fn gender_ending(rest: &str, lists: &WordLists) -> Option<usize> {
    let marker = rest.chars().next().filter(|c| GENDER_MARKERS.contains(c))?;
    let inside = &rest[marker.len_utf8()..];
    let inside = inside.strip_prefix('-').unwrap_or(inside);
    let ending = first_word(inside);
    let after = inside[ending.len()..].strip_prefix(if marker == '(' { ')' } else { marker })?;
    let after = after.strip_prefix('-').unwrap_or(after);
    let goes_on = after.starts_with(char::is_lowercase);
    // In *Lehrer/in/innen* the second marker begins an ending of its own.
    let is_inner = lists.feminine_inner.has(ending)
        || marker == '('
            && lists.feminine_singular.begins(ending)
            && lists.gender_endings.has(ending);
    (goes_on && is_inner).then_some(rest.len() - after.len())
}

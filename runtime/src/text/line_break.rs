//! Decides whether a line end inside a paragraph ends the sentence, or only wraps the text.
//!
//! The heading *Neues aus Köln* ends with its line, as the next word would still have fitted there.
//! A line that ends in *und* goes on.

use super::sentence::Scanner;
use crate::characters::{first_word, is_hyphen, is_space, run};

/// No text is wrapped at more characters than this.
const WIDEST_WRAP: usize = 140;
/// Hardly any text is wrapped at fewer characters than this.
const NARROWEST_WRAP: usize = 28;

fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Whether `line` begins with a bullet, a Markdown heading or a rule.
fn has_bullet(line: &str) -> bool {
    line.starts_with(['•', '‣', '▪', '●', '◦', '■', '►'])
        || ["* ", "# ", "##", "===", "---", "___"]
            .iter()
            .any(|mark| line.starts_with(mark))
}

/// Whether `line` begins with a dash or a number, which marks a list item or is just the next word.
fn has_marker(line: &str) -> bool {
    let digits = run(line, 2, |c| c.is_ascii_digit());
    let rest = match line.as_bytes() {
        [b'0'..=b'9', ..] => line[digits..].strip_prefix(['.', ')']),
        [b'a'..=b'z', b')', ..] => Some(&line[2..]),
        _ => line.strip_prefix(['-', '–', '—', '+', '·']),
    };
    rest.is_some_and(|rest| rest.starts_with([' ', '\t', '\u{a0}']))
}

impl Scanner<'_> {
    /// Whether the sentence ends before the line whose first token is at `next`.
    pub fn line_break_ends_sentence(&mut self, next: usize) -> bool {
        let (start, last) = (self.tokens[0].start, self.previous());
        let so_far = self.text[start..next].trim_end_matches(is_space);
        let line = so_far.chars().rev().take_while(|&c| !is_line_end(c));
        let width = line.take(WIDEST_WRAP + 1).count();
        let next = &self.text[next..];
        let next_line = next.chars().take_while(|&c| !is_line_end(c));
        let next_width = next_line.take(WIDEST_WRAP + 1).count();

        let is_rule = self.tokens.len() == 1 && last.len() > 2 && has_bullet(last);
        if has_bullet(next) || is_rule || self.is_whole_line && so_far.starts_with("# ") {
            return true;
        }
        if self.vocabulary.is_ordinal_cue(last) && width < WIDEST_WRAP {
            return false;
        }
        let word = first_word(next);
        let is_unwrapped = width > WIDEST_WRAP || next_width > WIDEST_WRAP;
        // A wrapping program would have put the next word on this line.
        let first_width = next
            .chars()
            .take(WIDEST_WRAP)
            .take_while(|&c| !is_space(c))
            .count();
        let has_room = self.is_whole_line && (width + first_width) * 4 < next_width * 3;
        let is_short = self.is_whole_line && width + first_width < NARROWEST_WRAP;
        if has_marker(next) {
            let is_in_list = last == ":" || has_marker(so_far) || has_bullet(so_far);
            return is_in_list || is_unwrapped || has_room || is_short;
        }
        if last == "," || last.ends_with(is_hyphen) || self.vocabulary.leads_on(last) {
            return false;
        }
        if next.starts_with(char::is_lowercase) {
            return has_room && width * 2 < next_width && self.is_in_lower_case();
        }
        is_unwrapped
            || has_room
            || is_short && !self.reads_like_clause()
            || self.is_whole_line
                && last != ":"
                && self.vocabulary.starts_sentence(word)
                && !self.lists.polite_forms.has(word)
    }

    /// Whether the tokens so far have a verb or end in an adjective, as few headings do.
    fn reads_like_clause(&mut self) -> bool {
        let mut forms = self
            .tokens
            .iter()
            .rev()
            .map(|span| &self.text[span.clone()])
            .enumerate();
        forms.any(|(from_end, form)| {
            let facts = self.vocabulary.facts(form);
            form.starts_with(char::is_lowercase)
                && (facts.is_verb || from_end == 0 && facts.is_adjective)
        })
    }
}

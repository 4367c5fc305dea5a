//! What the first lines of a text say of its format: markup, JSON, CoNLL-U, or nothing.
//!
//! Each function gives `None` if it needs more text.

use vollform_runtime::text::is_space;

use super::tags;
use crate::conllu;
use crate::lines::lines;
use crate::options::Input;

/// `is_whole` says that no more text will come, and `wants_records` that a flag speaks of fields.
pub fn format(text: &str, is_whole: bool, wants_records: bool) -> Option<Input> {
    let text = text.trim_start_matches(is_space);
    let found = match text.chars().next()? {
        '<' => tags::format(text, is_whole),
        '{' | '[' => json(text),
        '#' | '0'..='9' => treebank(text, is_whole),
        _ => Some(Input::Text),
    };
    match found.or(is_whole.then_some(Input::Text))? {
        Input::Text if wants_records => records(text, is_whole),
        input => Some(input),
    }
}

/// JSON begins with the name of a field and its colon, perhaps inside an array.
fn json(text: &str) -> Option<Input> {
    let mut rest = text.strip_prefix('[').unwrap_or(text);
    for wanted in ['{', '"', ':'] {
        rest = rest.trim_start();
        if rest.chars().next()? != wanted {
            return Some(Input::Text);
        }
        rest = &rest[1..];
        if wanted == '"' {
            let end = rest.find(['"', '\n'])?;
            rest = rest[end..].strip_prefix('"').unwrap_or("?");
        }
    }
    Some(Input::Json)
}

/// CoNLL-U has a row of word 1 below any comments.
fn treebank(text: &str, is_whole: bool) -> Option<Input> {
    let mut has_key = false;
    for line in lines(text).filter(|line| line.is_complete || is_whole) {
        let Some(comment) = line.text.strip_prefix('#') else {
            if line.text.trim().is_empty() && has_key {
                continue;
            }
            let is_row = conllu::is_first_row(line.text);
            return Some(if is_row { Input::Conllu } else { Input::Text });
        };
        has_key |= comment.contains('=') || comment.trim_start().starts_with("new");
        // A sentence on a pipe is owed its answer, even if it begins with `#`.
        if !is_whole && !has_key && comment.trim_end().ends_with(['.', '!', '?']) {
            return Some(Input::Text);
        }
    }
    None
}

/// Records that do not begin as JSON are a table, unless they are JSONL with a broken first line.
fn records(text: &str, is_whole: bool) -> Option<Input> {
    if text.starts_with(['{', '[']) {
        return Some(Input::Jsonl);
    }
    let mut filled = lines(text).filter(|line| !line.text.trim().is_empty());
    let is_json = |line: &str| line.starts_with("{\"") || line.starts_with("[{");
    match filled.nth(1).filter(|line| line.is_complete || is_whole) {
        Some(second) if is_json(second.text) => Some(Input::Jsonl),
        Some(_) => Some(Input::Csv),
        None if text.contains([',', ';', '\t']) => is_whole.then_some(Input::Csv),
        None => is_whole.then_some(Input::Jsonl),
    }
}

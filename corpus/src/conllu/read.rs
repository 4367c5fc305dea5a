//! Divides a text of CoNLL-U into sentences and their lines, without copying it.

use vollform_runtime::text::is_space;

use super::conll2009;
use super::line::{BLANK, ConlluLine, LineKind};
use crate::error::LineError;
use crate::lines::lines;
use crate::span::range_of;

/// The comments and lines up to a blank line. There are no lines if a blank line follows comments.
#[derive(Clone, Debug, Default)]
pub struct ConlluSentence<'a> {
    /// The number of the line that it starts on, from 1.
    pub first_line: u64,
    /// All of it as the text has it, without the last line end.
    pub source: &'a str,
    /// The comment lines, each with its `#`.
    pub comments: Vec<&'a str>,
    /// The other lines, in order.
    pub lines: Vec<ConlluLine<&'a str>>,
}

impl<'a> ConlluSentence<'a> {
    /// The value of the comment `# key = value`.
    pub fn comment(&self, key: &str) -> Option<&'a str> {
        self.comments.iter().find_map(|c| comment_value(c, key))
    }
}

/// The value in `line`, if that is the comment `# key = value`.
pub fn comment_value<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    let (name, value) = line.trim_start().strip_prefix('#')?.split_once('=')?;
    (name.trim() == key).then(|| value.trim())
}

/// Whether a line is neither blank nor a comment.
pub fn is_word_line(line: &str) -> bool {
    let first = line.chars().find(|&c| !is_space(c));
    first.is_some_and(|first| first != '#')
}

/// Whether `line` is the row that a sentence of CoNLL-U or CoNLL-2009 begins with.
pub(crate) fn is_first_row(line: &str) -> bool {
    let has_head = |head: &str| head == BLANK || head.parse::<u32>().is_ok();
    parse(line, 1, true).is_ok_and(|(row, word)| word == 1 && has_head(row.head))
}

/// The sentences of `text`. The caller stops at the first error.
pub fn sentences(text: &str) -> impl Iterator<Item = Result<ConlluSentence<'_>, LineError>> {
    read_all(text, true)
}

/// Like [`sentences`], for a reader that writes nothing back and so can put up with more.
///
/// Ids may have gaps, comments may stand inside a sentence, and columns after the tenth are skipped.
pub fn sentences_with_any_ids(
    text: &str,
) -> impl Iterator<Item = Result<ConlluSentence<'_>, LineError>> {
    read_all(text, false)
}

fn read_all(
    text: &str,
    is_strict: bool,
) -> impl Iterator<Item = Result<ConlluSentence<'_>, LineError>> {
    // Files that were joined with `cat` have byte-order marks in the middle, which this trims.
    let trimmed = lines(text).map(|line| line.text.trim_start_matches(is_space));
    let mut numbered = trimmed.zip(1..);
    std::iter::from_fn(move || read(text, &mut numbered, is_strict).transpose())
}

fn read<'a>(
    text: &'a str,
    lines: impl Iterator<Item = (&'a str, u64)>,
    is_strict: bool,
) -> Result<Option<ConlluSentence<'a>>, LineError> {
    let mut lines = lines.skip_while(|(line, _)| line.is_empty()).peekable();
    let Some(&(first, first_line)) = lines.peek() else {
        return Ok(None);
    };
    let mut sentence = ConlluSentence {
        first_line,
        ..ConlluSentence::default()
    };
    // The words so far, and the last word and the line of a multiword token that is not complete.
    let (mut words, mut open) = (0, None);
    for (line, number) in lines.take_while(|(line, _)| !line.is_empty()) {
        sentence.source = &text[range_of(text, first).start..range_of(text, line).end];
        if line.starts_with('#') {
            if is_strict && !sentence.lines.is_empty() {
                let message = "a comment inside a sentence; is a blank line missing?";
                return Err(LineError::new(number, message));
            }
            sentence.comments.push(line.trim_end());
            continue;
        }
        let (line, word) = parse(line, number, is_strict).map_err(|e| LineError::new(number, e))?;
        match line.kind {
            LineKind::EmptyNode => {}
            _ if !is_strict => {}
            LineKind::Word if word == words + 1 => {
                words = word;
                open = open.filter(|&(last, _)| last > word);
            }
            LineKind::Multiword(count) if word == words + 1 && open.is_none() => {
                open = Some((words + count, number));
            }
            _ => {
                let message = format!("expected word {}, and found the id {}", words + 1, line.id);
                return Err(LineError::new(number, message));
            }
        }
        sentence.lines.push(line);
    }
    if let Some((last, number)) = open {
        let message = format!("the sentence ends before word {last} of this multiword token");
        return Err(LineError::new(number, message));
    }
    Ok(Some(sentence))
}

/// The columns of `line`, and the first number in its id.
fn parse(line: &str, number: u64, is_strict: bool) -> Result<(ConlluLine<&str>, u32), String> {
    let mut columns = line.split('\t').map(|column| column.trim_matches(' '));
    let mut found: [_; 10] = std::array::from_fn(|_| columns.next());
    let has_more = columns.any(|extra| !extra.is_empty());
    if has_more && let Some(converted) = conll2009::columns(line) {
        found = converted.map(Some);
    } else if found[9].is_none() || is_strict && has_more {
        let count = line.split('\t').count();
        return Err(format!(
            "a CoNLL-U row has 10 columns separated by tabs, and this has {count}"
        ));
    }
    if found[1] == Some("") {
        return Err("the form in column 2 is empty".into());
    }
    let columns = found.map(|column| column.filter(|text| !text.is_empty()).unwrap_or(BLANK));
    let id = columns[0];
    let (kind, word) = parse_id(id)
        .filter(|&(kind, _)| !is_strict || kind != LineKind::Multiword(1))
        .ok_or_else(|| format!("{id:.40?} is no word id such as 3, 3-4 or 3.1"))?;
    Ok((ConlluLine::new(kind, number, columns), word))
}

fn parse_id(id: &str) -> Option<(LineKind, u32)> {
    let number = |text: &str| text.parse::<u32>().ok();
    if let Some((first, last)) = id.split_once('-') {
        let words = number(last)?.checked_sub(number(first)?)?.checked_add(1)?;
        return Some((LineKind::Multiword(words), number(first)?));
    }
    match id.split_once('.') {
        Some((word, node)) => number(node).and(Some((LineKind::EmptyNode, number(word)?))),
        None => Some((LineKind::Word, number(id)?)),
    }
}

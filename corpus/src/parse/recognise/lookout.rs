//! Warns of running text whose first lines look like a table or like subtitles.
//!
//! Such a text is not read as one, since a poem or a list may look the same.

use crate::lines::lines;
use crate::notice::{Notice, Remark};
use crate::read::Block;

/// How much of a text is looked at.
const SAMPLE: usize = 4 << 10;

/// Watches the first blocks of one text.
#[derive(Default)]
pub struct Lookout {
    sample: String,
}

impl Lookout {
    /// Adds a warning to `block` if the text so far deserves one. Tells whether to go on watching.
    pub fn watch(&mut self, block: &mut Block) -> bool {
        let room = SAMPLE.saturating_sub(self.sample.len()).min(block.end);
        self.sample += &block.text[..block.text.ceil_char_boundary(room)];
        let is_whole = block.is_last && room == block.end;
        let all = lines(&self.sample).filter(|line| line.is_complete || is_whole);
        let numbered = all.map(|line| line.text.trim()).zip(1..);
        let filled = Vec::from_iter(numbered.filter(|(line, _)| !line.is_empty()));
        let cue = filled.iter().find(|(line, _)| is_cue(line));
        let notice = match cue {
            Some(&(_, line)) => Some((line, Remark::LooksLikeSubtitles)),
            None => first_row(&filled).map(|line| (line, Remark::LooksLikeTable)),
        };
        let goes_on = notice.is_none() && self.sample.len() < SAMPLE;
        block
            .notices
            .extend(notice.map(|(line, remark)| Notice { line, remark }));
        goes_on
    }
}

/// Whether `line` begins like `00:00:01,000 --> 00:00:03,500`.
fn is_cue(line: &str) -> bool {
    let is_time = |time: &str| {
        time.contains(':')
            && time
                .bytes()
                .all(|b| b.is_ascii_digit() || b":,.".contains(&b))
    };
    (line.split_once("-->")).is_some_and(|(start, _)| is_time(start.trim()))
}

/// How often `mark` stands in `line` as no writer of prose would put it: with no space after it,
/// and not as the comma in a number. What is in quotes does not count.
fn separators(line: &str, mark: char) -> usize {
    let line = match mark {
        '\t' => line.to_owned(),
        _ => Vec::from_iter(line.split('"').step_by(2)).join("x"),
    };
    let is_separator = |&(at, _): &(usize, &str)| {
        let (before, after) = (&line[..at], &line[at + 1..]);
        let is_digit = |c: char| c.is_ascii_digit();
        let is_decimal = mark == ',' && before.ends_with(is_digit) && after.starts_with(is_digit);
        mark == '\t' || after.starts_with(char::is_alphanumeric) && !is_decimal
    };
    line.match_indices(mark).filter(is_separator).count()
}

/// The first of the lines that have the same separators, if two or more do, and two in three.
fn first_row(lines: &[(&str, u64)]) -> Option<u64> {
    ['\t', ';', ',', '|'].into_iter().find_map(|mark| {
        let counts = Vec::from_iter(lines.iter().map(|(line, _)| separators(line, mark)));
        let mut sorted = counts.clone();
        sorted.sort_unstable();
        let usual = *sorted.get(sorted.len() / 2).filter(|&&count| count > 0)?;
        let rows = counts.iter().filter(|&&count| count == usual).count();
        let first = counts.iter().position(|&count| count == usual)?;
        (rows >= 2 && 3 * rows >= 2 * lines.len()).then_some(lines[first].1)
    })
}

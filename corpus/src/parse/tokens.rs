//! Files of one token a line.

use vollform_runtime::text::{MAX_SENTENCE_BYTES, MAX_SENTENCE_TOKENS, MAX_TOKEN_BYTES, is_space};

use super::{Batch, Sentence, Token};
use crate::error::{Fault, Remark};
use crate::lines::{Line, lines, range_of};
use crate::read::Block;

/// Finds the ends of sentences, in the same way for cutting and for parsing.
#[derive(Default)]
pub struct Splitter {
    start: usize,
    lines: usize,
}

#[derive(PartialEq, Eq)]
pub enum End {
    Given,
    Limit,
}

impl Splitter {
    /// Whether the sentence ends with `line`. If `is_final`, the format says so.
    pub fn after(
        &mut self,
        line: &Line<'_>,
        is_final: bool,
        block: &Block,
    ) -> Result<Option<End>, Fault> {
        if line.text.len() > MAX_TOKEN_BYTES {
            let number = block.line_at(range_of(&block.text, line.text).start);
            let limit = MAX_TOKEN_BYTES >> 10;
            return Err(Fault::at(
                number,
                format!("a line of more than {limit} KiB; is this one token a line?"),
            ));
        }
        self.lines += 1;
        let end = if is_final || line.text.chars().all(is_space) {
            End::Given
        } else if self.lines >= MAX_SENTENCE_TOKENS || line.next - self.start >= MAX_SENTENCE_BYTES
        {
            End::Limit
        } else {
            return Ok(None);
        };
        (self.start, self.lines) = (line.next, 0);
        Ok(Some(end))
    }
}

pub fn cut(
    text: &str,
    pending: &Block,
    is_final: impl Fn(&str) -> bool,
) -> Result<Option<usize>, Fault> {
    let mut splitter = Splitter::default();
    let mut cut = None;
    for line in lines(text) {
        if splitter
            .after(&line, is_final(line.text), pending)?
            .is_some()
            && line.is_complete
        {
            cut = Some(line.next);
        }
    }
    Ok(cut)
}

/// The first column of `line`, and the others.
pub fn columns(line: &str) -> (&str, &str) {
    let line = line.trim_matches(is_space);
    let (form, rest) = line.split_once('\t').unwrap_or((line, &line[line.len()..]));
    (form.trim_end_matches(is_space), rest)
}

/// Warns of a form at `position` that has more words than a name would.
pub fn check_spaces(form: &str, position: usize, batch: &mut Batch) {
    if form.len() > 16 && form.matches(' ').count() > 3 {
        batch.remark(position, Remark::ManySpaces);
    }
}

/// Ends the open sentence at `position` if the splitter says so.
pub fn close(end: Option<End>, position: usize, batch: &mut Batch) {
    if end == Some(End::Limit) {
        batch.remark(position, Remark::LongSentence);
    }
    if end.is_some() {
        batch.end_sentence(position, Sentence::default());
    }
}

pub fn parse(block: &Block, batch: &mut Batch) -> Result<(), Fault> {
    let mut splitter = Splitter::default();
    for line in lines(&block.text) {
        let end = splitter.after(&line, false, block)?;
        let (form, rest) = columns(line.text);
        let span = range_of(&block.text, form);
        if !rest.is_empty() {
            batch.remark(span.start, Remark::ExtraColumns);
        }
        if !form.is_empty() {
            check_spaces(form, span.start, batch);
            batch.tokens.push(Token::verbatim(span.clone()));
        }
        close(end, span.start, batch);
    }
    close(Some(End::Given), block.end, batch);
    Ok(())
}

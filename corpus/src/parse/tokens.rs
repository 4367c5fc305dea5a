//! Files of one token a line, with a blank line after each sentence. VRT and TreeTagger's format
//! build on this.

use vollform_runtime::text::{MAX_SENTENCE_BYTES, MAX_SENTENCE_TOKENS, MAX_TOKEN_BYTES, is_space};

use super::batch::{Batch, ParsedSentence, ParsedToken};
use crate::error::Fault;
use crate::lines::{Line, lines};
use crate::notice::Remark;
use crate::read::Block;
use crate::span::range_of;

/// A token with more spaces and more bytes than these is probably a sentence. A name such as
/// *Frankfurt am Main* stays below.
const MOST_SPACES: usize = 3;
const SHORT_FORM: usize = 16;

/// Finds the ends of sentences, in the same way for cutting and for parsing.
#[derive(Default)]
pub struct Splitter {
    start: usize,
    lines: usize,
    /// Whether a line of only a no-break space or the like is a token, and no blank line.
    keeps_odd_spaces: bool,
}

/// Why a sentence ends: the input says so, or it has reached the limit of its length.
#[derive(PartialEq, Eq)]
pub enum End {
    Given,
    Limit,
}

impl Splitter {
    /// The splitter for which only ASCII spaces and tabs make a blank line.
    pub fn keeping_odd_spaces() -> Self {
        Self {
            keeps_odd_spaces: true,
            ..Self::default()
        }
    }

    fn is_blank(&self, line: &str) -> bool {
        match self.keeps_odd_spaces {
            true => line.trim_ascii().is_empty(),
            false => line.chars().all(is_space),
        }
    }

    /// Whether the sentence ends with `line`. `is_final` says that the format ends it there.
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
        let end = if is_final || self.is_blank(line.text) {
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

pub fn cut(text: &str, pending: &Block) -> Result<Option<usize>, Fault> {
    cut_with(Splitter::default(), text, pending, |_| false)
}

/// The end of the last whole sentence. `is_final` tells the lines that end one.
pub fn cut_with(
    mut splitter: Splitter,
    text: &str,
    pending: &Block,
    is_final: impl Fn(&str) -> bool,
) -> Result<Option<usize>, Fault> {
    let mut cut = None;
    for line in lines(text) {
        let end = splitter.after(&line, is_final(line.text), pending)?;
        if end.is_some() && line.is_complete {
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

/// Whether `form` is nothing but the punctuation that ends a sentence.
pub fn is_stop(form: &str) -> bool {
    form == "." || !form.is_empty() && form.bytes().all(|b| b == b'!' || b == b'?')
}

/// Warns of a form at `position` that has more words than a name would.
pub fn check_spaces(form: &str, position: usize, batch: &mut Batch) {
    if form.len() > SHORT_FORM && form.matches(' ').count() > MOST_SPACES {
        batch.remark(position, Remark::ManySpaces);
    }
}

/// Ends the open sentence at `position` if the splitter says so.
pub fn close(end: Option<End>, position: usize, batch: &mut Batch) {
    if end == Some(End::Limit) {
        batch.remark(position, Remark::LongSentence);
    }
    if end.is_some() {
        batch.end_sentence(position, ParsedSentence::default());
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
            batch.tokens.push(ParsedToken::verbatim(span.clone()));
        }
        close(end, span.start, batch);
    }
    close(Some(End::Given), block.end, batch);
    Ok(())
}

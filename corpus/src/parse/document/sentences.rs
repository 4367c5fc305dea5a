//! Finds the sentences and tokens of a block's paragraphs, and where the source has each token.

use std::ops::Range;

use vollform_runtime::text::{Cursor, Layout, MAX_SENTENCE_TOKENS, Tokenizer, is_space, rejoin};

use super::nesting::Nesting;
use super::outline::{Extent, Outline, Paragraph, Part, SEPARATOR};
use crate::notice::Remark;
use crate::parse::batch::{Batch, Item, ParsedSentence, ParsedToken};
use crate::parse::tokens::{check_spaces, is_stop};
use crate::span::ByteSpan;

/// A token with its start in the prose, and with the other columns of its line of VRT.
type PlacedToken = (usize, ParsedToken, ByteSpan);

/// Divides one paragraph after another.
struct Divider<'a> {
    tokenizer: &'a mut Tokenizer,
    batch: &'a mut Batch,
    /// Where the batch has the paragraph's prose.
    base: usize,
    /// The anchor of the paragraph that the last token ended in.
    anchor: usize,
    tokens: Vec<PlacedToken>,
    /// The number of tokens up to the end of each sentence.
    ends: Vec<usize>,
}

/// Fills the batch. With `marks_paragraphs`, the output says where each paragraph starts, as it
/// must if it has no tags that do.
pub fn parse(
    outline: &Outline,
    marks_paragraphs: bool,
    tokenizer: &mut Tokenizer,
    batch: &mut Batch,
) {
    // The prose has a line feed only where a word may be broken.
    tokenizer.set_dehyphenate(true);
    let markup = batch.store(|stored| stored.push_str(&outline.markup)).start;
    let mut divider = Divider {
        tokenizer,
        batch,
        base: 0,
        anchor: 0,
        tokens: Vec::new(),
        ends: Vec::new(),
    };
    for part in &outline.parts {
        match part {
            Part::Paragraph(paragraph) => {
                divider.divide(paragraph);
                let nesting = Nesting::new(&paragraph.tags, &outline.markup, markup);
                divider.flush(
                    paragraph.extent == Extent::Element,
                    marks_paragraphs,
                    nesting,
                );
            }
            Part::Tag(ByteSpan { start, end }) => {
                divider.batch.push_markup(ByteSpan {
                    start: markup + start,
                    end: markup + end,
                });
            }
            Part::Metadata(fields, is_new) => {
                divider
                    .batch
                    .items
                    .push(Item::Metadata(fields.clone(), *is_new));
            }
        }
    }
}

impl Divider<'_> {
    fn open_tokens(&self) -> usize {
        self.tokens.len() - self.ends.last().unwrap_or(&0)
    }

    fn end_sentence(&mut self) {
        if self.open_tokens() > 0 {
            self.ends.push(self.tokens.len());
        }
    }

    #[inline]
    fn push(
        &mut self,
        paragraph: &Paragraph,
        span: Range<usize>,
        columns: ByteSpan,
    ) -> &mut ParsedToken {
        let source = paragraph.source_of(&span, &mut self.anchor);
        if self.open_tokens() >= MAX_SENTENCE_TOKENS {
            self.batch
                .remark(source.start as usize, Remark::LongSentence);
            self.end_sentence();
        }
        let rest = &paragraph.prose[span.end..];
        let next = || rest.trim_start_matches(SEPARATOR).chars().next();
        let token = ParsedToken {
            form: (self.base + span.start..self.base + span.end).into(),
            source,
            space_after: rest.starts_with(' ') || next().is_none_or(is_space),
        };
        &mut self.tokens.push_mut((span.start, token, columns)).1
    }

    fn divide(&mut self, paragraph: &Paragraph) {
        let prose = &paragraph.prose;
        self.base = self.batch.store(|stored| stored.push_str(prose)).start as usize;
        self.anchor = 0;
        let mut done = 0;
        for (span, columns) in &paragraph.given {
            if span.start > done + 1 {
                self.tokenize(paragraph, done..span.start);
            }
            self.push_given(paragraph, span.clone(), *columns);
            done = span.end;
        }
        self.tokenize(paragraph, done..prose.len());
        self.end_sentence();
    }

    /// Adds a token of VRT. Outside an `<s>`, a stop ends the sentence, with any closing marks after it.
    fn push_given(&mut self, paragraph: &Paragraph, span: Range<usize>, columns: ByteSpan) {
        let form = &paragraph.prose[span.clone()];
        let last_start = self.ends.len().checked_sub(2).map_or(0, |at| self.ends[at]);
        let is_trailing = matches!(form, "“" | "”" | "«" | ")" | "]")
            && self.open_tokens() == 0
            && self.tokens.len() - last_start < MAX_SENTENCE_TOKENS
            && self.ends.pop().is_some();
        let position = self.push(paragraph, span, columns).source.start;
        check_spaces(form, position as usize, self.batch);
        if paragraph.extent == Extent::Open && (is_trailing || is_stop(form)) {
            self.end_sentence();
        }
    }

    fn tokenize(&mut self, paragraph: &Paragraph, range: Range<usize>) {
        let is_open = paragraph.extent == Extent::Open;
        self.tokenizer.set_layout(if is_open {
            Layout::Flowing
        } else {
            Layout::Sentence
        });
        let (text, mut cursor) = (&paragraph.prose[range.clone()], Cursor::START);
        let mut spans = std::mem::take(&mut self.batch.spans);
        while let Some(sentence) = self.tokenizer.next_sentence(text, &mut cursor, &mut spans) {
            let mut position = 0;
            for span in &spans {
                let written = &text[span.clone()];
                let is_broken = sentence.has_broken_word && written.contains('\n');
                let joined = is_broken.then(|| self.batch.store(|form| rejoin(written, form)));
                let place = range.start + span.start..range.start + span.end;
                let token = self.push(paragraph, place, ByteSpan::default());
                token.form = joined.unwrap_or(token.form);
                position = token.source.start as usize;
            }
            if sentence.is_divided {
                self.batch.remark(position, Remark::LongSentence);
            }
            if is_open || sentence.is_divided {
                self.end_sentence();
            }
        }
        self.batch.spans = spans;
    }

    /// Moves the sentences to the batch, with the tags in their places.
    fn flush(&mut self, is_element: bool, marks_paragraphs: bool, mut nesting: Nesting<'_>) {
        let (batch, mut start) = (&mut *self.batch, 0);
        for &end in &self.ends {
            let (first, last) = (self.tokens[start].0, self.tokens[end - 1].0);
            let around = (!is_element).then(|| nesting.start_sentence(first, last, batch));
            if is_element {
                nesting.start_element(first, batch);
            }
            for &(at, token, columns) in &self.tokens[start..end] {
                nesting.reach(at, batch);
                batch.tokens.push(token);
                batch.columns.push(columns);
            }
            match around {
                Some(around) => {
                    let next = self.tokens.get(end).map_or(usize::MAX, |token| token.0);
                    nesting.end_sentence(around, next, batch);
                }
                None => nesting.end_element(),
            }
            let sentence = ParsedSentence {
                is_element,
                starts_paragraph: marks_paragraphs && start == 0,
                ..ParsedSentence::default()
            };
            batch.end_sentence(self.tokens[start].1.source.start as usize, sentence);
            start = end;
        }
        nesting.reach(usize::MAX, batch);
        self.tokens.clear();
        self.ends.clear();
    }
}

//! Tokenises the text between the tags, and remembers where each token stood in the input.

use std::ops::Range;

use vollform_runtime::text::{Cursor, Layout, MAX_SENTENCE_TOKENS, Tokenizer, is_space, rejoin};

use super::names::{decode, decoded};
use super::nesting::InlineRun;
use super::scan::{self, MarkupScanner, PieceKind};
use crate::error::Fault;
use crate::notice::Remark;
use crate::parse::batch::{Batch, ParsedToken};
use crate::parse::tokens::{check_spaces, columns, is_stop};
use crate::read::Block;
use crate::span::{ByteSpan, range_of};

/// What stands for a tag in the text that is tokenised: it ends a token, and is no real space.
const TAG: char = '\u{1}';

struct Parser<'a> {
    block: &'a Block,
    tokenizer: &'a mut Tokenizer,
    batch: &'a mut Batch,
    in_sentence: bool,
    /// The tokens and tags since the last markup that breaks sentences.
    run: InlineRun,
    /// Running text that is not tokenised yet, with its entities decoded.
    text: String,
    /// Places in `text` with their places in the block, from which both advance together.
    anchors: Vec<(usize, usize)>,
}

pub fn parse(
    block: &Block,
    tokenizer: &mut Tokenizer,
    is_vertical: bool,
    batch: &mut Batch,
) -> Result<(), Fault> {
    let mut parser = Parser {
        block,
        tokenizer,
        batch,
        in_sentence: block.in_sentence,
        run: InlineRun::default(),
        text: String::new(),
        anchors: Vec::new(),
    };
    let mut pieces = MarkupScanner::new(&block.text, is_vertical, block.in_sentence);
    while let Some(piece) = pieces.next() {
        if piece.breaks {
            parser.end_run();
            parser.in_sentence = pieces.in_sentence;
        }
        match piece.kind {
            PieceKind::Unfinished => return Err(scan::unfinished(block, piece.span.start)),
            PieceKind::Text => parser.push_text(piece.span),
            PieceKind::Line => parser.push_line(piece.span),
            PieceKind::Data => {
                let content = piece.span.start + "<![CDATA[".len()..piece.span.end - "]]>".len();
                parser.anchors.push((parser.text.len(), content.start));
                parser.text.push_str(&block.text[content]);
            }
            _ if piece.breaks => parser.batch.push_markup(piece.span.into()),
            _ => {
                parser.anchors.push((parser.text.len(), piece.span.start));
                parser.text.push(TAG);
                parser.run.tags.push(piece.span.into());
            }
        }
    }
    parser.end_run();
    Ok(())
}

impl Parser<'_> {
    fn push_text(&mut self, span: Range<usize>) {
        let anchors = &mut self.anchors;
        anchors.push((self.text.len(), span.start));
        decode(
            &self.block.text[span.clone()],
            &mut self.text,
            |at, read| anchors.push((at, span.start + read)),
        );
    }

    fn push_line(&mut self, span: Range<usize>) {
        self.tokenize();
        let (form, rest) = columns(&self.block.text[span]);
        if form.is_empty() {
            return;
        }
        let mut token = ParsedToken::verbatim(range_of(&self.block.text, form));
        check_spaces(form, token.source.start as usize, self.batch);
        if form.contains('&') {
            let decoded = decoded(form).replace(['\t', '\n', '\r'], " ");
            let decoded = decoded.trim_matches(is_space);
            if !decoded.is_empty() {
                token.form = self.batch.store(|stored| stored.push_str(decoded));
            }
        }
        let closes = matches!(form, "“" | "”" | "«" | ")" | "]");
        if closes {
            self.run.reopen();
        }
        self.run
            .push(token, range_of(&self.block.text, rest).into());
        if !self.in_sentence && (is_stop(form) || closes && self.run.was_reopened()) {
            self.run.end_sentence();
        } else if self.run.open_len() >= MAX_SENTENCE_TOKENS {
            self.batch
                .remark(token.source.start as usize, Remark::LongSentence);
            self.run.end_sentence();
        }
    }

    /// Where the block has the byte at `position` of the text. An end belongs to the text before it.
    fn source(&self, position: usize, is_end: bool) -> usize {
        let first = self.anchors.partition_point(|&(at, _)| at < position);
        let last = self.anchors.partition_point(|&(at, _)| at <= position);
        let after_entity = |index: usize| self.block.text[..self.anchors[index].1].ends_with(';');
        let index = match is_end {
            true if first < last && after_entity(first) => first,
            true => first - 1,
            false => last - 1,
        };
        self.anchors[index].1 + position - self.anchors[index].0
    }

    fn tokenize(&mut self) {
        if self.text.is_empty() {
            return;
        }
        self.tokenizer.set_layout(if self.in_sentence {
            Layout::Sentence
        } else {
            Layout::Flowing
        });
        let mut cursor = Cursor::START;
        let mut spans = std::mem::take(&mut self.batch.spans);
        while let Some(sentence) = self
            .tokenizer
            .next_sentence(&self.text, &mut cursor, &mut spans)
        {
            for span in &spans {
                let source =
                    ByteSpan::from(self.source(span.start, false)..self.source(span.end, true));
                let text = &self.text[span.clone()];
                let form = match sentence.has_broken_word && text.contains(['\n', '\r']) {
                    true => self.batch.store(|form| rejoin(text, form)),
                    false if source.of(&self.block.text) == text => source,
                    false => self.batch.store(|form| form.push_str(text)),
                };
                let next = self.text[span.end..].trim_start_matches(TAG).chars().next();
                let token = ParsedToken {
                    form,
                    source,
                    space_after: next.is_none_or(is_space),
                };
                self.run.push(token, ByteSpan::default());
            }
            if sentence.is_divided {
                self.batch
                    .remark(self.source(spans[0].start, false), Remark::LongSentence);
            }
            if !self.in_sentence
                || self.run.open_len() >= MAX_SENTENCE_TOKENS
                || sentence.is_divided
            {
                self.run.end_sentence();
            }
        }
        self.batch.spans = spans;
        self.text.clear();
        self.anchors.clear();
    }

    fn end_run(&mut self) {
        self.tokenize();
        self.run
            .flush(&self.block.text, self.in_sentence, self.batch);
    }
}

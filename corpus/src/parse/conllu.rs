//! CoNLL-U as input.

use vollform_runtime::tag::{Label, Stts};
use vollform_runtime::text::is_space;

use super::{Batch, Item, Sentence, Token};
use crate::conllu::{self, Id};
use crate::error::Fault;
use crate::lines::{lines, range_of};
use crate::read::Block;

/// A sentence with a tree cannot be divided, so a longer one is refused.
const MAX_ROWS: usize = 10_000;
const MAX_BYTES: usize = 4 << 20;

fn too_long(line: u64) -> Fault {
    let limit = MAX_BYTES >> 20;
    Fault::at(
        line,
        format!("a sentence of more than {MAX_ROWS} rows or {limit} MiB; are blank lines missing?"),
    )
}

pub fn cut(text: &str, pending: &Block) -> Result<Option<usize>, Fault> {
    let is_blank = |line: &&str| line.chars().all(is_space);
    let ends = lines(text).filter(|line| line.is_complete && is_blank(&line.text));
    match ends.last() {
        None if text.len() > MAX_BYTES => Err(too_long(pending.line)),
        last => Ok(last.map(|line| line.next)),
    }
}

/// Whether the token is a preposition with its article, which the tagger takes as one.
pub fn is_contraction(token: conllu::Token<'_, '_>) -> bool {
    let is_article = |form: &str| {
        ["dem", "der", "das", "den"]
            .iter()
            .any(|a| a.eq_ignore_ascii_case(form))
    };
    matches!(token.parts, [first, second] if matches!(first.kind, Id::Word(_)) && is_article(second.form))
}

pub fn parse(block: &Block, batch: &mut Batch) -> Result<(), Fault> {
    let span = |part: &str| range_of(&block.text, part);
    for sentence in conllu::sentences(&block.text) {
        let sentence =
            sentence.map_err(|error| Fault::at(block.line + error.line - 1, error.message))?;
        if sentence.rows.len() > MAX_ROWS {
            return Err(too_long(block.line + sentence.line - 1));
        }
        let first = sentence
            .comments
            .first()
            .copied()
            .or(sentence.rows.first().map(|row| row.id));
        let last = sentence
            .rows
            .last()
            .map(|row| row.id)
            .or(sentence.comments.last().copied());
        let (start, last) = (
            first.map_or(0, |first| span(first).start),
            last.map_or(0, |last| span(last).start),
        );
        let rows = (start
            ..last
                + lines(&block.text[last..])
                    .next()
                    .map_or(0, |line| line.text.len()))
            .into();

        for token in sentence.tokens() {
            let is_contraction = is_contraction(token);
            let own = std::slice::from_ref(token.row);
            let words = if is_contraction || token.parts.is_empty() {
                own
            } else {
                token.parts
            };
            for (i, row) in words
                .iter()
                .enumerate()
                .filter(|(_, row)| row.kind != Id::Empty)
            {
                let space_after = i + 1 == words.len() && token.row.has_space_after();
                batch.tokens.push(Token {
                    space_after,
                    ..Token::verbatim(span(row.form))
                });
                batch
                    .pins
                    .push(is_contraction.then(|| Label::of_classes([Stts::Apprart])));
            }
        }
        if batch.open_tokens().is_empty() {
            batch.items.push(Item::Comments(rows));
        }
        batch.end_sentence(
            start,
            Sentence {
                rows: Some(rows),
                ..Sentence::default()
            },
        );
    }
    Ok(())
}

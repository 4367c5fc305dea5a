//! CoNLL-U as input: its words are the tokens, and the printer later fills its lines in.
//!
//! A contraction such as *im*, which the file has as *in* and *dem*, is one token for the tagger.

use vollform_runtime::lexicon::WordLists;
use vollform_runtime::tag::{Label, Stts};
use vollform_runtime::text::is_space;

use super::batch::{Batch, Item, ParsedSentence, ParsedToken};
use crate::conllu::{self, LineKind};
use crate::error::Fault;
use crate::lines::lines;
use crate::read::Block;
use crate::span::range_of;

/// A sentence with a dependency tree cannot be divided, so one past these limits is refused.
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

pub fn parse(block: &Block, lists: &WordLists, batch: &mut Batch) -> Result<(), Fault> {
    let span = |part: &str| range_of(&block.text, part);
    for sentence in conllu::sentences(&block.text) {
        let sentence =
            sentence.map_err(|error| Fault::at(block.line + error.line - 1, error.message))?;
        if sentence.lines.len() > MAX_ROWS {
            return Err(too_long(block.line + sentence.first_line - 1));
        }
        for token in conllu::tokens(&sentence.lines) {
            let is_contraction = conllu::is_contraction(token, lists);
            let words = match token {
                [_, words @ ..] if !is_contraction && !words.is_empty() => words,
                _ => &token[..1],
            };
            let pin = is_contraction.then(|| Label::of_classes([Stts::Apprart]));
            for (i, word) in words.iter().enumerate() {
                if word.kind != LineKind::EmptyNode {
                    batch.tokens.push(ParsedToken {
                        space_after: i + 1 == words.len() && token[0].has_space_after(),
                        ..ParsedToken::verbatim(span(word.form))
                    });
                    batch.pins.push(pin);
                }
            }
        }
        let place = span(sentence.source);
        if batch.open_tokens().is_empty() {
            batch.items.push(Item::Comments(place.clone().into()));
        }
        let given = ParsedSentence {
            rows: Some(place.clone().into()),
            ..ParsedSentence::default()
        };
        batch.end_sentence(place.start, given);
    }
    Ok(())
}

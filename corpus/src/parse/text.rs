//! Running text, and files of one sentence a line. The tokeniser finds their sentences and tokens.

use vollform_runtime::text::{Cursor, Tokenizer, is_space, rejoin};

use super::batch::{Batch, Item, ParsedSentence, ParsedToken};
use crate::lines;
use crate::notice::Remark;
use crate::read::Block;

pub fn parse(block: &Block, tokenizer: &mut Tokenizer, keeps_empty_lines: bool, batch: &mut Batch) {
    let mut cursor = Cursor {
        position: 0,
        is_first: block.is_first,
    };
    loop {
        let rest = &block.text[cursor.position..block.end];
        let gap = rest.len() - rest.trim_start_matches(is_space).len();
        if keeps_empty_lines {
            let line_ends = lines::count(&block.text[cursor.position..], gap);
            let empty = line_ends.saturating_sub(u64::from(!cursor.is_first));
            if empty > 0 {
                batch.items.push(Item::EmptyLines(empty));
            }
        }
        let position = cursor.position + gap;
        if position == block.end {
            break;
        }
        let Some(mut sentence) =
            push_sentence(&block.text, 0, position, &mut cursor, tokenizer, batch)
        else {
            break;
        };
        sentence.starts_paragraph &= !keeps_empty_lines;
        batch.end_sentence(position, sentence);
    }
}

/// Pushes the tokens of the next sentence of `text`, which starts at byte `base` of the block.
///
/// A warning about the sentence names the line that has the byte `position`.
pub fn push_sentence(
    text: &str,
    base: usize,
    position: usize,
    cursor: &mut Cursor,
    tokenizer: &mut Tokenizer,
    batch: &mut Batch,
) -> Option<ParsedSentence> {
    let found = tokenizer.next_sentence(text, cursor, &mut batch.spans)?;
    let first = batch.tokens.len();
    let starts = batch.spans[1..].iter().map(|span| span.start);
    let pairs = batch.spans.iter().zip(starts);
    batch.tokens.extend(pairs.map(|(span, next)| ParsedToken {
        space_after: span.end < next,
        ..ParsedToken::verbatim(base + span.start..base + span.end)
    }));
    let last = batch.spans.last()?;
    batch.tokens.push(ParsedToken {
        space_after: text[last.end..].chars().next().is_none_or(is_space),
        ..ParsedToken::verbatim(base + last.start..base + last.end)
    });
    if found.has_broken_word {
        for i in 0..batch.spans.len() {
            let token = &text[batch.spans[i].clone()];
            if token.contains(['\n', '\r']) {
                batch.tokens[first + i].form = batch.store(|form| rejoin(token, form));
            }
        }
    }
    if found.is_divided {
        batch.remark(position, Remark::LongSentence);
    }
    Some(ParsedSentence {
        starts_paragraph: found.starts_paragraph,
        ..ParsedSentence::default()
    })
}

//! Prints one sentence a line, which needs no tagger.
//!
//! *Es regnet, sagt sie.* stays as it is, or with spaces between its tokens becomes
//! `Es regnet , sagt sie .`

use crate::buffer::Buffer;
use crate::parse::{Batch, Item};

/// Appends the sentences of `batch`, whose tokens lie in `text`.
///
/// One space stands wherever the input has any, and with `separates_tokens` between all tokens.
pub fn print_sentences(out: &mut Vec<u8>, text: &str, batch: &Batch, separates_tokens: bool) {
    for item in &batch.items {
        match item {
            Item::Sentence(sentence) => {
                let mut wants_space = false;
                for token in &batch.tokens[sentence.tokens.clone()] {
                    if wants_space {
                        out.push(b' ');
                    }
                    out.span(text, token.form);
                    wants_space = separates_tokens || token.space_after;
                }
                out.push(b'\n');
            }
            Item::EmptyLines(count) => out.resize(out.len() + *count as usize, b'\n'),
            _ => {}
        }
    }
}

//! What the printer of an output format is given, and what it must do.

use vollform_runtime::tagger::Tagged;

use super::tables::TableState;
use crate::options::Input;
use crate::parse::{Batch, Item, ParsedSentence, ParsedToken};
use crate::span::ByteSpan;

/// Where a block stands in the output.
#[derive(Clone, Copy)]
pub struct BlockPlace<'a> {
    pub input: Input,
    /// What messages call the file.
    pub file: &'a str,
    /// The name of the document, if other documents go to the same output.
    pub name: Option<&'a str>,
    /// How many sentences the output has before the block, and how many of them this document has.
    pub sentences: u64,
    pub in_document: u64,
    pub table: &'a TableState,
}

/// A sentence of a batch, with the tagger's readings.
pub struct View<'a> {
    pub text: &'a str,
    pub sentence: &'a ParsedSentence,
    pub tokens: &'a [ParsedToken],
    pub tagged: Tagged<'a>,
    pub batch: &'a Batch,
    /// Its number in the output, from 1.
    pub id: u64,
    pub starts_document: bool,
    /// The title, author and date of its document, as far as that has them.
    pub metadata: &'a [(&'static str, String)],
    /// Whether it is the first sentence with this metadata.
    pub has_new_metadata: bool,
}

impl<'a> View<'a> {
    #[inline]
    pub fn form(&self, at: usize) -> &'a str {
        self.tokens[at].form.of(self.text)
    }

    /// What else the token's line had.
    pub fn columns(&self, at: usize) -> &'a str {
        let columns = self.batch.columns.get(self.sentence.tokens.start + at);
        columns.map_or("", |span| span.of(self.text))
    }

    /// The markup inside the sentence, each with the position of the token after it.
    pub fn markup(&self) -> std::iter::Peekable<impl Iterator<Item = (usize, &'a str)> + use<'a>> {
        let (text, first) = (self.text, self.sentence.tokens.start);
        let markup = self.batch.markup[self.sentence.markup.clone()].iter();
        markup
            .map(move |&(token, span): &(usize, ByteSpan)| (token - first, span.of(text)))
            .peekable()
    }

    /// Prints the forms with one space wherever the input has any.
    #[inline]
    pub fn write_text(&self, out: &mut Vec<u8>, write: impl Fn(&mut Vec<u8>, ByteSpan)) {
        for token in self.tokens {
            write(out, token.form);
            out.push(b' ');
            out.truncate(out.len() - usize::from(!token.space_after));
        }
        let ends_in_space = self.tokens.last().is_some_and(|token| token.space_after);
        out.truncate(out.len() - usize::from(ends_in_space));
    }
}

/// One format's state while it prints one block.
pub trait Print {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>);

    /// Prints what is no sentence.
    fn other(&mut self, _out: &mut Vec<u8>, _item: &Item) {}

    /// Prints what was held back until the whole block is tagged.
    fn end_block(&mut self, _out: &mut Vec<u8>) {}

    /// Ends a document that had sentences.
    fn end_document(&mut self, _out: &mut Vec<u8>) {}
}

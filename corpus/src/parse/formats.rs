//! Hands a block to the code for its input format. A new format gets an arm in `cut` and `parse`.

use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::text::{Layout, Tokenizer};

use super::batch::Batch;
use super::records::{self, RecordList};
use super::{conllu, document, text, tokens, tree_tagger};
use crate::error::Fault;
use crate::options::{Input, Options};
use crate::read::{Block, BlockEnd};

fn layout(input: Input) -> Layout {
    match input {
        Input::Lines => Layout::Lines,
        _ => Layout::Text,
    }
}

/// Finds the end of a block in text that goes on, or `None` if more must be read first.
pub fn cut(
    input: Input,
    pending: &Block,
    options: &Options,
    tokenizer: &mut Tokenizer,
    is_waiting: bool,
) -> Result<Option<BlockEnd>, Fault> {
    // A line feed may follow.
    let text = pending.text.strip_suffix('\r').unwrap_or(&pending.text);
    let end = match input {
        Input::Text | Input::Lines => {
            tokenizer.set_layout(layout(input));
            tokenizer.set_dehyphenate(options.dehyphenate);
            let cut = tokenizer.cut(text, pending.is_first, is_waiting);
            return Ok(cut.map(|cut| BlockEnd {
                context: cut.context,
                end: cut.end,
            }));
        }

        Input::Tokens => tokens::cut(text, pending)?,
        Input::TreeTagger => tree_tagger::cut(text, pending, &options.tree_tagger)?,
        Input::Conllu => conllu::cut(text, pending)?,
        // Documents and records have readers of their own, which cut their blocks.
        _ => None,
    };
    Ok(end.map(BlockEnd::at))
}

/// A block with its tokens, and what a thread needs to get them. It is reused from block to block.
pub struct BlockParser<'a> {
    pub block: Block,
    pub batch: Batch,
    pub(super) tokenizer: Tokenizer,
    /// The content of the block, if it is part of a document with markup.
    pub(super) outline: document::Outline,
    /// The records in the block.
    pub(super) records: RecordList,
    /// Memory to read into.
    pub(super) bytes: Vec<u8>,
    options: &'a Options,
}

impl<'a> BlockParser<'a> {
    pub fn new(lexicon: &Lexicon, options: &'a Options) -> Self {
        Self {
            block: Block::default(),
            batch: Batch::default(),
            tokenizer: Tokenizer::new(lexicon),
            outline: document::Outline::default(),
            records: RecordList::default(),
            bytes: Vec::new(),
            options,
        }
    }

    /// Fills the batch from the block. Forms that are no slice of its text are appended to that.
    pub fn parse(&mut self, input: Input) -> Result<(), Fault> {
        let (block, batch) = (&mut self.block, &mut self.batch);
        let (tokenizer, options) = (&mut self.tokenizer, self.options);
        batch.start(block);
        tokenizer.set_layout(layout(input));
        tokenizer.set_dehyphenate(options.dehyphenate);
        match input {
            Input::Text | Input::Lines => {
                text::parse(block, tokenizer, input == Input::Lines, batch)
            }
            Input::Vrt | Input::Xml => document::parse(&self.outline, false, tokenizer, batch),
            Input::Html
            | Input::Markdown
            | Input::Subtitles
            | Input::Docx
            | Input::Odt
            | Input::Epub => document::parse(&self.outline, true, tokenizer, batch),
            Input::Tokens => tokens::parse(block, batch)?,
            Input::TreeTagger => tree_tagger::parse(block, &options.tree_tagger, batch)?,
            Input::Conllu => conllu::parse(block, &tokenizer.lists, batch)?,
            Input::Jsonl | Input::Json | Input::Csv | Input::Xlsx => {
                records::parse(block, &self.records, options, tokenizer, batch)?
            }
        }
        batch.finish(block);
        Ok(())
    }
}

//! Cuts one document into blocks of whole sentences, which threads can tag independently.

use std::sync::atomic::AtomicU64;

use super::document::DocumentReader;
use super::formats::{self, BlockParser};
use crate::error::Fault;
use crate::options::{Input, Options};
use crate::plan::JobSource;
use crate::read::{Block, BlockEnd, Offsets, Stream, TextDecoder};

/// How much text makes a block: its tokens and its output should stay in the processor's cache.
const BLOCK: usize = 48 << 10;

/// Reads one file.
pub enum BlockReader<'a> {
    Plain(Box<PlainReader<'a>>),
    Document(Box<DocumentReader<'a>>),
}

/// Reads a file whose text is cut into blocks as it stands.
pub struct PlainReader<'a> {
    stream: Stream<'a>,
    decoder: TextDecoder,
    input: Input,
    options: &'a Options,
    /// The text that is decoded and not yet handed out.
    pending: Block,
}

impl<'a> BlockReader<'a> {
    /// Opens `source`. The bytes that are read from it are added to `progress`.
    pub fn open(
        source: JobSource<'a>,
        input: Input,
        options: &'a Options,
        progress: &'a AtomicU64,
    ) -> Result<Self, Fault> {
        let mut stream = Stream::open(source, progress)?;
        if input.is_document() {
            let reader = DocumentReader::open(stream, input, options)?;
            return Ok(Self::Document(reader.into()));
        }
        let (decoder, pending) =
            TextDecoder::start(&mut stream, input, options.encoding, options.strict)?;
        Ok(Self::Plain(Box::new(PlainReader {
            stream,
            decoder,
            input,
            options,
            pending,
        })))
    }

    /// Fills the block of `parser` with the next text.
    pub fn next(&mut self, parser: &mut BlockParser<'_>) -> Result<(), Fault> {
        match self {
            Self::Plain(reader) => reader.next(parser)?,
            Self::Document(reader) => {
                parser.outline = reader.next(&mut parser.block, &mut parser.bytes)?
            }
        }
        Ok(())
    }
}

impl PlainReader<'_> {
    fn next(&mut self, parser: &mut BlockParser<'_>) -> Result<(), Fault> {
        let (tokenizer, bytes) = (&mut parser.tokenizer, &mut parser.bytes);
        let (stream, pending) = (&mut self.stream, &mut self.pending);
        let cut = loop {
            self.decoder.read(stream, bytes, pending)?;
            // A person at a terminal expects an answer to each line.
            let is_typed = stream.is_terminal() && self.input == Input::Text;
            if pending.is_last || is_typed && pending.text.ends_with('\n') {
                break BlockEnd::at(pending.text.len());
            }
            let is_waiting = stream.may_wait();
            if (is_waiting || pending.text.len() >= BLOCK)
                && let Some(cut) =
                    formats::cut(self.input, pending, self.options, tokenizer, is_waiting)?
            {
                break cut;
            }
        };
        self.hand_out(cut, &mut parser.block);
        Ok(())
    }

    /// Moves the pending text up to `cut` into `block`, and keeps the rest.
    fn hand_out(&mut self, cut: BlockEnd, block: &mut Block) {
        std::mem::swap(block, &mut self.pending);
        let rest = &mut self.pending;
        rest.text.clear();
        rest.text.push_str(&block.text[cut.end..]);
        rest.line = block.line_at(cut.end);
        rest.widths = block.widths.split_off(cut.end);
        if self.options.prints_offsets() && !block.is_last {
            rest.origin = Offsets::new(&block.text, block.origin, &block.widths).at(cut.end);
        }
        (rest.is_first, rest.is_last) = (false, false);
        rest.notices.clear();
        block.end = cut.end;
        block.text.truncate(cut.context);
    }
}

//! From a file to blocks of decoded text that hold whole sentences.

mod decode;
mod offsets;
mod stream;

use std::sync::atomic::AtomicU64;

pub use offsets::{Offset, Offsets, Widths};
use vollform_runtime::text::Tokenizer;

use crate::error::{Fault, Notice};
use crate::parse::{self, Cut};
use crate::{Format, Input, Options, Source, lines};
use decode::Decoder;
use stream::Stream;

/// How much text makes a block: its tokens and its output should stay in the processor's cache.
const BLOCK: usize = 48 << 10;

/// A part of a document that can be tagged on its own.
#[derive(Default)]
pub struct Block {
    /// The block's text, and then what the tokeniser may look ahead at.
    pub text: String,
    /// Where the block's own text ends.
    pub end: usize,
    /// The line that the text starts on, from 1.
    pub line: u64,
    /// Where the text starts in the input. It is counted only for a format that prints it.
    pub origin: Offset,
    pub widths: Widths,
    pub is_first: bool,
    pub is_last: bool,
    /// Whether the text starts inside an `<s>` element.
    pub in_sentence: bool,
    pub notices: Vec<Notice>,
}

impl Block {
    /// The line of the byte at `position`.
    pub fn line_at(&self, position: usize) -> u64 {
        self.line + lines::count(&self.text, position)
    }
}

/// Reads one document.
pub struct Reader<'a> {
    stream: Stream<'a>,
    decoder: Decoder,
    input: Input,
    options: &'a Options,
    /// The text that is decoded and not yet handed out.
    pending: Block,
}

impl<'a> Reader<'a> {
    /// Opens `source`. The bytes that are read from it are added to `progress`.
    pub fn open(
        source: Source<'a>,
        input: Input,
        options: &'a Options,
        progress: &'a AtomicU64,
    ) -> Result<Self, Fault> {
        let stream = Stream::open(source, progress)?;
        let (decoder, mark) = Decoder::new(stream.head(), input, options)?;
        let mut reader = Self {
            pending: Block {
                line: 1,
                origin: Offset::after_mark(mark),
                widths: decoder.widths(),
                is_first: true,
                ..Block::default()
            },
            stream,
            decoder,
            input,
            options,
        };
        reader.stream.skip(mark);
        Ok(reader)
    }

    /// Fills `block` with the next text. `bytes` is memory to read into.
    pub fn next(
        &mut self,
        block: &mut Block,
        tokenizer: &mut Tokenizer,
        bytes: &mut Vec<u8>,
    ) -> Result<(), Fault> {
        bytes.resize(BLOCK, 0);
        let cut = loop {
            let count = self.stream.read(bytes).map_err(|error| Fault {
                line: (!self.pending.is_first).then_some(self.pending.line),
                cause: error.into(),
            })?;
            let is_last = count == 0;
            self.decoder
                .decode(&bytes[..count], is_last, &mut self.pending)?;
            let text = &self.pending.text;
            if is_last {
                self.pending.is_last = true;
                break Cut::at(text.len());
            }
            if self.stream.is_terminal() && self.input == Input::Text && text.ends_with('\n') {
                break Cut::at(text.len());
            }
            let is_waiting = self.stream.may_wait();
            if (is_waiting || text.len() >= BLOCK)
                && let Some(cut) = parse::cut(
                    self.input,
                    &self.pending,
                    self.options,
                    tokenizer,
                    is_waiting,
                )?
            {
                break cut;
            }
        };
        self.hand_out(cut, block);
        Ok(())
    }

    fn hand_out(&mut self, cut: Cut, block: &mut Block) {
        std::mem::swap(block, &mut self.pending);
        let rest = &mut self.pending;
        rest.text.clear();
        rest.text.push_str(&block.text[cut.end..]);
        rest.line = block.line_at(cut.end);
        rest.widths = block.widths.split_off(cut.end);
        if self.options.format == Format::Jsonl && !block.is_last {
            rest.origin = Offsets::new(&block.text, block.origin, &block.widths).at(cut.end);
        }
        (rest.is_first, rest.is_last, rest.in_sentence) = (false, false, cut.in_sentence);
        rest.notices.clear();
        block.end = cut.end;
        block.text.truncate(cut.context);
    }
}

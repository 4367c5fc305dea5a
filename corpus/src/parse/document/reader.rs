//! Reads one document with the code for its format, and hands it out in blocks.
//!
//! XML and VRT are scanned as they come, so they may be of any size. The other formats are read whole.

use super::flow::Flow;
use super::formats::{self, Container, DocumentFormat, Source};
use super::outline::Outline;
use crate::error::Fault;
use crate::notice::{Notice, Remark};
use crate::options::{Format, Input, Options};
use crate::read::{Block, Offsets, Stream, TextDecoder};

/// The largest file that is read whole.
const MAX_WHOLE: usize = 256 << 20;

pub struct DocumentReader<'a> {
    /// What is left to read, unless all has been.
    input: Option<(Stream<'a>, TextDecoder)>,
    format: Box<dyn DocumentFormat + 'a>,
    flow: Flow,
    /// The decoded text from byte `start` of the document on.
    pending: Block,
    start: usize,
    /// How much of the document has been scanned, and how much has been handed out.
    scanned: usize,
    handed_out: usize,
    is_finished: bool,
}

impl<'a> DocumentReader<'a> {
    pub fn open(mut stream: Stream<'a>, input: Input, options: &'a Options) -> Result<Self, Fault> {
        let mut flow = Flow::default();
        flow.dehyphenate = options.dehyphenate;
        // A table takes the ids of its documents from the `<text>` elements of VRT.
        let needs_ids = input == Input::Vrt && options.has_header();
        flow.keeps_markup = needs_ids
            || input.is_markup() && matches!(options.format, Format::Vrt | Format::Conllu);
        let format = formats::of(input, &options.selection);
        let (input, pending) = if let Some(extract) = formats::container(input) {
            let mut container = Container::open(stream, &options.selection)?;
            extract(&mut container)?;
            flow.set_metadata(container.metadata);
            let (text, line) = (container.text, 1);
            (
                None,
                Block {
                    text,
                    line,
                    is_first: true,
                    is_last: true,
                    ..Block::default()
                },
            )
        } else {
            let mut encoding = options.encoding;
            if !input.is_markup() {
                let bytes = stream.read_whole(MAX_WHOLE)?;
                if input == Input::Html {
                    encoding = encoding.or_else(|| formats::declared_encoding(&bytes));
                }
                stream = Stream::of_bytes(bytes)?;
            }
            let (mut decoder, mut block) =
                TextDecoder::start(&mut stream, input, encoding, options.strict)?;
            let mut bytes = Vec::new();
            while !input.is_markup() && !block.is_last {
                decoder.read(&mut stream, &mut bytes, &mut block)?;
            }
            (input.is_markup().then_some((stream, decoder)), block)
        };
        Ok(Self {
            input,
            format,
            flow,
            pending,
            start: 0,
            scanned: 0,
            handed_out: 0,
            is_finished: false,
        })
    }

    /// Fills `block` with the next part of the source, and gives its content. `bytes` is memory to read into.
    pub fn next(&mut self, block: &mut Block, bytes: &mut Vec<u8>) -> Result<Outline, Fault> {
        loop {
            if let Some(outline) = self.flow.done.pop_front() {
                self.hand_out(outline.length, block);
                return Ok(outline);
            }
            self.read(bytes)?;
        }
    }

    /// Reads and scans some more.
    fn read(&mut self, bytes: &mut Vec<u8>) -> Result<(), Fault> {
        let pending = &mut self.pending;
        let done = self.handed_out - self.start;
        pending.text.drain(..done);
        pending.widths = pending.widths.split_off(done);
        self.start = self.handed_out;
        let mut may_wait = false;
        if let Some((stream, decoder)) = &mut self.input {
            decoder.read(stream, bytes, pending)?;
            may_wait = stream.may_wait();
        }
        let source = Source {
            text: &pending.text[self.scanned - self.start..],
            start: self.scanned,
            is_complete: pending.is_last,
        };
        let scanned = self.format.scan(source, &mut self.flow);
        self.scanned +=
            scanned.map_err(|(at, why)| Fault::at(pending.line_at(at - self.start), why))?;
        if pending.is_last {
            if self.format.selects_nothing() {
                pending.notices.push(Notice {
                    line: 1,
                    remark: Remark::NothingSelected,
                });
            }
            self.flow.finish(self.start + pending.text.len());
            self.is_finished = true;
        } else if may_wait && self.flow.has_parts() {
            self.flow.cut_if_idle(self.scanned);
        }
        Ok(())
    }

    fn hand_out(&mut self, length: usize, block: &mut Block) {
        let (pending, from) = (&mut self.pending, self.handed_out - self.start);
        block.text.clear();
        block.text.push_str(&pending.text[from..from + length]);
        block.widths = pending.widths.slice(from..from + length);
        (block.end, block.line, block.origin) = (length, pending.line, pending.origin);
        block.is_first = std::mem::take(&mut pending.is_first);
        block.is_last = self.is_finished && self.flow.done.is_empty();
        block.notices = std::mem::take(&mut pending.notices);
        // A block may end between the two halves of a line end.
        pending.line += crate::lines::count(&pending.text[from..], length);
        pending.origin = Offsets::new(&block.text, block.origin, &block.widths).at(length);
        self.handed_out += length;
    }
}

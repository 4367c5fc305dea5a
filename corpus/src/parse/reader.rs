//! Cuts one document into blocks of whole sentences, which threads can tag independently.

use std::path::Path;
use std::sync::atomic::AtomicU64;

use super::batch::BLOCK;
use super::document::DocumentReader;
use super::formats::{self, BlockParser};
use super::recognise::{self, Lookout};
use super::records::{RecordCutter, xlsx};
use crate::error::Fault;
use crate::notice::Notice;
use crate::options::{Input, Options};
use crate::plan::JobSource;
use crate::read::{Block, BlockEnd, Offsets, Stream, TextDecoder};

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
    records: Option<RecordCutter<'a>>,
    /// It watches the start of what is running text only because nothing said otherwise.
    lookout: Option<Lookout>,
}

impl<'a> BlockReader<'a> {
    /// Opens `source`, and gives the format that it is read in. That is `input`, unless `input` is
    /// only a guess from the name, and the content says otherwise.
    ///
    /// The bytes that are read are added to `progress`.
    pub fn open(
        source: JobSource<'a>,
        mut input: Input,
        is_guess: bool,
        options: &'a Options,
        progress: &'a AtomicU64,
    ) -> Result<(Self, Input), Fault> {
        let path = source.path().map(Path::to_owned);
        let mut stream = Stream::open(source, progress)?;
        recognise::refuse(&mut stream, path.as_deref())?;
        if is_guess {
            (stream, input) = recognise::format(stream, input, options)?;
        }
        let reader = match input.is_document() {
            true => Self::Document(DocumentReader::open(stream, input, options)?.into()),
            false => Self::Plain(PlainReader::open(stream, input, is_guess, options)?.into()),
        };
        Ok((reader, input))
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

impl<'a> PlainReader<'a> {
    fn open(
        mut stream: Stream<'a>,
        input: Input,
        is_guess: bool,
        options: &'a Options,
    ) -> Result<Self, Fault> {
        let (mut encoding, mut remark) = (options.encoding, None);
        if input == Input::Xlsx {
            let (csv, other_sheets) = xlsx::table(stream, options)?;
            // The mark tells the decoder that this is UTF-8, whatever the cells hold.
            stream = Stream::of_bytes(("\u{feff}".to_owned() + &csv).into())?;
            (encoding, remark) = (None, other_sheets);
        }
        let (decoder, mut pending) =
            TextDecoder::start(&mut stream, input, encoding, options.strict)?;
        pending
            .notices
            .extend(remark.map(|remark| Notice { line: 1, remark }));
        Ok(Self {
            stream,
            decoder,
            input,
            options,
            pending,
            records: input
                .has_records()
                .then(|| RecordCutter::new(input, options)),
            lookout: (is_guess && input == Input::Text).then(Lookout::default),
        })
    }

    fn next(&mut self, parser: &mut BlockParser<'_>) -> Result<(), Fault> {
        let (tokenizer, bytes) = (&mut parser.tokenizer, &mut parser.bytes);
        let (stream, pending) = (&mut self.stream, &mut self.pending);
        let cut = loop {
            self.decoder.read(stream, bytes, pending)?;
            if let Some(records) = &mut self.records {
                // The first block shows which fields there are, so it is filled even from a pipe.
                let shows_fields = pending.is_first && self.options.may_print_fields();
                let is_urgent = stream.may_wait() && !shows_fields;
                let is_due = pending.is_last || is_urgent || pending.text.len() >= BLOCK;
                if is_due && let Some(end) = records.cut(pending, &mut parser.records)? {
                    break BlockEnd::at(end);
                }
                continue;
            }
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
        self.lookout
            .take_if(|lookout| !lookout.watch(&mut parser.block));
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

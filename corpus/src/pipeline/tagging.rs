//! Tags the sentences of a batch, and hands each to the printer of the output format.

use std::ops::Range;
use std::time::{Duration, Instant};

use vollform_runtime::tagger::{Request, Tagger, Worker};

use crate::options::Options;
use crate::parse::{Batch, Item};
use crate::read::Block;
use crate::write::{BlockPlace, Printers, View, asks_for_confidence};

/// An ordinary block prints less than this. A long record is a block too, and may print a hundred
/// times as much.
const MOST_OUTPUT: usize = 8 << 20;

/// This many tokens are looked up together. Fewer would leave the tagger waiting for memory, and the
/// word types of more would not stay near the processor.
const LOOKED_UP: usize = 1024;

/// The tagger and the printers of one thread.
pub struct BlockTagger<'a> {
    worker: Worker,
    printers: Printers<'a>,
    confidence: bool,
    /// If it is set, the time spent in the tagger is added to it.
    pub tagging_time: Option<Duration>,
}

impl<'a> BlockTagger<'a> {
    pub fn new(tagger: &Tagger, options: &'a Options) -> Self {
        Self {
            worker: tagger.worker(),
            printers: Printers::new(options, tagger.lexicon().lists()),
            confidence: asks_for_confidence(options),
            tagging_time: None,
        }
    }

    /// Appends the block's output to `out`, and returns how many tokens were guessed or unknown.
    /// Whenever `out` has grown large, `spill` may write and empty it.
    pub fn run(
        &mut self,
        out: &mut Vec<u8>,
        block: &Block,
        batch: &Batch,
        place: BlockPlace<'_>,
        spill: &mut dyn FnMut(&mut Vec<u8>),
    ) -> u64 {
        let mut printer = self.printers.for_block(block, place);
        let (text, confidence) = (&block.text[..], self.confidence);
        let (mut count, mut guessed) = (0, 0);
        let (mut metadata, mut is_new) = (&[][..], false);
        let mut looked_up = 0..0;
        for item in &batch.items {
            if let Item::Metadata(fields, new) = item {
                (metadata, is_new) = (fields, *new);
            }
            let Item::Sentence(sentence) = item else {
                printer.other(out, item);
                continue;
            };
            let tokens = &batch.tokens[sentence.tokens.clone()];
            let pins = batch.pins.get(sentence.tokens.clone());
            let pins = pins.filter(|pins| pins.iter().any(Option::is_some));
            let pins = pins.unwrap_or_default();
            let start = self.tagging_time.map(|_| Instant::now());
            let Range { start: first, end } = sentence.tokens;
            if first < looked_up.start || end > looked_up.end {
                looked_up = first..(first + LOOKED_UP).clamp(end, batch.tokens.len());
                let spans = batch.tokens[looked_up.clone()].iter();
                let pins = batch.pins.get(looked_up.clone()).unwrap_or_default();
                self.worker
                    .look_up(text, spans.map(|token| token.form.range()), pins);
            }
            let places = first - looked_up.start..end - looked_up.start;
            let tagged = self
                .worker
                .tag_looked_up(places, Request { pins, confidence });
            if let (Some(time), Some(start)) = (&mut self.tagging_time, start) {
                *time += start.elapsed();
            }
            guessed += tagged.guessed() as u64;
            count += 1;
            let view = View {
                text,
                sentence,
                tokens,
                tagged,
                batch,
                id: place.sentences + count,
                starts_document: place.in_document + count == 1,
                metadata,
                has_new_metadata: std::mem::take(&mut is_new),
            };
            printer.sentence(out, &view);
            if out.len() > MOST_OUTPUT {
                spill(out);
            }
        }
        printer.end_block(out);
        if block.is_last && place.in_document + count > 0 {
            printer.end_document(out);
        }
        guessed
    }
}

//! From the tokens of a block to its output, for each format.

pub mod buffer;
mod columns;
mod confidence;
mod conllu;
mod jsonl;
mod plain;
mod tree_tagger;
mod vrt;

use vollform_runtime::analysis::Source;
use vollform_runtime::tagger::{Request, Tagged, Worker};

use crate::parse::{Batch, Item, Sentence, Span, Token};
use crate::read::Block;
use crate::{Format, Input, Options};
use buffer::TagCache;
use columns::Columns;

/// Where a block stands in the output.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub input: Input,
    /// The name of the document, if the run has several.
    pub name: Option<&'a str>,
    /// Whether other documents go to the same output.
    pub shares_output: bool,
    /// How many sentences the output has before the block, and how many of them this document has.
    pub sentences: u64,
    pub in_document: u64,
}

/// A tagged sentence.
pub struct View<'a> {
    pub text: &'a str,
    pub sentence: &'a Sentence,
    pub tokens: &'a [Token],
    pub tagged: Tagged<'a>,
    pub batch: &'a Batch,
    /// Its number in the output, from 1.
    pub id: u64,
    pub starts_document: bool,
}

impl<'a> View<'a> {
    #[inline]
    fn form(&self, at: usize) -> &'a str {
        self.tokens[at].form.of(self.text)
    }

    /// What else the token's line had.
    fn columns(&self, at: usize) -> &'a str {
        let columns = self.batch.columns.get(self.sentence.tokens.start + at);
        columns.map_or("", |span| span.of(self.text))
    }

    /// The markup inside the sentence, each with the position of the token after it.
    fn markup(&self) -> std::iter::Peekable<impl Iterator<Item = (usize, &'a str)> + use<'a>> {
        let (text, first) = (self.text, self.sentence.tokens.start);
        let markup = self.batch.markup[self.sentence.markup.clone()].iter();
        markup
            .map(move |&(token, span): &(usize, Span)| (token - first, span.of(text)))
            .peekable()
    }

    /// Prints the forms with one space wherever the input has any.
    #[inline]
    fn write_text(&self, out: &mut Vec<u8>, write: impl Fn(&mut Vec<u8>, Span)) {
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
trait Print {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>);

    /// Prints what is no sentence.
    fn other(&mut self, _out: &mut Vec<u8>, _item: &Item) {}

    /// Ends a document that had sentences.
    fn end_document(&mut self, _out: &mut Vec<u8>) {}
}

/// Tags and prints blocks. It owns the caches of one thread.
pub struct Writer<'a> {
    options: &'a Options,
    worker: Worker,
    columns: TagCache<Columns>,
    conllu: crate::conllu::Writer,
    /// How many tokens were guessed or unknown.
    pub guessed: u64,
    /// If it is set, the time spent in the tagger is added to it.
    pub tagging_time: Option<std::time::Duration>,
}

/// What a whole output in `format` starts and ends with, if it is not empty.
pub fn envelope(format: Format, has_several_documents: bool) -> (&'static str, &'static str) {
    match format {
        Format::Vrt if has_several_documents => ("<corpus>\n", "</corpus>\n"),
        _ => ("", ""),
    }
}

impl<'a> Writer<'a> {
    pub fn new(worker: Worker, options: &'a Options) -> Self {
        Self {
            options,
            worker,
            columns: TagCache::default(),
            conllu: crate::conllu::Writer::new(options.tagset),
            guessed: 0,
            tagging_time: None,
        }
    }

    pub fn block(&mut self, out: &mut Vec<u8>, block: &Block, batch: &Batch, place: Place<'_>) {
        let Self {
            options,
            worker,
            columns,
            conllu,
            guessed,
            tagging_time,
        } = self;
        let text = &block.text[..];
        let columns = columns::Cache::new(columns, options);
        let mut printer: Box<dyn Print> = match options.format {
            Format::Conllu => Box::new(conllu::Printer::new(conllu, options, text, place)),
            Format::Tsv => Box::new(plain::Tsv(columns)),
            Format::Table => Box::new(plain::Table(options)),
            Format::Lemmas => Box::new(plain::Lemmas),
            Format::Vrt => Box::new(vrt::Printer::new(columns, text, place)),
            Format::Jsonl => Box::new(jsonl::Printer::new(columns, block, place)),
            Format::TreeTagger => Box::new(tree_tagger::Printer(&options.tree_tagger, text)),
        };
        let mut count = 0;
        for item in &batch.items {
            let Item::Sentence(sentence) = item else {
                printer.other(out, item);
                continue;
            };
            let tokens = &batch.tokens[sentence.tokens.clone()];
            let pins = batch.pins.get(sentence.tokens.clone()).unwrap_or_default();
            let request = Request {
                pins: if pins.iter().any(Option::is_some) {
                    pins
                } else {
                    &[]
                },
                confidence: options.confidence,
            };
            let start = tagging_time.map(|_| std::time::Instant::now());
            let tagged = worker.tag_with(tokens.iter().map(|token| token.form.of(text)), request);
            if let (Some(time), Some(start)) = (&mut *tagging_time, start) {
                *time += start.elapsed();
            }
            let is_guess = |source| matches!(source, Source::Guess | Source::Unknown);
            *guessed += tagged
                .iter()
                .filter(|choice| is_guess(choice.source))
                .count() as u64;
            let starts_document = place.in_document + count == 0;
            count += 1;
            let id = place.sentences + count;
            printer.sentence(
                out,
                &View {
                    text,
                    sentence,
                    tokens,
                    tagged,
                    batch,
                    id,
                    starts_document,
                },
            );
        }
        if block.is_last && place.in_document + count > 0 {
            printer.end_document(out);
        }
    }
}

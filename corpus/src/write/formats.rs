//! Picks the printer for the output format. A new format gets an arm here.

use vollform_runtime::lexicon::WordLists;

use super::columns::ColumnCache;
use super::conllu::ConlluPrinter;
use super::jsonl::JsonlPrinter;
use super::lemmas::LemmaPrinter;
use super::plain;
use super::print::{BlockPlace, Print};
use super::rows::{LemmaRowPrinter, TagCells, TokenRowPrinter};
use super::tree_tagger::TreeTaggerPrinter;
use super::vrt::VrtPrinter;
use crate::buffer::TagCache;
use crate::conllu::ConlluFormatter;
use crate::options::{Format, Options};
use crate::read::Block;

/// What an output in `format` starts and ends with, unless it is empty.
pub fn envelope(format: Format, has_several_documents: bool) -> (&'static str, &'static str) {
    match format {
        Format::Vrt if has_several_documents => ("<corpus>\n", "</corpus>\n"),
        _ => ("", ""),
    }
}

/// Makes a printer for each block, and owns the caches that one thread's printers share.
pub struct Printers<'o> {
    columns: ColumnCache<'o>,
    conllu: ConlluFormatter,
    tag_cells: TagCache<TagCells>,
}

impl<'o> Printers<'o> {
    pub fn new(options: &'o Options, lists: &WordLists) -> Self {
        let conllu = ConlluFormatter::new(options.tagset, lists);
        let columns = ColumnCache::new(options);
        Self {
            columns,
            conllu,
            tag_cells: TagCache::default(),
        }
    }

    pub fn for_block<'a>(
        &'a mut self,
        block: &'a Block,
        place: BlockPlace<'a>,
    ) -> Box<dyn Print + 'a> {
        let (options, text) = (self.columns.options, &block.text[..]);
        let columns = &mut self.columns;
        match options.format {
            Format::Conllu => {
                let (formatter, confidence) = (&mut self.conllu, &mut columns.confidence);
                Box::new(ConlluPrinter::new(
                    formatter, confidence, options, text, place,
                ))
            }
            Format::Tsv | Format::Csv => match &place.table.header {
                Some(header) => {
                    let (cells, confidence) = (&mut self.tag_cells, &mut columns.confidence);
                    Box::new(TokenRowPrinter::new(
                        options, header, cells, confidence, block, place,
                    ))
                }
                None => Box::new(plain::TsvPrinter(columns)),
            },
            Format::Table => Box::new(plain::TablePrinter(columns)),
            Format::Lemmas => Box::new(LemmaPrinter {
                only: &options.only,
            }),
            Format::LemmaCsv | Format::LemmaJsonl => {
                Box::new(LemmaRowPrinter::new(options, block, place))
            }
            Format::Vrt => Box::new(VrtPrinter::new(columns, text, place)),
            Format::Jsonl => Box::new(JsonlPrinter::new(columns, block, place)),
            Format::TreeTagger => Box::new(TreeTaggerPrinter::new(&options.tree_tagger, block)),
            Format::SentenceLines | Format::TokenLines => {
                unreachable!("a run does not tag for a format without tags")
            }
        }
    }
}

//! Reads the records of one block, and finds the sentences of their texts.
//!
//! A bad record fails its file, or with `--skip-bad-records` is reported and left out.

use std::borrow::Cow;

use vollform_runtime::text::{Cursor, Tokenizer};

use super::cutter::RecordList;
use super::json;
use super::rules::DEFAULT_FIELD;
use super::table::RowReader;
use crate::error::Fault;
use crate::notice::{Notice, Remark};
use crate::options::Options;
use crate::parse::batch::{Batch, Item};
use crate::parse::text::push_sentence;
use crate::read::Block;

pub fn parse(
    block: &mut Block,
    list: &RecordList,
    options: &Options,
    tokenizer: &mut Tokenizer,
    batch: &mut Batch,
) -> Result<(), Fault> {
    let path = options.text_field.as_deref().unwrap_or(DEFAULT_FIELD);
    let table = list.table.as_deref();
    let mut rows = table.map(|table| RowReader::new(table, &block.text, batch));
    for raw in &list.records {
        let (position, line) = (raw.span.range().start, raw.line);
        let read = match (&raw.fault, &mut rows) {
            (Some(fault), _) => Err(fault.clone()),
            (None, Some(rows)) => rows.read(raw.span, raw.number, batch).inspect(|_| {
                if rows.was_short() {
                    batch.remark(position, Remark::ShortRow);
                }
            }),
            (None, None) => {
                json::read(&block.text, raw.span, path, raw.number, batch).map(|(record, text)| {
                    if text.is_none() {
                        batch.remark(position, Remark::NoTextField);
                    }
                    (record, Cow::from(text.unwrap_or_default()))
                })
            }
        };
        let (record, text) = match read {
            Ok(read) => read,
            Err(why) if options.skip_bad_records => {
                let remark = Remark::SkippedRecord(why);
                block.notices.push(Notice { line, remark });
                continue;
            }
            Err(why) => {
                let message = format!("{why}; --skip-bad-records leaves such records out");
                return Err(Fault::at(line, message));
            }
        };
        let (base, mut cursor) = (record.text.range().start, Cursor::START);
        batch.items.push(Item::RecordStart(record));
        while let Some(sentence) =
            push_sentence(&text, base, position, &mut cursor, tokenizer, batch)
        {
            batch.end_sentence(position, sentence);
        }
        batch.items.push(Item::RecordEnd);
    }
    Ok(())
}

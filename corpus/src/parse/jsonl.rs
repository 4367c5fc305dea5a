//! JSONL as input: each line is a record, and one of its fields has the text.
//!
//! From `{"id": 7, "text": "Es regnet."}` come a record with the field `id`, and one sentence.

use serde_json::{Map, Value};
use vollform_runtime::text::{Cursor, Tokenizer, is_space};

use super::batch::{Batch, Item};
use super::records::{Field, Record};
use super::text::push_sentence;
use crate::error::Fault;
use crate::lines::lines;
use crate::read::Block;
use crate::span::range_of;

/// The largest record. There is a limit because its output is one line, which is held in memory.
const MAX_BYTES: usize = 8 << 20;

pub fn cut(text: &str, pending: &Block) -> Result<Option<usize>, Fault> {
    match memchr::memrchr2(b'\n', b'\r', text.as_bytes()) {
        None if text.len() > MAX_BYTES => Err(too_long(pending.line)),
        last => Ok(last.map(|line_end| line_end + 1)),
    }
}

fn too_long(line: u64) -> Fault {
    let limit = MAX_BYTES >> 20;
    Fault::at(
        line,
        format!("a record of more than {limit} MiB; divide it, or tag its text as a file"),
    )
}

/// The text in `field` of a record, and the other fields.
fn read(line: &str, field: &str) -> Result<(String, Map<String, Value>), String> {
    let fields = match serde_json::from_str(line) {
        Ok(Value::Object(fields)) => fields,
        Ok(_) => return Err("JSONL has one JSON object a line, and this is another value".into()),
        Err(error) => {
            let message = error.to_string();
            let cause = message.split(" at line ").next().unwrap_or_default();
            return Err(format!(
                "not valid JSON at byte {} of the line: {cause}",
                error.column()
            ));
        }
    };
    match fields.get(field).cloned() {
        Some(Value::String(text)) => Ok((text, fields)),
        Some(Value::Null) => Ok((String::new(), fields)),
        Some(_) => Err(format!("the field {field:?} is no string")),
        None => {
            let names: Vec<_> = fields.keys().take(12).collect();
            Err(format!(
                "no field {field:?} among {names:?}; name the one with the text in --text-field"
            ))
        }
    }
}

pub fn parse(
    block: &Block,
    field: &str,
    tokenizer: &mut Tokenizer,
    batch: &mut Batch,
) -> Result<(), Fault> {
    for (line, number) in lines(&block.text).zip(block.line..) {
        if line.text.len() > MAX_BYTES {
            return Err(too_long(number));
        }
        let json = line.text.trim_matches(is_space);
        if json.is_empty() {
            continue;
        }
        let (text, fields) = read(json, field).map_err(|message| Fault::at(number, message))?;
        let base = batch.store(|stored| stored.push_str(&text)).start as usize;
        let span = range_of(&block.text, json);
        let position = span.start;
        let text_field = fields.keys().position(|name| name == field);
        let fields = fields.iter().map(|(name, value)| Field {
            name: batch.store(|stored| stored.push_str(name)),
            value: batch.store(|stored| match value.as_str() {
                Some(string) => stored.push_str(string),
                None => stored.push_str(&value.to_string()),
            }),
            is_json: !value.is_string(),
        });
        let record = Record {
            number,
            fields: fields.collect(),
            text_field,
            text: (base..base + text.len()).into(),
            json: Some(span.into()),
        };
        batch.items.push(Item::RecordStart(record));
        let mut cursor = Cursor::START;
        while let Some(sentence) =
            push_sentence(&text, base, position, &mut cursor, tokenizer, batch)
        {
            batch.end_sentence(position, sentence);
        }
        batch.items.push(Item::RecordEnd);
    }
    Ok(())
}

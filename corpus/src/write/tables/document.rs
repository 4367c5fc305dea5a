//! Finds what the input says of a document: a field of a record, or an id in CoNLL-U and VRT.
//!
//! In `{"wer": {"ort": "Köln"}}`, the field `wer.ort` is *Köln*.

use std::borrow::Cow;

use serde_json::Value;

use crate::parse::{Item, Record};

/// The value of the field `name` of `record`, whose block has `text`.
///
/// The name may differ in letter case, or be a path such as `user.name`.
pub fn field_value<'a>(record: &Record, text: &'a str, name: &str) -> Option<Cow<'a, str>> {
    let in_any_case = || {
        let name = name.to_lowercase();
        (record.fields.iter()).find(|field| field.name.of(text).to_lowercase() == name)
    };
    let is_table = record.json.is_none();
    let field = record.field(text, name);
    if let Some(field) = field.or_else(|| is_table.then(in_any_case)?) {
        return Some(field.cell(text).into());
    }
    let (first, path) = name.split_once('.')?;
    let outer = record.field(text, first).filter(|field| field.is_json)?;
    let outer: Value = serde_json::from_str(outer.value.of(text)).ok()?;
    let inner = outer.pointer(&format!("/{}", path.replace('.', "/")))?;
    Some(match inner {
        Value::String(string) => string.clone().into(),
        Value::Null => "".into(),
        other => other.to_string().into(),
    })
}

/// Whether `item` starts a document inside a file of CoNLL-U or VRT, and if so its id or nothing.
pub fn started_document<'a>(item: &Item, text: &'a str) -> Option<&'a str> {
    let lines = match item {
        Item::Markup(tag) => {
            let attributes = tag.of(text).strip_prefix("<text")?;
            let id = attributes.split_once(" id=").and_then(|(_, value)| {
                let quote = value.chars().next()?;
                value.split(quote).nth(1)
            });
            return attributes
                .starts_with([' ', '>'])
                .then(|| id.unwrap_or_default());
        }
        Item::Sentence(sentence) => sentence.rows?,
        Item::Comments(lines) => *lines,
        _ => return None,
    };
    let mut comments = lines
        .of(text)
        .lines()
        .map_while(|line| line.strip_prefix('#'));
    let rest = comments.find_map(|comment| comment.trim_start().strip_prefix("newdoc"))?;
    Some(rest.split_once('=').map_or("", |(_, id)| id.trim()))
}

//! Makes a record of one JSON object, and finds its text.
//!
//! From `{"id": 7, "data": {"text": "Es regnet."}}` and the path `data.text` come a record with the
//! fields `id` and `data`, and the text *Es regnet.*

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::json_syntax::{Members, members, unquoted, with_members};
use super::rules::{LISTED_NAMES, folded};
use crate::parse::batch::Batch;
use crate::parse::record::{Field, Record};
use crate::span::{ByteSpan, range_of};

/// The member with the name `wanted`, or else with that name in another case, or with that number.
fn position(members: &Members<'_>, wanted: &str) -> Option<usize> {
    let names = || members.iter().map(|(name, _)| name);
    let number = || wanted.parse::<usize>().ok()?.checked_sub(1);
    (names().position(|name| name == wanted))
        .or_else(|| names().position(|name| folded(name) == folded(wanted)))
        .or_else(|| number().filter(|&at| at < members.len()))
}

/// Adds the values at `path` to `found`. A path leads through all elements of an array.
fn follow<'a>(object: &Members<'a>, path: &str, found: &mut Vec<&'a str>) {
    if let Some(at) = position(object, path) {
        return found.push(object[at].1);
    }
    let step = |(name, rest)| Some((object[position(object, name)?].1, rest));
    if let Some((value, rest)) = path.split_once('.').and_then(step) {
        let elements = serde_json::from_str::<Vec<&RawValue>>(value);
        let elements =
            elements.map_or(vec![value], |all| all.iter().map(|raw| raw.get()).collect());
        for inner in elements.into_iter().filter_map(|json| members(json).ok()) {
            follow(&inner, rest, found);
        }
    }
}

/// Adds the paths in an object to `paths`, down to `levels` below it.
fn list_paths(object: &Members<'_>, above: &str, levels: usize, paths: &mut Vec<String>) {
    for (name, value) in object.iter().take(LISTED_NAMES) {
        let first = || {
            serde_json::from_str::<Vec<&RawValue>>(value)
                .ok()?
                .first()
                .copied()
        };
        let inner = || members(first().map_or(*value, RawValue::get)).ok();
        match (levels > 0 && paths.len() < LISTED_NAMES)
            .then(inner)
            .flatten()
        {
            Some(inner) if !inner.is_empty() => {
                list_paths(&inner, &format!("{above}{name}."), levels - 1, paths)
            }
            _ => paths.push(format!("{above}{name:.60}")),
        }
    }
}

/// Whether the record `json` has the field `path`. If not, the error lists the fields that it has.
/// A record that is not valid gives `None`.
pub fn has_field(json: &str, path: &str) -> Option<Result<(), String>> {
    let check = |_: &str, object: Members<'_>| {
        let (mut found, mut paths) = (Vec::new(), Vec::new());
        follow(&object, path, &mut found);
        if !found.is_empty() {
            return Ok(Ok(()));
        }
        list_paths(&object, "", 2, &mut paths);
        paths.truncate(LISTED_NAMES);
        paths.sort();
        Ok(Err(format!(
            "no field {path:?} among {paths:?}; name the one with the text in --text-field"
        )))
    };
    with_members(json, check).ok()
}

/// The record at `span` of `block`, and its text, which is `None` if it lacks the field `path`.
pub fn read(
    block: &str,
    span: ByteSpan,
    path: &str,
    number: u64,
    batch: &mut Batch,
) -> Result<(Record, Option<String>), String> {
    with_members(span.of(block), |json, object| {
        let mut found = Vec::new();
        follow(&object, path, &mut found);
        let mut text = String::new();
        for value in found.iter().filter(|&&value| value != "null") {
            if !value.starts_with('"') {
                return Err(format!("the field {path:?} is no string"));
            }
            let gap = if text.is_empty() { "" } else { "\n\n" };
            text.extend([gap, &unquoted(value)]);
        }
        let mut store = |text: &str| batch.store(|stored| stored.push_str(text));
        let is_given = std::ptr::eq(json, span.of(block));
        let (own, stored_text) = (if is_given { span } else { store(json) }, store(&text));
        let text_field = position(&object, path);
        let place = |part: &str| {
            let (range, base) = (range_of(json, part), own.range().start);
            ByteSpan::from(base + range.start..base + range.end)
        };
        let field = |(at, (name, value)): (usize, &(String, &str))| {
            let is_json = !value.starts_with('"');
            let value = match is_json {
                true => place(value),
                false if Some(at) == text_field => stored_text,
                false => match unquoted(value) {
                    Cow::Borrowed(string) => place(string),
                    Cow::Owned(string) => store(&string),
                },
            };
            let name = store(name);
            Field {
                name,
                value,
                is_json,
            }
        };
        let record = Record {
            number,
            fields: object.iter().enumerate().map(field).collect(),
            text_field,
            text: stored_text,
            json: Some(own),
        };
        Ok((record, (!found.is_empty()).then_some(text)))
    })
}

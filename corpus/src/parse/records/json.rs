//! Makes a record of one JSON object, and finds its text.
//!
//! From `{"id": 7, "data": {"text": "Es regnet."}}` and the path `data.text` come a record with the
//! fields `id` and `data`, and the text *Es regnet.*

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::json_values::{MAX_DEPTH, Nesting};
use super::record::{Field, Record};
use super::{DEFAULT_FIELD, LISTED_NAMES, folded};
use crate::parse::batch::Batch;
use crate::span::{ByteSpan, range_of};

/// The names and values of an object, in its own order. Of two with one name, the last counts.
type Members<'a> = Vec<(String, &'a str)>;

fn members(json: &str) -> serde_json::Result<Members<'_>> {
    let sorted: BTreeMap<String, &RawValue> = serde_json::from_str(json)?;
    let mut members = Vec::from_iter(sorted.into_iter().map(|(name, raw)| (name, raw.get())));
    members.sort_by_key(|(_, value)| value.as_ptr());
    Ok(members)
}

/// The content of a JSON string. Half a character, which is what remains of an emoji where a
/// program has cut a text short, becomes U+FFFD.
fn unquoted(string: &str) -> Cow<'_, str> {
    let content = &string[1..string.len() - 1];
    if !content.contains('\\') {
        return content.into();
    }
    let whole = |string: &str| serde_json::from_str::<String>(string);
    let mended = || whole(&without_half_characters(string)).unwrap_or_default();
    whole(string).unwrap_or_else(|_| mended()).into()
}

fn without_half_characters(string: &str) -> String {
    let half = |text: &str| {
        let unit = u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok()?;
        (unit & 0xf800 == 0xd800).then_some(unit < 0xdc00)
    };
    let (mut mended, mut rest) = (String::new(), string);
    while let Some(at) = rest.find('\\') {
        let escape = &rest[at..];
        let (kept, length) = match half(escape) {
            Some(true) if half(&escape[6..]) == Some(false) => (&escape[..12], 12),
            Some(_) => ("\\ufffd", 6),
            None => (&escape[..2], 2),
        };
        mended.extend([&rest[..at], kept]);
        rest = &escape[length..];
    }
    mended + rest
}

/// `json` as standard JSON on one line. Python writes `NaN` and `Infinity`, which become `null`.
fn standardised(json: &str) -> String {
    let (mut standard, mut nesting, mut rest) = (String::new(), Nesting::default(), json);
    let is_compacted = json.contains(['\n', '\r']);
    while let Some(c) = rest.chars().next() {
        let words = ["NaN", "Infinity", "-Infinity"].iter();
        let mut words = words.take_while(|_| !nesting.in_string);
        if let Some(after) = words.find_map(|word| rest.strip_prefix(word)) {
            standard.push_str("null");
            rest = after;
            continue;
        }
        // A space between two letters or digits stays, so that `1 2` remains an error.
        let follows_word = standard.ends_with(|c: char| c.is_ascii_alphanumeric());
        let parts_words =
            || follows_word && rest.trim_ascii_start().starts_with(char::is_alphanumeric);
        let (own, after) = match c.is_ascii_whitespace() && is_compacted && !nesting.in_string {
            true => (
                if parts_words() { " " } else { "" },
                rest.trim_ascii_start(),
            ),
            false => rest.split_at(c.len_utf8()),
        };
        standard.push_str(own);
        nesting.pass(rest.as_bytes()[0]);
        rest = after;
    }
    standard
}

fn check_depth(json: &str) -> Result<(), String> {
    if memchr::memchr2_iter(b'{', b'[', json.as_bytes())
        .nth(MAX_DEPTH)
        .is_none()
    {
        return Ok(());
    }
    let mut nesting = Nesting::default();
    let is_too_deep = json.bytes().any(|byte| {
        nesting.pass(byte);
        nesting.depth > MAX_DEPTH
    });
    match is_too_deep {
        true => Err(format!("JSON that is nested more than {MAX_DEPTH} deep")),
        false => Ok(()),
    }
}

fn invalid(error: &serde_json::Error) -> String {
    if error.is_data() {
        return "a record is a JSON object, and this is another value".into();
    }
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    match error.line() {
        1 => format!(
            "not valid JSON at byte {} of the record: {cause}",
            error.column()
        ),
        line => format!("not valid JSON in line {line} of the record: {cause}"),
    }
}

/// Calls `read` with a record as standard JSON on one line, and with its members. A string on its
/// own stands for an object that has nothing but the text.
fn with_members<T>(
    json: &str,
    read: impl FnOnce(&str, Members<'_>) -> Result<T, String>,
) -> Result<T, String> {
    check_depth(json)?;
    let first_error = match members(json) {
        Ok(members) if !json.contains(['\n', '\r']) => return read(json, members),
        other => other.err(),
    };
    let standard = match serde_json::from_str::<&RawValue>(json) {
        Ok(_) if json.starts_with('"') => format!("{{\"{DEFAULT_FIELD}\":{json}}}"),
        _ => standardised(json),
    };
    match members(&standard) {
        Ok(members) => read(&standard, members),
        Err(error) if standard.contains("null") && !json.contains("null") => Err(invalid(&error)),
        Err(error) => Err(invalid(&first_error.unwrap_or(error))),
    }
}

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

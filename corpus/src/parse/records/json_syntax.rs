//! Reads the members of a JSON object, and puts up with what Python and JavaScript write for JSON.
//!
//! `{"score": NaN, "text": "Ja \ud83d"}` is read as `{"score": null, "text": "Ja \ufffd"}`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::json_values::{MAX_DEPTH, Nesting};
use super::rules::DEFAULT_FIELD;

/// The names and values of an object, in its own order. Of two with one name, the last counts.
pub type Members<'a> = Vec<(String, &'a str)>;

pub fn members(json: &str) -> serde_json::Result<Members<'_>> {
    let sorted: BTreeMap<String, &RawValue> = serde_json::from_str(json)?;
    let mut members = Vec::from_iter(sorted.into_iter().map(|(name, raw)| (name, raw.get())));
    members.sort_by_key(|(_, value)| value.as_ptr());
    Ok(members)
}

/// The content of a JSON string.
pub fn unquoted(string: &str) -> Cow<'_, str> {
    let content = &string[1..string.len() - 1];
    match content.contains('\\') {
        true => serde_json::from_str::<String>(string)
            .unwrap_or_default()
            .into(),
        false => content.into(),
    }
}

/// Valid JSON with U+FFFD for each half character, which is what remains of an emoji where a program
/// has cut a text short.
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
pub fn with_members<T>(
    json: &str,
    read: impl FnOnce(&str, Members<'_>) -> Result<T, String>,
) -> Result<T, String> {
    if json.starts_with("//") || json.starts_with("```") {
        return Err("not valid JSON, which has no comments and no code fences".into());
    }
    check_depth(json)?;
    let read = |json: &str, object: Members<'_>| {
        let may_have_half = json.contains("\\ud") || json.contains("\\uD");
        let mended = may_have_half.then(|| without_half_characters(json));
        match mended.filter(|mended| mended != json) {
            Some(mended) => read(&mended, members(&mended).map_err(|error| invalid(&error))?),
            None => read(json, object),
        }
    };
    let first_error = match members(json) {
        Ok(object) if !json.contains(['\n', '\r']) => return read(json, object),
        other => other.err(),
    };
    let standard = match serde_json::from_str::<&RawValue>(json) {
        Ok(_) if json.starts_with('"') => format!("{{\"{DEFAULT_FIELD}\":{json}}}"),
        _ => standardised(json),
    };
    // The first error has the place in the input, unless it is only about a `NaN`.
    let has_constant = json.contains("NaN") || json.contains("Infinity");
    match members(&standard) {
        Ok(object) => read(&standard, object),
        Err(error) => Err(invalid(
            &first_error.filter(|_| !has_constant).unwrap_or(error),
        )),
    }
}

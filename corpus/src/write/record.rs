//! Prints a record of the input again, so that a result can be added to it as a new field.
//!
//! The row `7;Es regnet.` under the header `id;text` becomes `{"id":"7","text":"Es regnet.",`.

use crate::buffer::Buffer;
use crate::parse::Record;

/// Appends `record` as a JSON object that is still open for one more member. A record of JSON input
/// is copied byte for byte.
pub fn open_object(out: &mut Vec<u8>, record: &Record, text: &str) {
    if let Some(json) = record.json {
        let json = json.of(text);
        out.text(json.strip_suffix('}').unwrap_or(json));
        return out.text(if record.fields.is_empty() { "" } else { "," });
    }
    out.push(b'{');
    for field in &record.fields {
        out.push(b'"');
        out.json(field.name.of(text));
        out.text("\":");
        if field.is_json {
            out.text(field.value.of(text));
        } else {
            out.push(b'"');
            out.json(field.value.of(text));
            out.push(b'"');
        }
        out.push(b',');
    }
}

/// `name` for a new field, with as many underscores before it as it takes to make it free.
pub fn free_name(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut name = name.to_owned();
    while is_taken(&name) {
        name.insert(0, '_');
    }
    name
}

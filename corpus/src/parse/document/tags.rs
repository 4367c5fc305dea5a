//! Takes a single tag apart: `<tei:lb break="no"/>` is an empty element `lb` with one attribute.

use std::borrow::Cow;

use quick_xml::Reader;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

/// What a piece of markup does to the elements that are open.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TagKind {
    Open,
    Close,
    /// An element with no content: `<lb/>`.
    Empty,
    /// A comment, a declaration or a processing instruction.
    Other,
}

impl TagKind {
    /// The kind of the whole tag `tag`.
    pub fn of_tag(tag: &str) -> Self {
        match tag.as_bytes() {
            [_, b'/', ..] => Self::Close,
            [_, b'!' | b'?', ..] => Self::Other,
            [.., b'/', _] => Self::Empty,
            _ => Self::Open,
        }
    }
}

/// The name in `<p n="1">` or `</p>`.
pub fn name_of(tag: &str) -> &str {
    let name = tag.trim_start_matches(['<', '/']);
    let is_end = |b: u8| b.is_ascii_whitespace() || b == b'/' || b == b'>';
    &name[..name.bytes().position(is_end).unwrap_or(name.len())]
}

/// A name without its namespace prefix.
pub fn local(name: &str) -> &str {
    let prefix = name.bytes().rposition(|b| b == b':');
    &name[prefix.map_or(0, |at| at + 1)..]
}

/// The name and the value of each attribute of a start tag. Entities are not decoded.
pub fn attributes(tag: &str) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
    let start = 1 + name_of(tag).len();
    let inside = tag
        .get(start..tag.len().saturating_sub(1))
        .unwrap_or_default();
    let mut all = Attributes::html(inside.strip_suffix('/').unwrap_or(inside), 0);
    // Looking for duplicates would take quadratic time.
    all.with_checks(false);
    all.map_while(Result::ok)
        .map(|found| (found.key.0, found.value))
}

/// The value of the attribute with this name, whatever its prefix and letter case.
pub fn attribute(tag: &str, name: &str) -> Option<String> {
    let mut all = attributes(tag);
    all.find_map(|(key, value)| {
        local(key)
            .eq_ignore_ascii_case(name)
            .then(|| value.into_owned())
    })
}

/// The start tags of all elements with this name, in a small file of XML.
pub fn start_tags<'t>(text: &'t str, name: &'t str) -> impl Iterator<Item = &'t str> {
    let mut reader = Reader::from_str(text);
    std::iter::from_fn(move || {
        loop {
            let start = reader.buffer_position() as usize;
            match reader.read_event().ok()? {
                Event::Start(tag) | Event::Empty(tag) if local(tag.name().0) == name => {
                    return text.get(start..reader.buffer_position() as usize);
                }
                Event::Eof => return None,
                _ => {}
            }
        }
    })
}

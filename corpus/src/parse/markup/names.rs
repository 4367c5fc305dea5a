//! Looks names up in the two lists beside this file: whether an element ends a sentence, and which
//! character an entity such as `&auml;` stands for.

use std::collections::HashMap;
use std::sync::LazyLock;

fn data(file: &'static str) -> impl Iterator<Item = &'static str> {
    file.lines().filter(|line| !line.starts_with('#'))
}

/// Whether each known element is a block.
static ELEMENTS: LazyLock<HashMap<&str, bool>> = LazyLock::new(|| {
    let kinds = data(include_str!("elements.txt")).filter_map(|line| line.split_once(": "));
    kinds
        .flat_map(|(kind, names)| names.split(' ').map(move |name| (name, kind == "block")))
        .collect()
});

static ENTITIES: LazyLock<HashMap<&str, char>> = LazyLock::new(|| {
    let pairs = data(include_str!("entities.txt")).flat_map(|line| line.split(' '));
    let entry = |pair: &'static str| {
        let (name, code) = pair.split_once('=')?;
        Some((name, char::from_u32(code.parse().ok()?)?))
    };
    pairs.filter_map(entry).collect()
});

/// No entity that we know has more bytes than this, with its `&` and `;`.
const LONGEST_ENTITY: usize = 12;

/// The name in `<p n="1">` or `</p>`.
pub fn name_of(tag: &str) -> &str {
    let name = tag.trim_start_matches(['<', '/']);
    name.split(|c: char| c.is_ascii_whitespace() || c == '/' || c == '>')
        .next()
        .unwrap_or(name)
}

fn kind(name: &str) -> Option<bool> {
    match name.bytes().any(|b| b.is_ascii_uppercase()) {
        true => ELEMENTS.get(name.to_ascii_lowercase().as_str()).copied(),
        false => ELEMENTS.get(name).copied(),
    }
}

pub fn is_block(name: &str) -> bool {
    kind(name) == Some(true)
}

pub fn is_inline(name: &str) -> bool {
    kind(name) == Some(false)
}

/// The character that the entity at the start of `text` stands for, and the entity's length.
pub fn entity(text: &str) -> Option<(char, usize)> {
    let end = text.bytes().take(LONGEST_ENTITY).position(|b| b == b';')?;
    let name = text[..end].strip_prefix('&')?;
    let c = match name.strip_prefix('#') {
        None => *ENTITIES.get(name)?,
        Some(number) => char::from_u32(match number.strip_prefix(['x', 'X']) {
            Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
            None => number.parse().ok()?,
        })?,
    };
    Some((c, end + 1))
}

/// Appends `text` with its entities decoded. An ampersand that starts none stays as it is.
///
/// After each entity, `decoded` gets the length of `out` and how much of `text` has been read.
pub fn decode(text: &str, out: &mut String, mut decoded: impl FnMut(usize, usize)) {
    let mut copied = 0;
    for at in memchr::memchr_iter(b'&', text.as_bytes()) {
        if let Some((c, length)) = entity(&text[at..]) {
            out.push_str(&text[copied..at]);
            out.push(c);
            copied = at + length;
            decoded(out.len(), copied);
        }
    }
    out.push_str(&text[copied..]);
}

/// `text` with its entities decoded: `H&amp;M` gives *H&M*.
pub fn decoded(text: &str) -> String {
    let mut out = String::new();
    decode(text, &mut out, |_, _| {});
    out
}

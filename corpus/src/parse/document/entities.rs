//! Decodes entities such as `&auml;` and `&#132;`, and those that an XML file declares itself.
//!
//! The named ones are HTML's, also in XML, where many corpora use them without a declaration. An
//! external entity is never opened.

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::Range;

use html5gum::{Token, Tokenizer};

/// No name of an entity has more bytes than this.
const MAX_NAME: usize = 64;
/// The most bytes that a declared entity may stand for.
const MAX_VALUE: usize = 64 << 10;
/// Declared entities may add this many bytes to a file, and then ten for each of its own.
const FREE_EXPANSION: usize = 1 << 20;
const EXPANSION_RATIO: usize = 10;
/// How deep declared entities may use each other.
const MAX_DEPTH: usize = 16;

#[derive(Default)]
pub struct Entities {
    /// The values as the file declares them. That of an external entity is empty.
    declared: HashMap<String, String>,
    /// Whether the semicolon may be missing, as HTML allows for the older names: `&auml`.
    pub is_lenient: bool,
    /// How many bytes of declared values have been read.
    expanded: usize,
}

/// What HTML makes of a reference, if that is anything but the reference itself.
fn standard(reference: &str) -> Option<Cow<'static, str>> {
    match reference {
        "&amp;" => Some("&".into()),
        "&lt;" => Some("<".into()),
        "&gt;" => Some(">".into()),
        "&quot;" => Some("\"".into()),
        _ => Tokenizer::new(reference)
            .flatten()
            .find_map(|token| match token {
                Token::String(text) if text.as_slice() != reference.as_bytes() => {
                    Some(String::from_utf8_lossy(&text).into_owned().into())
                }
                _ => None,
            }),
    }
}

impl Entities {
    /// Reads the declarations in a `<!DOCTYPE …>`. The first one of a name counts.
    pub fn declare(&mut self, doctype: &str) {
        let mut comments = doctype.split("<!--");
        let first = comments.next();
        let after = comments.filter_map(|comment| Some(comment.split_once("-->")?.1));
        let texts = first.into_iter().chain(after);
        for declaration in texts.flat_map(|text| text.split("<!ENTITY").skip(1)) {
            let Some((name, rest)) = declaration.trim_start().split_once(char::is_whitespace)
            else {
                continue;
            };
            let rest = rest.trim_start();
            let quote = rest.chars().next().filter(|c| matches!(c, '"' | '\''));
            let value = quote.and_then(|quote| rest[1..].split(quote).next());
            let entry = self.declared.entry(name.to_owned());
            entry.or_insert_with(|| value.unwrap_or_default().to_owned());
        }
    }

    /// Calls `each` with the place of every piece of `text`, and with its value if it is an entity.
    /// An ampersand that starts none is text. `position` is how much of the file has been read.
    pub fn split(
        &mut self,
        text: &str,
        position: usize,
        each: impl FnMut(Range<usize>, Option<&str>),
    ) -> Result<(), String> {
        self.split_at_depth(text, position, 0, each)
    }

    fn split_at_depth(
        &mut self,
        text: &str,
        position: usize,
        depth: usize,
        mut each: impl FnMut(Range<usize>, Option<&str>),
    ) -> Result<(), String> {
        let mut done = 0;
        for at in memchr::memchr_iter(b'&', text.as_bytes()) {
            let is_name = |c: char| c.is_alphanumeric() || matches!(c, '#' | '_' | '-' | '.');
            let rest = &text[at + 1..text.floor_char_boundary(at + 1 + MAX_NAME)];
            let name = &rest[..rest.find(|c| !is_name(c)).unwrap_or(rest.len())];
            let is_closed = rest[name.len()..].starts_with(';');
            let end = at + 1 + name.len() + usize::from(is_closed);
            let value = match self.declared.get(name) {
                Some(value) if is_closed => {
                    Some(self.expand(name, value.clone(), position, depth)?.into())
                }
                // In `&notiz;`, only a browser sees the entity `&not`.
                _ if is_closed || self.is_lenient => standard(&text[at..end])
                    .filter(|value| self.is_lenient || value.len() == 1 || !value.ends_with(';')),
                _ => None,
            };
            if let Some(value) = value {
                each(done..at, None);
                each(at..end, Some(&value));
                done = end;
            }
        }
        each(done..text.len(), None);
        Ok(())
    }

    /// The text of a declared value, without any tags in it.
    fn expand(
        &mut self,
        name: &str,
        value: String,
        position: usize,
        depth: usize,
    ) -> Result<String, String> {
        self.expanded += value.len();
        let too_much =
            || format!("the entity &{name}; refers to itself, or expands past the limit");
        if depth >= MAX_DEPTH || self.expanded > FREE_EXPANSION + EXPANSION_RATIO * position {
            return Err(too_much());
        }
        let pieces = value.split('<').enumerate();
        let pieces = pieces.map(|(index, piece)| match piece.split_once('>') {
            Some((_, text)) if index > 0 => text,
            _ => piece,
        });
        let (text, mut out) = (pieces.collect::<String>(), String::new());
        let push: &mut dyn FnMut(Range<usize>, Option<&str>) =
            &mut |place, value| out.push_str(value.unwrap_or(&text[place]));
        self.split_at_depth(&text, position, depth + 1, push)?;
        (out.len() <= MAX_VALUE).then_some(out).ok_or_else(too_much)
    }

    /// `tag` with a number in place of each entity that XML does not know by itself, so that it is
    /// well-formed without its file's declarations.
    pub fn standalone<'t>(
        &mut self,
        tag: &'t str,
        position: usize,
    ) -> Result<Cow<'t, str>, String> {
        if !tag.contains('&') {
            return Ok(tag.into());
        }
        let mut out = String::new();
        self.split(tag, position, |place, value| match (&tag[place], value) {
            (text, None) => out.push_str(&text.replace('&', "&amp;")),
            (known @ ("&amp;" | "&lt;" | "&gt;" | "&quot;" | "&apos;"), _) => out.push_str(known),
            (number, _) if number.starts_with("&#") => out.push_str(number),
            (_, Some(value)) => out.extend(value.chars().map(|c| format!("&#{};", u32::from(c)))),
        })?;
        Ok(out.into())
    }
}

/// `text` with its standard entities decoded: `H&amp;M` gives *H&M*.
pub fn decoded(text: &str) -> String {
    let mut out = String::new();
    let push = |place, value: Option<&str>| out.push_str(value.unwrap_or(&text[place]));
    // Only a declared entity can fail, and none is declared.
    let _ = Entities::default().split(text, 0, push);
    out
}

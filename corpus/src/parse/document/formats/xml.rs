//! XML, TEI and XHTML. This file tells markup from text, and the elements decide the rest.
//!
//! Corpora are often not well-formed, so a `<` that starts no tag is text, as in *a < b*.

use quick_xml::Reader;

use super::format::{DocumentFormat, ScanFault, Source};
use crate::parse::document::flow::{Flow, MAX_PIECE, first_piece};
use crate::parse::document::tree::ElementTree;

/// The most bytes in a tag, a comment or a CDATA section.
pub const MAX_MARKUP: usize = 1 << 20;

pub struct Xml<'a>(pub ElementTree<'a>);

/// What a text that begins with `<` begins with.
pub enum Markup {
    /// Markup of this length.
    Whole(usize),
    /// Markup that does not end within the text.
    Unfinished,
    Text,
}

pub fn markup(text: &str) -> Markup {
    let text = &text[..text.floor_char_boundary(MAX_MARKUP)];
    let is_tag = !text[1..].starts_with(['!', '?']);
    let name = text[1..].strip_prefix('/').unwrap_or(&text[1..]);
    let openers = ["<!--", "<![CDATA[", "<!DOCTYPE", "<!doctype", "<?"];
    let is_opened = |opener: &&str| text.starts_with(opener) || opener.starts_with(text);
    let mut reach = text;
    if !is_tag && !openers.iter().any(is_opened) {
        return Markup::Text;
    } else if is_tag && !name.is_empty() {
        if !name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Markup::Text;
        }
        // No tag has a second `<`.
        reach =
            &text[..memchr::memchr(b'<', &text.as_bytes()[1..]).map_or(text.len(), |at| at + 1)];
    }
    let mut reader = Reader::from_str(reach);
    reader.config_mut().allow_unmatched_ends = true;
    match reader.read_event() {
        Ok(_) => Markup::Whole(reader.buffer_position() as usize),
        // A stray quotation mark, as in `<a title=Anna's>`, does not hide the end of a tag.
        Err(_) if reach.len() < text.len() => reach
            .find('>')
            .map_or(Markup::Text, |at| Markup::Whole(at + 1)),
        Err(_) => Markup::Unfinished,
    }
}

/// Tells the elements of one piece of markup, which the document has at byte `at`.
pub fn report(
    elements: &mut ElementTree<'_>,
    markup: &str,
    at: usize,
    flow: &mut Flow,
) -> Result<(), ScanFault> {
    const CDATA: &str = "<![CDATA[";
    let reported = match markup
        .strip_prefix(CDATA)
        .and_then(|rest| rest.strip_suffix("]]>"))
    {
        Some(text) => elements.text(text, at + CDATA.len(), true, flow),
        None => elements.markup(markup, at, flow),
    };
    reported.map_err(|why| (at, why))
}

pub fn unfinished(text: &str, at: usize) -> ScanFault {
    let start: String = text.chars().take(20).collect();
    (
        at,
        format!(
            "the markup {start:?} has no end within {} MiB",
            MAX_MARKUP >> 20
        ),
    )
}

/// The length of the text before the next `<`, or of its first piece if it is long. There is none
/// if more input could change it.
pub fn text_length(rest: &str, is_complete: bool) -> Option<usize> {
    let window = &rest.as_bytes()[1..rest.len().min(MAX_PIECE + 1)];
    match memchr::memchr(b'<', window) {
        Some(at) => Some(at + 1),
        None => (is_complete || rest.len() > MAX_PIECE).then(|| first_piece(rest)),
    }
}

impl DocumentFormat for Xml<'_> {
    fn scan(&mut self, source: Source<'_>, flow: &mut Flow) -> Result<usize, ScanFault> {
        let mut done = 0;
        while done < source.text.len() {
            let (rest, at) = (&source.text[done..], source.start + done);
            done += match rest.starts_with('<').then(|| markup(rest)) {
                Some(Markup::Whole(length)) => {
                    report(&mut self.0, &rest[..length], at, flow)?;
                    length
                }
                Some(Markup::Unfinished) if !source.is_complete && rest.len() <= MAX_MARKUP => {
                    break;
                }
                Some(Markup::Unfinished) => return Err(unfinished(rest, at)),
                Some(Markup::Text) | None => {
                    let Some(length) = text_length(rest, source.is_complete) else {
                        break;
                    };
                    self.0
                        .text(&rest[..length], at, false, flow)
                        .map_err(|why| (at, why))?;
                    length
                }
            };
            flow.advance(source.start + done);
        }
        Ok(done)
    }

    fn selects_nothing(&self) -> bool {
        !self.0.has_selected
    }
}

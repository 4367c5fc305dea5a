//! HTML as browsers read it. `html5gum` finds the tags, and this file supplies the end tags that a
//! page may leave out: in `<p>Eins<p>Zwei`, the second `<p>` ends the first.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};

use super::format::{DocumentFormat, ScanFault, Source};
use crate::options::Encoding;
use crate::parse::document::element::plain_name;
use crate::parse::document::flow::{Flow, first_piece};
use crate::parse::document::roles::{Dialect, ElementRole};
use crate::parse::document::tags::{TagKind, attribute};
use crate::parse::document::tree::{ElementTree, MAX_DEPTH};

/// How far into a page its `<meta charset>` is looked for.
const PRESCAN: usize = 16 << 10;

/// The elements that have no content.
const VOID: [&str; 17] = [
    "area", "base", "basefont", "br", "col", "embed", "frame", "hr", "img", "input", "keygen",
    "link", "meta", "param", "source", "track", "wbr",
];
/// The elements that may stand in the head. Any other ends it.
const IN_HEAD: [&str; 8] = [
    "base", "link", "meta", "noscript", "script", "style", "template", "title",
];
/// Elements that end an open one of their own group, unless one of the others stands between them.
const SIBLINGS: [(&[&str], &[&str]); 8] = [
    (&["li"], &["ul", "ol", "menu"]),
    (&["dd", "dt"], &["dl"]),
    (&["td", "th"], &["table"]),
    (&["tr"], &["table"]),
    (&["tbody", "thead", "tfoot"], &["table"]),
    (&["option"], &["select", "datalist"]),
    (&["rt", "rp"], &["ruby"]),
    (&["a"], &["table", "div", "li"]),
];

pub struct Html<'a>(pub ElementTree<'a>);

/// The place of each tag and comment. What lies between them is text.
fn markup(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    let mut emitter =
        CallbackEmitter::new(move |event: CallbackEvent<'_>, span: Span| match event {
            CallbackEvent::OpenStartTag { .. } => {
                start = span.start;
                None
            }
            CallbackEvent::CloseStartTag { .. } => Some(start..span.end),
            CallbackEvent::EndTag { .. }
            | CallbackEvent::Comment { .. }
            | CallbackEvent::Doctype { .. } => Some(span.start..span.end),
            _ => None,
        });
    emitter.naively_switch_states(true);
    Tokenizer::new_with_emitter(text, emitter).flatten()
}

/// The code page that a page declares, unless it is one that detection finds, or the page is UTF-8
/// in spite of it, as many saved pages are.
pub fn declared_encoding(bytes: &[u8]) -> Option<Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(PRESCAN)]).to_ascii_lowercase();
    let tags = markup(&head).filter_map(|place| head.get(place));
    let name = tags
        .filter(|tag| tag.starts_with("<meta"))
        .find_map(|tag| {
            let in_content = || {
                Some(
                    attribute(tag, "content")?
                        .split_once("charset=")?
                        .1
                        .to_owned(),
                )
            };
            attribute(tag, "charset").or_else(in_content)
        })?;
    let is_detected = |found: &&'static encoding_rs::Encoding| {
        !found.is_single_byte() || *found == encoding_rs::WINDOWS_1252
    };
    let found = encoding_rs::Encoding::for_label(name.trim_matches(['"', '\'', ';']).as_bytes());
    let found =
        found.filter(|found| !is_detected(found) && simdutf8::basic::from_utf8(bytes).is_err());
    found?.name().parse().ok()
}

impl Html<'_> {
    /// Ends the innermost open element among `names`, unless `is_bound` stops the search before it.
    fn close(&mut self, names: &[&str], is_bound: impl Fn(&str) -> bool, flow: &mut Flow) {
        let is_named = |name: &str| names.contains(&name);
        let open = &self.0.open;
        let found = open
            .iter()
            .rposition(|open| is_named(&open.name) || is_bound(&open.name));
        if let Some(index) = found.filter(|&index| is_named(&open[index].name)) {
            self.0.close_down_to(index, flow);
        }
    }

    fn start(&mut self, tag: &str, at: usize, flow: &mut Flow) -> Result<(), String> {
        let name = plain_name(tag);
        let is_block = |name: &str| Dialect::Html.role(name) == ElementRole::Block;
        if self.0.current().name == "head" && !IN_HEAD.contains(&name.as_str()) {
            self.close(&["head"], |_| true, flow);
        }
        if is_block(&name) && name != "button" && name != "label" {
            let is_apart = |name: &str| Dialect::Html.role(name) == ElementRole::Note;
            self.close(&["p"], |open| is_block(open) || is_apart(open), flow);
        }
        if let Some((group, bounds)) = SIBLINGS.iter().find(|rule| rule.0.contains(&name.as_str()))
        {
            self.close(group, |open| bounds.contains(&open), flow);
        }
        // Old pages open `<font>` thousands of times and never close it.
        if self.0.open.len() > MAX_DEPTH / 2 && Dialect::Html.role(&name) == ElementRole::WithinWord
        {
            return Ok(());
        }
        // Only in SVG and MathML does a slash end an element.
        let is_foreign = |open: &str| matches!(open, "svg" | "math");
        let is_empty = VOID.contains(&name.as_str())
            || tag.ends_with("/>")
                && (is_foreign(&name) || self.0.open.iter().any(|open| is_foreign(&open.name)));
        self.0.start(tag, at, flow)?;
        if is_empty {
            self.0.close_down_to(self.0.open.len() - 1, flow);
        }
        Ok(())
    }

    fn text(&mut self, mut text: &str, mut at: usize, flow: &mut Flow) -> Result<(), ScanFault> {
        if self.0.current().name == "head" && !text.trim_ascii().is_empty() {
            self.close(&["head"], |_| true, flow);
        }
        while !text.is_empty() {
            let (piece, rest) = text.split_at(first_piece(text));
            self.0
                .text(piece, at, false, flow)
                .map_err(|why| (at, why))?;
            (text, at) = (rest, at + piece.len());
            flow.advance(at);
        }
        Ok(())
    }

    fn tag(&mut self, tag: &str, at: usize, flow: &mut Flow) -> Result<(), String> {
        match TagKind::of_tag(tag) {
            TagKind::Open | TagKind::Empty => self.start(tag, at, flow),
            TagKind::Close if plain_name(tag) == "br" => self.start("<br>", at, flow),
            // An inline end tag does not end a block that is open inside its element.
            TagKind::Close if Dialect::Html.role(&plain_name(tag)) == ElementRole::WithinWord => {
                let is_block = |name: &str| Dialect::Html.role(name) == ElementRole::Block;
                self.close(&[&plain_name(tag)], is_block, flow);
                Ok(())
            }
            TagKind::Close => self.0.markup(tag, at, flow),
            TagKind::Other => Ok(()),
        }
    }
}

impl DocumentFormat for Html<'_> {
    fn scan(
        &mut self,
        Source { text, start, .. }: Source<'_>,
        flow: &mut Flow,
    ) -> Result<usize, ScanFault> {
        let mut done = 0;
        for place in markup(text) {
            let (Some(before), Some(tag)) = (text.get(done..place.start), text.get(place.clone()))
            else {
                continue;
            };
            self.text(before, start + done, flow)?;
            let at = start + place.start;
            if tag.starts_with('<') {
                self.tag(tag, at, flow).map_err(|why| (at, why))?;
            }
            done = place.end;
            flow.advance(start + done);
        }
        // A page that is cut short may end inside a tag.
        let rest = &text[done..];
        let is_cut =
            |&at: &usize| rest[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || c == '/');
        let end = memchr::memchr_iter(b'<', rest.as_bytes())
            .find(is_cut)
            .unwrap_or(rest.len());
        self.text(&rest[..end], start + done, flow)?;
        Ok(text.len())
    }

    fn selects_nothing(&self) -> bool {
        !self.0.has_selected
    }
}

//! Follows the elements of XML or HTML, and tells the flow what each means.
//!
//! Tags and text come in. In `laut<fw>Erstes Kapitel</fw> im <choice><sic>Gatren</sic>
//! <corr>Garten</corr></choice>`, only *laut im Garten* goes on to the flow. The markup need not be
//! well-formed: an end tag closes all that is open inside its element, and a stray one closes nothing.

use super::element::{OpenElement, plain_name};
use super::entities::Entities;
use super::flow::Flow;
use super::metadata::MetadataCollector;
use super::outline::Extent;
use super::roles::{Dialect, ElementRole};
use super::tags::{TagKind, attribute, local, name_of};
use crate::buffer::Buffer;
use crate::options::Selection;

/// The deepest that elements may nest. Browsers stop at half of this.
pub const MAX_DEPTH: usize = 1024;
/// What the last tag leaves for the next piece of the source to decide.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    Text,
    /// An inline element has ended. If another starts at once, so does a new token.
    Inline,
    /// What may be a field has ended. It is one if a tag comes next: `</titel><autor>`.
    Field,
    /// HTML's `<br>`. A second one ends the paragraph.
    LineEnd,
}

pub struct ElementTree<'a> {
    /// The document itself, and then the open elements.
    pub open: Vec<OpenElement>,
    pub entities: Entities,
    pub metadata: MetadataCollector,
    selection: &'a Selection,
    /// Whether `--select` has matched an element.
    pub has_selected: bool,
    after: After,
}

impl<'a> ElementTree<'a> {
    pub fn new(dialect: Dialect, selection: &'a Selection) -> Self {
        let mut entities = Entities::default();
        entities.is_lenient = dialect == Dialect::Html;
        Self {
            open: vec![OpenElement::document(dialect, selection)],
            entities,
            metadata: MetadataCollector::default(),
            selection,
            has_selected: selection.select.is_empty(),
            after: After::Text,
        }
    }

    pub fn current(&self) -> &OpenElement {
        &self.open[self.open.len() - 1]
    }

    /// Whether text counts here.
    pub fn is_reading(&self) -> bool {
        let current = self.current();
        current.is_selected && !current.is_skipped
    }

    /// Whether the open element is one sentence.
    pub fn is_in_sentence(&self) -> bool {
        self.current().extent != Extent::Open
    }

    /// Hears of a whole tag, comment or declaration that starts at byte `at` of the document.
    pub fn markup(&mut self, tag: &str, at: usize, flow: &mut Flow) -> Result<(), String> {
        let kind = TagKind::of_tag(tag);
        if self.after == After::Field {
            flow.end_paragraph();
        }
        match kind {
            TagKind::Open | TagKind::Empty => {
                self.start(tag, at, flow)?;
                if kind == TagKind::Empty {
                    self.end("", flow);
                }
            }
            TagKind::Close => {
                let name = plain_name(tag);
                match self.open[1..].iter().rposition(|open| open.name == name) {
                    // The elements of VRT may overlap, as a page does that ends inside a sentence.
                    Some(index)
                        if self.current().dialect == Dialect::Vrt
                            && self.is_in_sentence()
                            && self.open[index + 1].extent == Extent::Open =>
                    {
                        self.open.remove(index + 1);
                        flow.inline_tag(tag);
                    }
                    Some(index) => {
                        self.close_down_to(index + 2, flow);
                        self.end(tag, flow);
                    }
                    None if self.current().is_skipped => {}
                    None if self.is_in_sentence() => flow.inline_tag(tag),
                    None => match self.current().dialect.role(&name) {
                        ElementRole::Block | ElementRole::Sentence => {
                            flow.block_tag(tag, self.current().extent)
                        }
                        _ => flow.inline_tag(tag),
                    },
                }
            }
            TagKind::Other if self.current().is_skipped => {}
            TagKind::Other => {
                if tag.starts_with("<!DOCTYPE") {
                    self.entities.declare(tag);
                }
                flow.inline_tag(tag);
            }
        }
        Ok(())
    }

    /// Ends elements that have no end tag, until `depth` are open, the document included.
    pub fn close_down_to(&mut self, depth: usize, flow: &mut Flow) {
        while self.open.len() > depth.max(1) {
            self.end("", flow);
        }
    }

    /// Ends an element that cannot hold the one that `tag` starts, and so lacks its end tag. Older
    /// corpora write `<lb>` without one, and in VRT no element holds another of its name.
    fn end_unclosed(&mut self, tag: &str, flow: &mut Flow) {
        let (current, name) = (self.current(), local(name_of(tag)));
        let is_same = |open: &OpenElement| open.name.eq_ignore_ascii_case(name);
        let is_flat = current.role == ElementRole::LineEnd;
        let unclosed = match current.dialect {
            Dialect::Vrt => {
                (self.open.iter()).rposition(|open| is_same(open) && open.extent == current.extent)
            }
            _ => (is_flat && is_same(current)).then_some(self.open.len() - 1),
        };
        self.close_down_to(unclosed.unwrap_or(usize::MAX), flow);
    }

    /// Hears of a start tag.
    pub fn start(&mut self, tag: &str, at: usize, flow: &mut Flow) -> Result<(), String> {
        use ElementRole::*;
        if self.open.len() > MAX_DEPTH {
            return Err(format!(
                "elements nest more than {MAX_DEPTH} deep; are end tags missing?"
            ));
        }
        self.end_unclosed(tag, flow);
        let (parent, was_skipping) = (self.open.len() - 1, self.current().is_skipped);
        let child = self.open[parent].child(tag, self.selection);
        self.has_selected |= child.is_wanted && !child.is_skipped;
        if child.name == "tei" {
            self.metadata.clear();
        }
        let is_inside = |name: &str| self.open.iter().any(|open| open.name == name);
        if child.is_about_document {
            self.metadata
                .start(&child.name, tag, self.open.len(), is_inside);
        }
        let mut tag = match flow.keeps_markup {
            true => self.entities.standalone(tag, at)?,
            false => tag.into(),
        };
        if child.name == "text" && child.dialect == Dialect::Tei && flow.keeps_markup {
            tag = self.with_metadata(&tag).into();
        }
        let after = std::mem::replace(&mut self.after, After::Text);
        match child.role {
            Block if child.is_skipped && !was_skipping => flow.end_paragraph(),
            _ if child.is_skipped => {}
            Block | Preformatted | Sentence => flow.block_tag(&tag, child.extent),
            Note => {
                flow.start_note();
                flow.block_tag(&tag, Extent::Open);
            }
            role => {
                match role {
                    LineEnd if after == After::LineEnd => flow.end_paragraph(),
                    LineEnd
                        if tag.contains("break")
                            && attribute(&tag, "break").is_some_and(|value| value == "no") =>
                    {
                        flow.broken_word()
                    }
                    LineEnd => _ = flow.line_end(),
                    Space => flow.space(),
                    Hyphen => flow.decoded("-", at..at + tag.len()),
                    _ if child.separates() => flow.separate(),
                    Inline | Unknown if after == After::Inline => flow.separate(),
                    _ => {}
                }
                flow.inline_tag(&tag);
            }
        }
        self.open.push(child);
        Ok(())
    }

    /// TEI's `<text>` with the metadata as attributes, which is where the Corpus Workbench looks.
    fn with_metadata(&self, tag: &str) -> String {
        let (start, rest) = tag.split_at(1 + name_of(tag).len());
        let mut out = start.as_bytes().to_vec();
        let fields = self.metadata.fields();
        for (name, value) in fields.iter().filter(|f| attribute(tag, f.0).is_none()) {
            out.text(&format!(" {name}=\""));
            out.xml(value, true);
            out.push(b'"');
        }
        String::from_utf8_lossy(&out).into_owned() + rest
    }

    /// Ends the current element. `tag` is its end tag, or empty if it has none.
    fn end(&mut self, tag: &str, flow: &mut Flow) {
        use ElementRole::*;
        let Some(ended) = self.open.pop() else { return };
        self.metadata.end(self.open.len());
        if let Some(metadata) = self.metadata.take_news() {
            flow.set_metadata(metadata);
        }
        if ended.is_skipped {
            return;
        }
        let parent = self.current();
        match ended.role {
            Block | Preformatted | Sentence | Note => flow.block_tag(
                tag,
                match ended.role {
                    Note => Extent::Open,
                    _ => parent.extent,
                },
            ),
            _ => flow.inline_tag(tag),
        }
        let is_free = !parent.is_in_prose && parent.extent == Extent::Open;
        self.after = match ended.role {
            Unknown if is_free && !tag.is_empty() => After::Field,
            Inline | Unknown if !tag.is_empty() => After::Inline,
            LineEnd if ended.dialect == Dialect::Html => After::LineEnd,
            _ => After::Text,
        };
        match ended.role {
            Note => flow.end_note(),
            _ if ended.separates() => flow.separate(),
            _ => {}
        }
    }

    /// Hears that there is text in the current element, which the caller gives to the flow itself.
    pub fn mark_text(&mut self) {
        self.after = After::Text;
        if let Some(current) = self.open.last_mut() {
            current.is_in_prose |= current.dialect != Dialect::Vrt;
        }
    }

    /// Hears of text that starts at byte `at` of the document. `is_literal` says that it has no entities.
    pub fn text(
        &mut self,
        text: &str,
        at: usize,
        is_literal: bool,
        flow: &mut Flow,
    ) -> Result<(), String> {
        let is_blank = text.trim_ascii().is_empty();
        if !is_blank {
            self.mark_text();
        }
        let current = self.current();
        let is_read = self.is_reading() && !(is_blank && current.role == ElementRole::Choice);
        let is_preformatted = current.role == ElementRole::Preformatted
            || current.dialect == Dialect::Xml && current.extent == Extent::Open;
        // An identifier in a header is no part of the name beside it.
        let mut metadata = (current.name != "idno").then_some(&mut self.metadata);
        let mut each = |place: std::ops::Range<usize>, value: Option<&str>| {
            let (piece, start) = (&text[place.clone()], at + place.start);
            if let Some(metadata) = &mut metadata {
                metadata.text(value.unwrap_or(piece));
            }
            match value {
                _ if !is_read => {}
                Some(value) => flow.decoded(value, start..at + place.end),
                None if is_preformatted => flow.paragraphs(piece, start),
                None => flow.text(piece, start),
            }
        };
        if is_literal {
            each(0..text.len(), None);
            return Ok(());
        }
        self.entities.split(text, at, each)
    }
}

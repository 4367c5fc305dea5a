//! Follows the elements of XML or HTML, and tells the flow what each means.
//!
//! Tags and text come in. In `laut<fw>Erstes Kapitel</fw> im <choice><sic>Gatren</sic>
//! <corr>Garten</corr></choice>`, only *laut im Garten* goes on to the flow. The markup need not be
//! well-formed: an end tag closes all that is open inside its element, and a stray one closes nothing.

use super::entities::Entities;
use super::flow::Flow;
use super::metadata::MetadataCollector;
use super::outline::Extent;
use super::roles::{Dialect, ElementRole};
use super::tags::{TagKind, attribute, attributes, local, name_of};
use crate::buffer::Buffer;
use crate::options::Selection;

/// The deepest that elements may nest. Browsers stop at half of this.
pub const MAX_DEPTH: usize = 1024;
/// The blocks that hold running text, so that an unknown element in them is no field.
const PARAGRAPHS: [&str; 6] = ["p", "head", "ab", "l", "item", "u"];

/// The elements that hold a document's metadata.
const HEADERS: [&str; 3] = ["teiheader", "idsheader", "standoff"];

/// An element that has started and not ended.
#[derive(Clone)]
pub struct OpenElement {
    /// In lower case, and without its prefix.
    pub name: String,
    pub role: ElementRole,
    dialect: Dialect,
    extent: Extent,
    is_skipped: bool,
    is_selected: bool,
    /// Whether it is in running text, or has some of its own.
    is_in_prose: bool,
    /// Whether it may hold metadata.
    pub is_about_document: bool,
    /// For a choice, whether one of its versions has been read.
    has_chosen: bool,
}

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

pub struct Elements<'a> {
    /// The document itself, and then the open elements.
    pub open: Vec<OpenElement>,
    pub entities: Entities,
    pub metadata: MetadataCollector,
    selection: &'a Selection,
    /// Whether `--select` has matched an element.
    pub has_selected: bool,
    after: After,
}

/// What a selector can name an element by besides its name: `#main`, `.text`, `role=main`, `[hidden]`.
fn selectors(tag: &str) -> Vec<String> {
    let mut all = Vec::new();
    for (key, written) in attributes(tag) {
        let is = |name| local(key).eq_ignore_ascii_case(name);
        let value = || written.to_lowercase();
        if is("id") {
            let first_word = written.split(|c: char| !c.is_lowercase()).next();
            all.extend([
                ["#", &value()].concat(),
                ["#", first_word.unwrap_or_default(), "*"].concat(),
            ]);
        } else if is("class") {
            all.extend(
                value()
                    .split_whitespace()
                    .map(|class| [".", class].concat()),
            );
        } else if let Some(name) = ["role", "type"].into_iter().find(|name| is(name)) {
            all.push([name, "=", &value()].concat());
        } else if is("hidden") && value() != "until-found"
            || is("style") && value().replace(' ', "").contains("display:none")
        {
            all.push("[hidden]".into());
        }
    }
    all
}

/// The name of an element as it is compared.
pub fn plain_name(tag: &str) -> String {
    let name = local(name_of(tag));
    match name.is_ascii() {
        true => name.to_ascii_lowercase(),
        false => name.to_lowercase(),
    }
}

impl<'a> Elements<'a> {
    pub fn new(dialect: Dialect, selection: &'a Selection) -> Self {
        let document = OpenElement {
            name: String::new(),
            role: ElementRole::Block,
            dialect,
            extent: Extent::Open,
            is_skipped: false,
            is_selected: selection.select.is_empty() && dialect.roles().select.is_empty(),
            is_in_prose: false,
            is_about_document: false,
            has_chosen: false,
        };
        let mut entities = Entities::default();
        entities.is_lenient = dialect == Dialect::Html;
        Self {
            open: vec![document],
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
                    Some(index) => {
                        self.close_down_to(index + 2, flow);
                        self.end(tag, flow);
                    }
                    None if self.current().is_skipped => {}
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

    /// The element that `tag` starts inside the current one.
    fn child(&mut self, tag: &str) -> OpenElement {
        let (parent, name) = (self.current(), plain_name(tag));
        let dialect = match (parent.dialect, name.as_str()) {
            (Dialect::Xml, "tei" | "tei.2" | "teicorpus" | "idscorpus") => Dialect::Tei,
            (Dialect::Xml, "html") => Dialect::Html,
            (dialect, _) => dialect,
        };
        let (
            roles,
            Selection {
                select,
                skip,
                skips_usual,
            },
        ) = (dialect.roles(), self.selection);
        let is_plain = dialect != Dialect::Html && select.is_empty() && skip.is_empty();
        let others = if is_plain { Vec::new() } else { selectors(tag) };
        let names = || others.iter().chain([&name]);
        let is_wanted = names().any(|name| select.contains(name));
        let in_choice = parent.role == ElementRole::Choice;
        // A page's outermost elements carry classes for its scripts, which say nothing of its text.
        let is_usual = names().any(|name| roles.skip.contains(name.as_str()))
            && !matches!(name.as_str(), "html" | "body" | "main")
            || in_choice && (parent.has_chosen || roles.skip_in_choice.contains(name.as_str()));
        let is_skipped = parent.is_skipped
            || names().any(|name| skip.contains(name))
            || is_usual && *skips_usual && !is_wanted;
        let role = match dialect.role(&name) {
            ElementRole::Sentence if parent.extent != Extent::Open => ElementRole::Separator,
            ElementRole::Block if parent.extent != Extent::Open => ElementRole::Separator,
            ElementRole::Sentence => ElementRole::Sentence,
            _ if is_wanted && !parent.is_selected => ElementRole::Block,
            role => role,
        };
        let child = OpenElement {
            role,
            dialect,
            extent: match role {
                ElementRole::Sentence if name == "s" => Extent::Element,
                ElementRole::Sentence => Extent::Sentence,
                ElementRole::Note => Extent::Open,
                _ => parent.extent,
            },
            is_skipped,
            is_selected: parent.is_selected || is_wanted || roles.select.contains(&name.as_str()),
            is_in_prose: match role {
                ElementRole::Block | ElementRole::Note => PARAGRAPHS.contains(&name.as_str()),
                _ => parent.is_in_prose || role != ElementRole::Unknown,
            },
            is_about_document: parent.is_about_document
                || HEADERS.contains(&name.as_str())
                || dialect == Dialect::Html
                    && matches!(name.as_str(), "title" | "meta")
                    && (!parent.is_skipped || parent.name == "head"),
            has_chosen: false,
            name,
        };
        self.has_selected |= is_wanted && !is_skipped;
        if let Some(parent) = self.open.last_mut() {
            parent.has_chosen |= in_choice && !is_skipped && parent.name == "choice";
        }
        child
    }

    /// Hears of a start tag.
    pub fn start(&mut self, tag: &str, at: usize, flow: &mut Flow) -> Result<(), String> {
        use ElementRole::*;
        if self.open.len() > MAX_DEPTH {
            return Err(format!(
                "elements nest more than {MAX_DEPTH} deep; are end tags missing?"
            ));
        }
        let (child, was_skipping) = (self.child(tag), self.current().is_skipped);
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

impl OpenElement {
    /// Whether its start and its end each end a token. In XML of which nothing is known, that is
    /// safer than to let a word go on.
    fn separates(&self) -> bool {
        self.role == ElementRole::Separator
            || matches!(self.dialect, Dialect::Xml | Dialect::Vrt)
                && matches!(self.role, ElementRole::Inline | ElementRole::Unknown)
    }
}

//! Collects a document's title, author and date from the elements that hold them.
//!
//! In TEI, `<titleStmt><title>Faust</title></titleStmt>` gives the title *Faust*.

use super::entities::decoded;
use super::tags::attribute;
use crate::parse::batch::Metadata;

pub const FIELDS: [&str; 3] = ["title", "author", "date"];
/// A longer value is cut short.
const MAX_VALUE: usize = 1000;

/// A field, an element around the one that holds it, and that element. Earlier rules win.
const RULES: [(&str, &str, &str); 19] = [
    // TEI. The date of the source comes before that of the digital edition.
    ("title", "titlestmt", "title"),
    ("author", "titlestmt", "author"),
    ("author", "sourcedesc", "author"),
    ("author", "correspaction", "persname"),
    ("date", "correspaction", "date"),
    ("date", "creation", "date"),
    ("date", "listevent", "event"),
    ("date", "sourcedesc", "date"),
    ("date", "publicationstmt", "date"),
    // The properties of DOCX, ODT and EPUB.
    ("title", "coreproperties", "title"),
    ("author", "coreproperties", "creator"),
    ("date", "coreproperties", "created"),
    ("title", "document-meta", "title"),
    ("author", "document-meta", "initial-creator"),
    ("date", "document-meta", "creation-date"),
    ("title", "metadata", "title"),
    ("author", "metadata", "creator"),
    ("date", "metadata", "date"),
    // HTML, whose `<head>` may be left out.
    ("title", "", "title"),
];

/// The names of HTML's `<meta>` elements, with their fields.
const META_NAMES: [(&str, &str); 5] = [
    ("author", "author"),
    ("author", "dc.creator"),
    ("date", "date"),
    ("date", "dc.date"),
    ("date", "article:published_time"),
];

#[derive(Default)]
pub struct MetadataCollector {
    /// Each field that was found, with the rank of its rule and its value.
    found: Vec<(&'static str, usize, String)>,
    /// The rule whose element is open, that element's depth, and its text so far.
    open: Option<(usize, usize, String)>,
    /// Whether a field has changed since the last [`take_news`](Self::take_news).
    has_news: bool,
}

impl MetadataCollector {
    pub fn set(&mut self, field: &'static str, rank: usize, value: &str) {
        let value = &value[..value.floor_char_boundary(MAX_VALUE)];
        let value = Vec::from_iter(value.split_whitespace()).join(" ");
        let is_better = |known: &(&str, usize, String)| known.0 != field || rank < known.1;
        if !value.is_empty() && self.found.iter().all(is_better) {
            self.found.retain(|known| known.0 != field);
            self.found.push((field, rank, value));
            self.has_news = true;
        }
    }

    /// Hears that an element starts at `depth`. `is_inside` says whether an element is open.
    pub fn start(&mut self, name: &str, tag: &str, depth: usize, is_inside: impl Fn(&str) -> bool) {
        if self.open.is_some() {
            // *Droysen* and *Johann* may stand in two elements with no space between.
            return self.text(" ");
        }
        if name == "meta"
            && let Some(key) = attribute(tag, "name").or_else(|| attribute(tag, "property"))
            && let Some((field, _)) = META_NAMES.iter().find(|m| m.1.eq_ignore_ascii_case(&key))
        {
            self.set(
                field,
                RULES.len(),
                &decoded(&attribute(tag, "content").unwrap_or_default()),
            );
        }
        if let Some(rule) = RULES
            .iter()
            .position(|rule| rule.2 == name && is_inside(rule.1))
        {
            match attribute(tag, "when") {
                Some(date) => self.set(RULES[rule].0, rule, &date),
                None if name != "event" => self.open = Some((rule, depth, String::new())),
                None => {}
            }
        }
    }

    pub fn text(&mut self, text: &str) {
        if let Some((_, _, value)) = self.open.as_mut().filter(|open| open.2.len() < MAX_VALUE) {
            value.push_str(text);
        }
    }

    /// Hears that the element at `depth` ends.
    pub fn end(&mut self, depth: usize) {
        if let Some((rule, _, value)) = self.open.take_if(|open| open.1 == depth) {
            self.set(RULES[rule].0, rule, &value);
        }
    }

    /// Forgets all, as the next text of a corpus begins.
    pub fn clear(&mut self) {
        self.has_news |= !self.found.is_empty();
        self.found.clear();
    }

    pub fn fields(&self) -> Metadata {
        let value = |field| self.found.iter().find(|known| known.0 == field);
        let known = FIELDS.into_iter().filter_map(value);
        Metadata::new(known.map(|known| (known.0, known.2.clone())).collect())
    }

    /// The fields, if any has changed since the last call.
    pub fn take_news(&mut self) -> Option<Metadata> {
        std::mem::take(&mut self.has_news).then(|| self.fields())
    }
}

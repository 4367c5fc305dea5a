//! VRT, the vertical format of the Corpus Workbench: one token or one tag a line.
//!
//! A token's line has the form, any further columns that VRT input had, and then ours: tag, lemma,
//! features and perhaps the confidence.

use super::columns::ColumnCache;
use super::print::{BlockPlace, Print, View};
use crate::buffer::Buffer;
use crate::options::Input;
use crate::parse::document::decoded;
use crate::parse::{Item, Record};

pub struct VrtPrinter<'a, 'o> {
    columns: &'a mut ColumnCache<'o>,
    text: &'a str,
    place: BlockPlace<'a>,
    /// Whether a `<p>` of ours is open.
    in_paragraph: bool,
}

impl<'a, 'o> VrtPrinter<'a, 'o> {
    pub fn new(columns: &'a mut ColumnCache<'o>, text: &'a str, place: BlockPlace<'a>) -> Self {
        let has_paragraphs =
            place.input == Input::Text || place.input.is_document() && !place.input.is_markup();
        let in_paragraph = has_paragraphs && place.in_document > 0;
        Self {
            columns,
            text,
            place,
            in_paragraph,
        }
    }

    /// Whether the input has no element of its own around the document.
    fn wraps_document(&self) -> bool {
        !self.place.input.is_markup() && !self.place.input.has_records()
    }

    fn end_text(&mut self, out: &mut Vec<u8>) {
        self.end_paragraph(out);
        out.line("</text>");
    }

    fn end_paragraph(&mut self, out: &mut Vec<u8>) {
        if std::mem::take(&mut self.in_paragraph) {
            out.line("</p>");
        }
    }

    fn markup(&self, out: &mut Vec<u8>, tag: &str) {
        let is_declaration = tag.starts_with("<?xml ");
        if self.place.name.is_some() && (is_declaration || tag.starts_with("<!DOCTYPE")) {
            return;
        }
        match tag {
            _ if is_declaration && tag.contains("encoding") => {
                out.text(r#"<?xml version="1.0" encoding="UTF-8"?>"#)
            }
            _ => out.one_line(tag),
        }
        out.push(b'\n');
    }

    fn token(&mut self, out: &mut Vec<u8>, view: &View<'_>, at: usize) {
        let (choice, options) = (view.tagged.get(at), self.columns.options);
        out.xml(view.form(at), false);
        for column in view.columns(at).split_terminator('\t') {
            out.push(b'\t');
            out.xml(&decoded(column), false);
        }
        let columns = self.columns.of(choice.tag);
        out.printed(&columns.before_lemma);
        out.xml(choice.lemma, false);
        out.printed(&columns.after_lemma);
        if options.confidence {
            self.columns
                .confidence
                .append(out, &view.tagged, at, |out, text| out.xml(text, false));
        }
        out.push(b'\n');
    }
}

fn start_record(out: &mut Vec<u8>, record: &Record, text: &str) {
    out.text("<text");
    let mut names = std::collections::HashSet::new();
    for (name, value) in record.metadata(text) {
        // The Corpus Workbench allows only these characters in the name of an attribute.
        let mut name = name
            .to_ascii_lowercase()
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if !name.starts_with(|c: char| c.is_ascii_lowercase() || c == '_') || name == "xmlns" {
            name.insert(0, '_');
        }
        if names.contains(&name) {
            name = format!("{name}-{}", names.len());
        }
        out.text(&format!(" {name}=\""));
        out.xml(&value, true);
        out.push(b'"');
        names.insert(name);
    }
    out.text(">\n");
}

impl Print for VrtPrinter<'_, '_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        if view.starts_document && self.wraps_document() {
            out.text("<text");
            let id = self.place.name.map(|name| ("id", name));
            let metadata = view
                .metadata
                .iter()
                .map(|(name, value)| (*name, &value[..]));
            for (name, value) in id.into_iter().chain(metadata) {
                out.text(&format!(" {name}=\""));
                out.xml(value, true);
                out.push(b'"');
            }
            out.text(">\n");
        }
        if view.sentence.starts_paragraph {
            self.end_paragraph(out);
            out.line("<p>");
            self.in_paragraph = true;
        }
        let is_element = view.sentence.is_element;
        out.text(if is_element { "" } else { "<s>\n" });
        let mut markup = view.markup();
        for at in 0..view.tokens.len() {
            while let Some((_, tag)) = markup.next_if(|&(token, _)| token == at) {
                self.markup(out, tag);
            }
            self.token(out, view, at);
        }
        markup.for_each(|(_, tag)| self.markup(out, tag));
        out.text(if is_element { "" } else { "</s>\n" });
    }

    fn other(&mut self, out: &mut Vec<u8>, item: &Item) {
        match item {
            Item::Markup(span) => self.markup(out, span.of(self.text)),
            Item::RecordStart(record) => start_record(out, record, self.text),
            Item::RecordEnd => self.end_text(out),
            _ => {}
        }
    }

    fn end_document(&mut self, out: &mut Vec<u8>) {
        if self.wraps_document() {
            self.end_text(out);
        }
    }
}

//! What DOCX, ODT and EPUB share: a ZIP file with parts in XML.
//!
//! The parts are read like any other XML, and their paragraphs are collected in one plain text with
//! a blank line after each. That text is what is tagged, and what offsets count in.

use vollform_runtime::encoding::decode_file;

use super::format::{DocumentFormat, ScanFault, Source};
use super::html::Html;
use super::xml::Xml;
use crate::error::{Cause, Fault};
use crate::lines::{self, lines};
use crate::options::Selection;
use crate::parse::batch::Metadata;
use crate::parse::document::flow::Flow;
use crate::parse::document::outline::Part;
use crate::parse::document::roles::Dialect;
use crate::parse::document::tree::ElementTree;
use crate::read::{Stream, ZipContainer};
use crate::span::range_of;

pub struct Container<'a> {
    pub zip: ZipContainer,
    selection: &'a Selection,
    pub text: String,
    pub metadata: Metadata,
}

pub fn malformed(why: impl Into<String>) -> Fault {
    Cause::Malformed(why.into()).into()
}

impl<'a> Container<'a> {
    pub fn open(stream: Stream<'_>, selection: &'a Selection) -> Result<Self, Fault> {
        Ok(Self {
            zip: ZipContainer::open(stream)?,
            selection,
            text: String::new(),
            metadata: Metadata::default(),
        })
    }

    /// The text of the part with this name, if there is one.
    pub fn part(&mut self, name: &str) -> Result<Option<String>, Fault> {
        let Some(bytes) = self.zip.read(name)? else {
            return Ok(None);
        };
        let text = decode_file(&bytes).map_err(|why| malformed(format!("{name}: {why}")))?;
        Ok(Some(text.into_owned()))
    }

    /// Adds the paragraphs of a part, and says whether there is such a part.
    pub fn add_text(&mut self, name: &str, dialect: Dialect) -> Result<bool, Fault> {
        let Some(text) = self.part(name)? else {
            return Ok(false);
        };
        // Only a book's pages have elements that a user knows.
        let usual = Selection::default();
        let selection = if dialect == Dialect::Html {
            self.selection
        } else {
            &usual
        };
        let (elements, mut flow) = (ElementTree::new(dialect, selection), Flow::default());
        let scanned = match dialect == Dialect::Html && !text.contains("xmlns") {
            true => Html(elements).scan(Source::whole(&text), &mut flow),
            false => Xml(elements).scan(Source::whole(&text), &mut flow),
        };
        scanned.map_err(|fault| in_part(name, &text, fault))?;
        flow.finish(text.len());
        for part in flow.done.into_iter().flat_map(|outline| outline.parts) {
            if let Part::Paragraph(mut paragraph) = part {
                paragraph.trim_end();
                self.text.extend([&paragraph.prose, "\n\n"]);
            }
        }
        Ok(true)
    }

    /// Takes the title, the author and the date from a part, if there is such a part.
    pub fn add_metadata(&mut self, name: &str) -> Result<(), Fault> {
        let (text, usual) = (self.part(name)?.unwrap_or_default(), Selection::default());
        let mut xml = Xml(ElementTree::new(Dialect::Xml, &usual));
        xml.0.open[0].is_about_document = true;
        let scanned = xml.scan(Source::whole(&text), &mut Flow::default());
        scanned.map_err(|fault| in_part(name, &text, fault))?;
        self.metadata = xml.0.metadata.fields();
        Ok(())
    }
}

fn in_part(name: &str, text: &str, (at, why): ScanFault) -> Fault {
    malformed(format!(
        "{name}: line {}: {why}",
        1 + lines::count(text, at)
    ))
}

/// The plain text that a container has given.
pub struct ExtractedText;

impl DocumentFormat for ExtractedText {
    fn scan(
        &mut self,
        Source { text, .. }: Source<'_>,
        flow: &mut Flow,
    ) -> Result<usize, ScanFault> {
        for line in lines(text) {
            if line.text.is_empty() {
                flow.end_paragraph();
            } else {
                flow.text(line.text, range_of(text, line.text).start);
                flow.line_end();
            }
            flow.advance(line.next);
        }
        Ok(text.len())
    }
}

//! The documents of word processors: Word's DOCX and OpenDocument's ODT.
//!
//! The body and its notes are text. Page headers, comments and tracked deletions are not.

use super::container::{Container, malformed};
use crate::error::Fault;
use crate::parse::document::roles::Dialect;
use crate::parse::document::tags::{attribute, start_tags};

pub fn docx(container: &mut Container<'_>) -> Result<(), Fault> {
    // The package says which part is the document. Word for the web calls it `document2.xml`.
    let relations = container.part("_rels/.rels")?.unwrap_or_default();
    let is_main =
        |tag: &&str| attribute(tag, "Type").is_some_and(|kind| kind.ends_with("/officeDocument"));
    let named = start_tags(&relations, "Relationship").find(is_main);
    let main = named.and_then(|tag| attribute(tag, "Target"));
    let main = main
        .as_deref()
        .unwrap_or("word/document.xml")
        .trim_start_matches('/');
    if !main.starts_with("word/") || !container.add_text(main, Dialect::Docx)? {
        return Err(malformed(
            "this ZIP file holds no Word document; --input names another format",
        ));
    }
    container.add_text("word/footnotes.xml", Dialect::Docx)?;
    container.add_text("word/endnotes.xml", Dialect::Docx)?;
    container.add_metadata("docProps/core.xml")
}

pub fn odt(container: &mut Container<'_>) -> Result<(), Fault> {
    let manifest = container.part("META-INF/manifest.xml")?.unwrap_or_default();
    if manifest.contains("encryption-data") {
        return Err(malformed(
            "the document has a password; save it without one",
        ));
    } else if !container.add_text("content.xml", Dialect::Odt)? {
        return Err(malformed(
            "this ZIP file holds no OpenDocument text; --input names another format",
        ));
    }
    container.add_metadata("meta.xml")
}

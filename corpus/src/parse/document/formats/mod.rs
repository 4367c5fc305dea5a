//! One file for each document format. A new one gets an arm in [`of`], or in [`container`] if it is
//! a ZIP file.

mod container;
mod epub;
mod format;
mod html;
mod markdown;
mod office;
mod subtitles;
mod vrt;
mod xml;

pub use container::Container;
pub use format::{DocumentFormat, Source};
pub use html::declared_encoding;

use super::roles::Dialect;
use super::tree::ElementTree;
use crate::error::Fault;
use crate::options::{Input, Selection};

/// The code that scans the text of a document.
pub fn of(input: Input, selection: &Selection) -> Box<dyn DocumentFormat + '_> {
    match input {
        Input::Xml => Box::new(xml::Xml(ElementTree::new(Dialect::Xml, selection))),
        Input::Vrt => Box::new(vrt::Vrt(ElementTree::new(Dialect::Vrt, selection))),
        Input::Html => Box::new(html::Html(ElementTree::new(Dialect::Html, selection))),
        Input::Markdown => Box::new(markdown::Markdown),
        Input::Subtitles => Box::new(subtitles::Subtitles),
        _ => Box::new(container::ExtractedText),
    }
}

type Extract = fn(&mut Container<'_>) -> Result<(), Fault>;

/// The code that gets the text out of a container, if the format is one.
pub fn container(input: Input) -> Option<Extract> {
    match input {
        Input::Docx => Some(office::docx),
        Input::Odt => Some(office::odt),
        Input::Epub => Some(epub::extract),
        _ => None,
    }
}

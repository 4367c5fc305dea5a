//! What the code for a document format must do.

use crate::parse::document::flow::Flow;

/// The part of a document that has been read, and not yet scanned.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub text: &'a str,
    /// Where the document has it.
    pub start: usize,
    /// Whether the document ends with it. For a format that is read whole, it is all of the document.
    pub is_complete: bool,
}

impl<'a> Source<'a> {
    pub fn whole(text: &'a str) -> Self {
        Self {
            text,
            start: 0,
            is_complete: true,
        }
    }
}

/// The byte of the document at which it cannot be read, and why.
pub type ScanFault = (usize, String);

pub trait DocumentFormat: Send {
    /// Reports the source to the flow, and says how many bytes that were. It stops before anything
    /// that more text could change, so the result does not depend on how the text arrives.
    fn scan(&mut self, source: Source<'_>, flow: &mut Flow) -> Result<usize, ScanFault>;

    /// Whether `--select` has matched no element.
    fn selects_nothing(&self) -> bool {
        false
    }
}

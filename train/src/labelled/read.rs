//! Tells the formats of labelled text apart. The content decides, and not the file's name.

use vollform_corpus::LineError;
use vollform_runtime::tagset::Tagset;

use super::sentence::LabelledSentence;
use super::{columns, conllu};

/// The sentences of a corpus. Its tag set is recognised unless it is given.
///
/// `warn` hears of a choice that the text leaves open, and that the user should know of.
///
/// # Errors
///
/// Fails at a line that breaks the rules of the format, or has an unknown tag or feature.
pub fn parse(
    text: &str,
    tagset: Option<Tagset>,
    warn: impl FnOnce(&str),
) -> Result<Vec<LabelledSentence>, LineError> {
    match conllu::recognises(text) {
        true => conllu::parse(text, tagset),
        false => columns::parse(text, tagset, warn),
    }
}

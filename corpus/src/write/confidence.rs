//! Prints how sure the tagger is of a token, and which readings came next.

use std::fmt::Write;

use vollform_runtime::tagger::Tagged;
use vollform_runtime::tagset::Tagset;

use crate::buffer::Buffer;

/// The runners-up as `tag/lemma/features/probability`, separated by `;`, and with no `|` or space.
pub fn runners_up_column(tagged: &Tagged<'_>, at: usize, tagset: Tagset) -> String {
    let mut column = String::new();
    for other in tagged.runners_up(at) {
        let separator = if column.is_empty() { "" } else { ";" };
        let tag = tagset.display(other.tag).to_string().replace(' ', "_");
        let features = other.tag.features().to_string();
        let features = features.replace('|', ",").replace('=', ":");
        let mut lemma = String::new();
        for c in other.lemma.chars() {
            match c {
                '%' | '/' | ';' | '|' | '=' | ' ' => {
                    lemma.extend(format!("%{:02X}", c as u8).chars())
                }
                _ => lemma.push(c),
            }
        }
        // Writing to a string cannot fail.
        let _ = write!(
            column,
            "{separator}{tag}/{lemma}/{features}/{:.4}",
            other.probability
        );
    }
    column
}

/// Appends three columns: the probability of the STTS tag, that of the reading, and the runners-up.
pub fn columns(
    out: &mut Vec<u8>,
    tagged: &Tagged<'_>,
    at: usize,
    tagset: Tagset,
    escape: impl Fn(&mut Vec<u8>, &str),
) {
    out.push(b'\t');
    out.probability(tagged.class_probability(at));
    out.push(b'\t');
    out.probability(tagged.probability(at));
    out.push(b'\t');
    let others = runners_up_column(tagged, at, tagset);
    escape(out, if others.is_empty() { "_" } else { &others });
}

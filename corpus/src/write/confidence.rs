//! Probabilities and runner-up readings.

use std::fmt::Write;

use vollform_runtime::tagger::{Alternative, Tagged};
use vollform_runtime::tagset::Tagset;

use super::buffer::Buffer;

const MOST_RUNNERS_UP: usize = 3;
const LEAST_PROBABILITY: f32 = 0.001;

/// The likeliest readings but the chosen one.
pub fn runners_up<'a>(
    tagged: &Tagged<'a>,
    at: usize,
) -> impl Iterator<Item = Alternative<'a>> + use<'a> {
    let others = tagged.alternatives(at).into_iter().skip(1);
    others
        .take_while(|other| other.probability >= LEAST_PROBABILITY)
        .take(MOST_RUNNERS_UP)
}

/// The runners-up as `tag/lemma/features/probability`, separated by `;`, and with no `|` or space.
pub fn runners_up_column(tagged: &Tagged<'_>, at: usize, tagset: Tagset) -> String {
    let mut column = String::new();
    for other in runners_up(tagged, at) {
        let separator = if column.is_empty() { "" } else { ";" };
        let tag = tagset.display(other.tag).to_string().replace(' ', "_");
        let features = other
            .tag
            .features()
            .to_string()
            .replace('|', ",")
            .replace('=', ":");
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

//! Prints how sure the tagger is of a token, and which readings came next.

use vollform_runtime::tag::Tag;
use vollform_runtime::tagger::Tagged;
use vollform_runtime::tagset::Tagset;

use crate::buffer::{Buffer, TagCache, four_decimals};

/// Appends a probability with four decimals.
pub fn push_probability(out: &mut String, probability: f32) {
    out.push_str(str::from_utf8(&four_decimals(probability)).unwrap_or_default());
}

/// Appends `lemma` with a percent code for each character that separates something.
fn push_lemma(out: &mut String, mut lemma: &str) {
    let separates = |byte| matches!(byte, b'%' | b'/' | b';' | b'|' | b'=' | b' ');
    while let Some(at) = lemma.bytes().position(separates) {
        let byte = lemma.as_bytes()[at];
        let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
        out.push_str(&lemma[..at]);
        out.extend(['%', digit(byte / 16), digit(byte % 16)]);
        lemma = &lemma[at + 1..];
    }
    out.push_str(lemma);
}

/// What stands before the lemma of a runner-up, and what follows it.
#[cold]
fn around_lemma(tag: Tag, tagset: Tagset) -> [String; 2] {
    let (name, features) = (tagset.display(tag), tag.features());
    [
        format!("{name}/").replace(' ', "_"),
        format!("/{features}/").replace('|', ",").replace('=', ":"),
    ]
}

/// Prints the columns of `--confidence`. It spells each tag once, and reuses its memory.
pub struct ConfidenceColumns {
    tagset: Tagset,
    tags: TagCache<[String; 2]>,
    runners_up: String,
}

impl ConfidenceColumns {
    pub fn new(tagset: Tagset) -> Self {
        Self {
            tagset,
            tags: TagCache::default(),
            runners_up: String::new(),
        }
    }

    /// The runners-up as `tag/lemma/features/probability`, separated by `;`, and with no `|` or space.
    pub fn runners_up(&mut self, tagged: &Tagged<'_>, at: usize) -> Option<&str> {
        let column = &mut self.runners_up;
        column.clear();
        for other in tagged.runners_up(at) {
            let [before, after] = self
                .tags
                .get(other.tag, || around_lemma(other.tag, self.tagset));
            column.push_str(before);
            push_lemma(column, other.lemma);
            column.push_str(after);
            push_probability(column, other.probability);
            column.push(';');
        }
        column.strip_suffix(';')
    }

    /// Appends three columns: the probability of the STTS tag, that of the reading, and the runners-up.
    pub fn append(
        &mut self,
        out: &mut Vec<u8>,
        tagged: &Tagged<'_>,
        at: usize,
        escape: impl Fn(&mut Vec<u8>, &str),
    ) {
        out.push(b'\t');
        out.probability(tagged.class_probability(at));
        out.push(b'\t');
        out.probability(tagged.probability(at));
        out.push(b'\t');
        escape(out, self.runners_up(tagged, at).unwrap_or("_"));
    }
}

//! The lemmas that `lemmatize` prints, and its usual output of one sentence a line.
//!
//! *Die Züge kamen an* has the lemmas *der Zug ankommen*, and with `--only NOUN` just *Zug*.

use vollform_runtime::tag::Upos;

use super::print::{Print, View};
use crate::buffer::Buffer;
use crate::parse::Item;

/// Passes on the sentence's lemmas whose part of speech is among `only`, or all if that is empty.
///
/// A separated particle is part of its verb's lemma.
#[inline]
pub fn for_each_lemma(view: &View<'_>, only: &[Upos], mut take: impl FnMut(&str)) {
    for at in (0..view.tokens.len()).filter(|&at| !view.tagged.is_joined_particle(at)) {
        let choice = view.tagged.get(at);
        if only.is_empty() || only.contains(&choice.tag.upos()) {
            let joined = view.tagged.joined_lemma(at);
            take(joined.as_deref().unwrap_or(choice.lemma));
        }
    }
}

pub struct LemmaPrinter<'a> {
    pub only: &'a [Upos],
}

impl Print for LemmaPrinter<'_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        let start = out.len();
        for_each_lemma(view, self.only, |lemma| {
            out.text(lemma);
            out.push(b' ');
        });
        if out.len() > start {
            out.pop();
        }
        out.push(b'\n');
    }

    fn other(&mut self, out: &mut Vec<u8>, item: &Item) {
        if let Item::EmptyLines(count) = item {
            out.resize(out.len() + *count as usize, b'\n');
        }
    }
}

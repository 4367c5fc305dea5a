//! Words that the lexicon lists, found by the transducer or by their roots.

use super::Source;
use super::analyser::{Analyser, Spelt};
use super::readings::{Stored, is_adjective};
use crate::artifact::{Expander, Kind, NoEvidence, Set, Word};
use crate::letters::Casing;

impl Analyser<'_> {
    /// Adds the listed words that have this form.
    pub fn listed(&mut self, word: Spelt<'_>, source: Source) {
        let lexicon = self.lexicon;
        if self.options.via_roots {
            let mut expander = Expander::new(lexicon.grammar());
            for entry in lexicon.candidates(word.key) {
                expander.forms(&entry, &NoEvidence, |key, found| {
                    if key == word.key {
                        self.listed_word(word, found, source);
                    }
                });
            }
        } else {
            for found in lexicon.get(word.key).into_iter().flat_map(Set::words) {
                self.listed_word(word, found, source);
            }
        }
    }

    fn listed_word(&mut self, word: Spelt<'_>, found: Word<'_>, source: Source) {
        if found.traits.kind() != Kind::Form {
            return;
        }
        let Some(first) = found.tags().next() else {
            return;
        };
        let start = self.out.text.len();
        found.push_lemma(word.key, &mut self.out.text);
        let recased = match (found.traits.inner_capitals(), word.casing) {
            (true, _) => word.form.as_bytes() != found.note,
            (false, Casing::Mixed) => true,
            (false, _) => word.recases(found.traits.capital()),
        };
        let mut group = Stored::new(source, found.traits, recased);
        // A participle is first of all a form of its verb.
        group.doubt += u16::from(is_adjective(first) && first.subclass().is_some());
        self.out.add(group, start, found.tags());
        if self.options.structure {
            self.listed_structure(found);
        }
    }
}

//! Adds the readings of a form that the lexicon lists: *Häusern* is a dative plural of *Haus*.
//!
//! The transducer finds them in one walk. With `--via roots` they are found as in the paper, by
//! generating the forms of every entry whose root the word begins with.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::readings::{Source, StoredGroup};
use crate::artifact::{Listing, ListingKind};
use crate::characters::Casing;

impl Analyser<'_> {
    /// Adds the listed words that have this form.
    pub fn listed(&mut self, word: CasedForm<'_>, source: Source) {
        let lexicon = self.lexicon;
        if self.options.via_roots {
            lexicon.listings_by_roots(word.key, |found| self.listed_word(word, found, source));
        } else {
            for found in lexicon.listings(word.key) {
                self.listed_word(word, found, source);
            }
        }
    }

    fn listed_word(&mut self, word: CasedForm<'_>, found: Listing<'_>, source: Source) {
        if found.traits.kind() != ListingKind::Form {
            return;
        }
        let Some(first) = found.tags().next() else {
            return;
        };
        let start = self.out.text.len();
        found.push_lemma(word.key, &mut self.out.text);
        let recased = match (found.traits.inner_capitals(), word.casing) {
            (true, _) => word.form.as_bytes() != found.exact_form(),
            (false, Casing::Mixed) => true,
            (false, _) => word.recases(found.traits.capital()),
        };
        let mut group = StoredGroup::new(source, found.traits, recased);
        // A participle is first of all a form of its verb.
        group.doubt += u16::from(first.is_declinable_participle());
        self.out.add(group, start, found.tags());
        if self.options.structure {
            self.listed_structure(found);
        }
    }
}

//! Tries the standard spellings that a word may stand for, by the pairs of `spellings.txt`.
//!
//! *daß* gets the readings of *dass*, *Strasse* those of *Straße*, and *Baeren* those of *Bären*.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs::RESPELT;
use crate::analysis::readings::Source;
use crate::characters::Casing;
use crate::lexicon::Places;

impl Analyser<'_> {
    /// Calls `each` with every standard spelling that the word may stand for.
    fn variants(
        &mut self,
        word: CasedForm<'_>,
        Places {
            found: places,
            count,
        }: &Places,
        mut each: impl FnMut(&mut Self, CasedForm<'_>),
    ) {
        let lexicon = self.lexicon;
        // Each bit of `chosen` says whether one of the places is respelt.
        for chosen in 1..1_u32 << count {
            self.with_string(|this, key| {
                let mut done = 0;
                for (_, &(at, pair)) in places.iter().enumerate().filter(|p| chosen >> p.0 & 1 != 0)
                {
                    let (other, standard) = &lexicon.spellings().pairs[pair];
                    key.extend([&word.key[done..at], standard]);
                    done = at + other.len();
                }
                key.push_str(&word.key[done..]);
                let casing = if word.casing == Casing::Mixed {
                    Casing::Upper
                } else {
                    word.casing
                };
                each(this, CasedForm::of_key(key, casing));
            });
        }
    }

    /// Adds the listed words that the form is another spelling of.
    pub fn listed_otherwise(&mut self, word: CasedForm<'_>, places: &Places) {
        self.variants(word, places, |this, variant| {
            this.listed(variant, Source::Spelling)
        });
    }

    /// Adds the compounds and derivations of the spelling that gives the cheapest.
    pub fn built_in_any_spelling(&mut self, word: CasedForm<'_>, places: &Places) {
        let mark = self.mark();
        let mut best = self.built(word, false).unwrap_or(u16::MAX);
        self.variants(word, places, |this, variant| {
            let known = this.mark();
            match this
                .built(variant, false)
                .filter(|cost| cost + RESPELT < best)
            {
                Some(cost) => {
                    this.out.groups.drain(mark..known);
                    best = cost + RESPELT;
                }
                None => this.out.groups.truncate(known),
            }
        });
    }

    /// Adds the readings of `standard`, which the form is another spelling of.
    pub fn respelt(&mut self, standard: &str) {
        let mark = self.mark();
        self.form(standard);
        for group in self.out.groups[mark..]
            .iter_mut()
            .filter(|g| g.source == Source::Lexicon)
        {
            group.source = Source::Spelling;
        }
    }
}

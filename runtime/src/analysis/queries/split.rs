//! Splits a word into the lemmas of its parts: *Hühnerfutter* gives *Huhn* and *Futter*.

use crate::analysis::analyser::{Analyser, Options};
use crate::analysis::costs::ALL_SPLITS_MARGIN;
use crate::analysis::parts::{SplitLattice, parts};
use crate::analysis::readings::Readings;
use crate::lexicon::Lexicon;

impl Lexicon {
    /// The lemmas of the word's parts. A word that is no compound has one part.
    pub fn split(&self, form: &str) -> Vec<String> {
        let readings = self.analyze(form);
        let best = readings.groups().next();
        best.map_or_else(|| vec![form.to_owned()], parts)
    }

    /// Every likely way to split the word, the best first.
    pub fn splits(&self, form: &str) -> Vec<Vec<String>> {
        let mut splits = vec![self.split(form)];
        if splits[0].len() == 1 {
            return splits;
        }
        let (readings, mut out) = (self.analyze(form), Readings::default());
        let mut found: Vec<_> = readings.groups().map(|group| (0, parts(group))).collect();
        Analyser::new(self, Options::FULL, &mut out).with_key(form, |this, word| {
            let mut lattice = SplitLattice::new(word.key);
            lattice.fill(self);
            this.each_head(word, &lattice, |this, head, word_found, class, cost| {
                let parts =
                    this.parts_of(&lattice, head.at, &word.key[head.at..], word_found, class);
                found.push((cost, parts));
            });
        });
        found.sort_by_key(|split| split.0);
        let mut costs = found.iter().map(|split| split.0);
        let best = costs.find(|&cost| cost > 0).unwrap_or(0);
        // Of the splits that cut at the same places, only the best is shown.
        let mut cuts: Vec<_> = splits.iter().map(|parts| initials(parts)).collect();
        for (_, parts) in found
            .into_iter()
            .filter(|split| split.0 <= best + ALL_SPLITS_MARGIN)
        {
            if parts.len() > 1 && !cuts.contains(&initials(&parts)) {
                cuts.push(initials(&parts));
                splits.push(parts);
            }
        }
        splits
    }
}

/// The first two letters of each part, which show where the word was cut.
fn initials(parts: &[String]) -> String {
    let letters = parts.iter().flat_map(|part| part.chars().take(2));
    letters.flat_map(char::to_lowercase).collect()
}

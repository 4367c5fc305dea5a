//! Orders the groups of a form, and drops readings that say nothing new.
//!
//! For *Essen*, the listed noun comes before the verb *essen*, whose initial differs, and that comes
//! before the verb used as a noun, whose readings the listed noun already has.

use super::buffer::{Group, Readings, StoredGroup};
use super::source::Source;
use crate::tag::{Stts, Tag};

/// What each step of commonness adds to the prior of a listed word.
const PER_COMMONNESS: u8 = 2;
/// What it adds if the form is a noun's own lemma. So *Eis* is ice before it is the genitive of
/// *Ei*. It outweighs any commonness, which for such pairs counts the forms of both words.
const OWN_LEMMA: u8 = 5;
/// What a rare or archaic form lacks: *Kohle* is hardly ever the dative of *Kohl*.
const USUAL_FORM: u8 = 4;

impl StoredGroup {
    /// How likely the word is before any sentence is seen. The tagger weighs the same facts.
    fn prior(&self, is_lemma: bool) -> u8 {
        let is_listed = matches!(self.source, Source::Lexicon | Source::Spelling);
        let is_common_lemma = is_lemma && self.class == Stts::Nn && self.commonness > 0;
        PER_COMMONNESS * self.commonness
            + OWN_LEMMA * u8::from(is_common_lemma)
            + USUAL_FORM * u8::from(!(is_listed && self.rare))
    }

    /// The lower, the likelier. The source counts most, then the prior, and then the cost.
    fn rank(&self, is_lemma: bool) -> u32 {
        let is_built = matches!(self.source, Source::Compound | Source::Derivation);
        let flags = [
            self.source == Source::Guess,
            self.recased || self.nominalised,
            self.nominalised,
            is_built,
        ];
        let flags = flags
            .iter()
            .fold(0, |bits, &flag| bits << 1 | u32::from(flag));
        (flags << 8 | u32::from(!self.prior(is_lemma))) << 16 | u32::from(self.doubt)
    }
}

impl Readings {
    /// Drops what only the tagger needs: beside a word as it is written, a noun of another case
    /// (*Gut* for *gut*) and the guesses.
    pub fn hide_far_fetched(&mut self) {
        if self.groups.len() < 2 {
            return;
        }
        self.hide_twins();
        let mut groups = self.groups.iter();
        if groups.any(|group| !group.recased && group.source != Source::Guess) {
            self.retain(|group| {
                group.source != Source::Guess && !(group.recased && group.tags[0].is_noun())
            });
        }
    }

    /// Where a listed adjective is also a participle, keeps the participle, which has a structure.
    fn hide_twins(&mut self) {
        for index in 0..self.groups.len() {
            let group = self.group(&self.groups[index]);
            let covers = |other: Group| {
                let has = |tag: &Tag| {
                    let is_twin = |t: &Tag| t != tag && t.with_subclass(None) == *tag;
                    other.tags.iter().any(is_twin)
                };
                other.lemma == group.lemma && group.tags.iter().all(has)
            };
            if group.tags.first().is_some_and(|&tag| tag.is_adjective())
                && self.groups().any(covers)
            {
                self.groups[index].tags = 0..0;
            }
        }
        self.groups.retain(|group| !group.tags.is_empty());
    }

    /// Puts the likeliest group of `form` first, and leaves each reading in one group only.
    pub(crate) fn finish(&mut self, form: &str) {
        if self.groups.len() < 2 {
            return;
        }
        let (text, tags) = (self.text.as_bytes(), &mut self.tags);
        let content = |group: &StoredGroup| {
            let texts = (&text[group.lemma.clone()], &text[group.structure.clone()]);
            (&tags[group.tags.clone()], texts, group.perfect_with_sein)
        };
        for group in &mut self.groups {
            // Only a listed noun gains by being its own lemma, which spares the rest the comparison.
            let may_gain = group.class == Stts::Nn && group.commonness > 0;
            group.rank = group.rank(may_gain && text[group.lemma.clone()] == *form.as_bytes());
        }
        self.groups.sort_unstable_by(|a, b| {
            a.rank
                .cmp(&b.rank)
                .then_with(|| content(a).cmp(&content(b)))
        });
        // Of two groups with one lemma, the later loses the tags that the earlier has. Only groups
        // of one family can share a tag, which spares most pairs the comparison.
        let family = |group: &StoredGroup| match group.class {
            Stts::Nn | Stts::Ne => group.class,
            _ => Stts::Xy,
        };
        let mut is_emptied = false;
        for later in 1..self.groups.len() {
            let (earlier, rest) = self.groups.split_at_mut(later);
            let group = &mut rest[0];
            for known in earlier {
                if family(known) != family(group) || known.lemma.len() != group.lemma.len() {
                    continue;
                }
                let is_known =
                    |tags: &[Tag], index: usize| tags[known.tags.clone()].contains(&tags[index]);
                if group.tags.clone().any(|index| is_known(tags, index))
                    && text[known.lemma.clone()] == text[group.lemma.clone()]
                {
                    let mut end = group.tags.start;
                    for index in group.tags.clone() {
                        let is_new = !is_known(tags, index);
                        tags[end] = tags[index];
                        end += usize::from(is_new);
                    }
                    group.tags.end = end;
                    is_emptied |= group.tags.is_empty();
                }
            }
        }
        if is_emptied {
            self.groups.retain(|group| !group.tags.is_empty());
        }
    }
}

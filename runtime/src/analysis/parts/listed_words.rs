//! Decides whether a listed word is a compound, and splits it if so.
//!
//! The lexicon lists *Bauernhaus* like any other noun, so the costs of its parts decide. The bar is
//! higher than for an unlisted word, because *Nation* is no kind of *Ion*.

use super::heads::{HeadClass, head_class};
use super::lattice::{Joint, SplitLattice};
use crate::analysis::analyser::Analyser;
use crate::analysis::costs::LISTED_LIMIT;
use crate::artifact::{DOUBTFUL_HEAD, Listing, ListingKind};
use crate::tag::{Stts, Tag};

/// A base can be longer than its derivation and lead back to it, so the search needs an end.
const MAX_NESTING: u8 = 5;

impl Analyser<'_> {
    /// Splits a listed noun or adjective, if its head has its gender and the parts are likely.
    pub fn push_listed_parts(
        &mut self,
        lemma: String,
        tag: Tag,
        is_fixed: bool,
        parts: &mut Vec<String>,
    ) {
        if is_fixed {
            let entries = self.lexicon.entries(&lemma);
            let fixed = entries.into_iter().find_map(|entry| entry.split);
            let fixed = fixed.filter(|fixed| !fixed.is_empty());
            return parts.extend(fixed.unwrap_or(vec![lemma]));
        }
        let wanted = match tag.stts() {
            Stts::Nn => HeadClass::Noun,
            Stts::Adja | Stts::Adjd => HeadClass::Adjective,
            _ => return parts.push(lemma),
        };
        if let Some((front, head)) = lemma
            .rsplit_once('-')
            .filter(|cut| !cut.0.is_empty() && !cut.1.is_empty())
        {
            front
                .split('-')
                .for_each(|part| parts.extend(self.parts_of_first(part)));
            return self.push_listed_parts(head.to_owned(), tag, false, parts);
        }
        if self.nesting == MAX_NESTING {
            return parts.push(lemma);
        }
        let known = parts.len();
        self.nesting += 1;
        self.with_key(&lemma, |this, word| {
            let mut lattice = SplitLattice::new(word.key);
            lattice.fill(this.lexicon);
            let heads = lattice
                .heads()
                .flat_map(|head| head.set.listings().map(move |found| (head, found)));
            let heads = heads.filter(|&(head, found)| {
                let agrees = |other: Tag| {
                    wanted == HeadClass::Adjective
                        || tag.gender().is_none()
                        || other.gender().is_none_or(|g| Some(g) == tag.gender())
                };
                let is_lemma = found.strip == 0 && found.append.is_empty();
                is_lemma
                    && found.traits.cost() < DOUBTFUL_HEAD
                    && head_class(found, word) == Some(wanted)
                    && found.tags().any(agrees)
                    && this.may_precede_in_listed(&lattice, head.at, wanted)
            });
            let cost = |(head, found): &(super::lattice::Head, Listing)| {
                usize::from(head.front_cost) + usize::from(found.traits.cost())
            };
            let best = heads
                .min_by_key(cost)
                .filter(|best| cost(best) <= LISTED_LIMIT + word.key.len());
            let Some((head, found)) = best else { return };
            // *nachteilig* comes from *Nachteil*, and *Unterhaltung* from *unterhalten*.
            if lattice.before_verb != 0 && this.is_stem_of_prefixed_verb(word.key) {
                return;
            }
            let mark = this.mark();
            if (wanted == HeadClass::Adjective || lattice.before_verb != 0)
                && this.derived(word, 0, true).is_some()
            {
                parts.extend(this.parts_of_group(mark));
                return this.out.groups.truncate(mark);
            }
            parts.extend(this.parts_of(&lattice, head.at, &word.key[head.at..], found, wanted));
        });
        self.nesting -= 1;
        if parts.len() < known + 2 {
            parts.truncate(known);
            parts.push(lemma);
        }
    }

    /// Whether the word is the stem of a verb with a prefix, as *Verbrauch* is of *ver-brauchen*.
    fn is_stem_of_prefixed_verb(&mut self, key: &str) -> bool {
        self.with_string(|this, verb| {
            verb.extend([key, if key.ends_with("en") { "" } else { "en" }]);
            let mut words = this.lexicon.listings(verb);
            words.any(|word| {
                matches!(word.verb_pieces(), [0, ..]) && word.tags().any(Tag::is_infinitive)
            })
        })
    }

    /// Whether the first parts up to `at` are good enough for a listed word.
    fn may_precede_in_listed(
        &self,
        lattice: &SplitLattice<'_, '_>,
        at: usize,
        wanted: HeadClass,
    ) -> bool {
        let class = if wanted == HeadClass::Noun {
            Stts::Nn
        } else {
            Stts::Adja
        };
        let mut fine = true;
        lattice.pieces(at, &mut |piece| {
            let words = self.lexicon.listings(piece.text);
            let mut fronts = words.filter(Listing::is_front);
            let set = self.lexicon.get(piece.text);
            let is_particle = set.is_some_and(|set| set.summary().goes_before_verb());
            fine &= piece.joint == Joint::Number
                || piece.joint == Joint::Plain
                    && fronts.any(|word| match word.class() {
                        _ if word.traits.kind() == ListingKind::Prefix => {
                            word.tags().any(|tag| tag.stts() == class)
                        }
                        // A word with a particle comes from the verb: *Aufgabe* is no kind of *Gabe*.
                        Stts::Ptkvz => false,
                        _ if is_particle => piece.text.len() > 3 && word.traits.commonness() > 1,
                        Stts::Ne => piece.text.len() > 5 || word.traits.commonness() > 1,
                        _ => true,
                    });
        });
        fine
    }
}

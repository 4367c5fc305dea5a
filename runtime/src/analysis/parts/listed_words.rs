//! Decides whether a listed word is a compound, and splits it if so.
//!
//! The lexicon lists *Bauernhaus* like any other noun, so the costs of its parts decide. The bar is
//! higher than for an unlisted word, because *Nation* is no kind of *Ion*.

use super::heads::{HeadClass, head_class};
use super::lattice::{Head, Joint, Piece, SplitLattice};
use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs::{CONVINCING_FRONT, LISTED_LIMIT};
use crate::artifact::{DOUBTFUL_HEAD, Listing, ListingKind};
use crate::tag::{Gender, Stts, Tag};

/// A base can be longer than its derivation and lead back to it, so the search needs an end.
const MAX_NESTING: u8 = 5;
/// A head that is derived, and not listed, has at least this many bytes, and what stands before it
/// at least that many. Shorter ones were mostly wrong among the listed nouns.
const MIN_DERIVED_HEAD: usize = 6;
const MIN_FRONT: usize = 4;
/// The suffix of such a head is no longer than *-er* and *-in*. A longer one belongs to the whole
/// word: *Wissenschaftler* is no kind of *Schaftler*.
const MAX_PERSON_SUFFIX: usize = 2;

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
        if !matches!(tag.stts(), Stts::Nn | Stts::Adja | Stts::Adjd) {
            return parts.push(lemma);
        }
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
        self.nesting += 1;
        let found = self.with_key(&lemma, |this, word| this.parts_of_listed(word, tag));
        self.nesting -= 1;
        let found = found.filter(|found| found.len() > 1);
        parts.extend(found.unwrap_or(vec![lemma]));
    }

    /// The parts of a noun or an adjective that is written as one word.
    fn parts_of_listed(&mut self, word: CasedForm<'_>, tag: Tag) -> Option<Vec<String>> {
        let wanted = match tag.stts() {
            Stts::Nn => HeadClass::Noun,
            _ => HeadClass::Adjective,
        };
        let mut lattice = SplitLattice::new(word.key);
        lattice.fill(self.lexicon);
        // *nachteilig* comes from *Nachteil*, and *Unterhaltung* from *unterhalten*.
        let begins_like_verb = lattice.before_verb != 0;
        if !lattice.has_front()
            || self.is_of_a_place(word.key)
            || begins_like_verb && self.is_stem_of_prefixed_verb(word.key)
        {
            return None;
        }
        let heads = lattice.heads();
        let heads = heads.flat_map(|head| head.set.listings().map(move |found| (head, found)));
        let heads = heads.filter(|&(head, found)| {
            let is_lemma = found.strip == 0 && found.append.is_empty();
            is_lemma
                && found.traits.cost() < DOUBTFUL_HEAD
                && head_class(found, word) == Some(wanted)
                && found.tags().any(|other| agrees(tag, other))
                && self.may_precede_in_listed(&lattice, head.at, wanted)
        });
        let cost = |(head, found): &(Head, Listing)| {
            usize::from(head.front_cost) + usize::from(found.traits.cost())
        };
        let best = heads.min_by_key(cost);
        let Some((head, found)) = best.filter(|best| cost(best) <= LISTED_LIMIT + word.key.len())
        else {
            return match tag
                .gender()
                .filter(|_| wanted == HeadClass::Noun && !begins_like_verb)?
            {
                Gender::Masc => self.parts_with_derived_head(word, &lattice, tag),
                Gender::Fem => self.parts_as_derived(word, tag, MAX_PERSON_SUFFIX),
                Gender::Neut => None,
            };
        };
        // An adjective or a noun is a part, even if it is a particle too: *Fern-beziehung*.
        let is_word = |first: Listing| matches!(first.class(), Stts::Adjd | Stts::Nn);
        let mut firsts = self.lexicon.listings(&word.key[..head.at]);
        let is_part = lattice.before_verb.unbounded_shr(head.at as u32) & 1 == 1
            && firsts.any(|first| first.traits.kind() == ListingKind::FirstPart && is_word(first));
        if (wanted == HeadClass::Adjective || begins_like_verb && !is_part)
            && let Some(parts) = self.parts_as_derived(word, tag, usize::MAX)
        {
            return Some(parts);
        }
        Some(self.parts_of(&lattice, head.at, &word.key[head.at..], found, wanted))
    }

    /// The parts of a word that is a base with a suffix of at most `longest` bytes. It has several
    /// if its base has: *Arbeit-geberin*.
    fn parts_as_derived(
        &mut self,
        word: CasedForm<'_>,
        tag: Tag,
        longest: usize,
    ) -> Option<Vec<String>> {
        let mark = self.mark();
        let (_, suffix) = self.derived(word, 0, true)?;
        let index = self.out.since(mark).position(|group| {
            let first = group.tags[0];
            match tag.stts() {
                Stts::Nn => first.stts() == Stts::Nn && agrees(tag, first),
                _ => first.is_adjective(),
            }
        });
        let index = index.filter(|_| suffix <= longest);
        let parts = index.map(|index| self.parts_of_group(mark + index));
        self.out.groups.truncate(mark);
        parts
    }

    /// The parts of a noun whose head is not listed, but made with a suffix: *Akku-schrauber*.
    fn parts_with_derived_head(
        &mut self,
        word: CasedForm<'_>,
        lattice: &SplitLattice<'_, '_>,
        tag: Tag,
    ) -> Option<Vec<String>> {
        let mut places = lattice.reached().filter(|&(at, cost)| {
            at >= MIN_FRONT && word.key.len() - at >= MIN_DERIVED_HEAD && cost <= CONVINCING_FRONT
        });
        places.find_map(|(at, _)| {
            let head = CasedForm::of_key(&word.key[at..], word.casing);
            let head = self.parts_as_derived(head, tag, MAX_PERSON_SUFFIX)?;
            let is_sound = self.may_precede_in_listed(lattice, at, HeadClass::Noun);
            is_sound.then(|| self.parts_before(lattice, at, head))
        })
    }

    /// Whether the word is also the adjective of a place. An *Augsburger* is no kind of *Burger*.
    fn is_of_a_place(&self, key: &str) -> bool {
        let mut words = self.lexicon.listings(key);
        words.any(|word| !word.is_front() && word.class() == Stts::Adja && word.traits.capital())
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
        let mut pieces = Vec::new();
        lattice.pieces(at, &mut |piece| pieces.push(piece));
        // A number that counts another first part is no particle: *Ein-familien-haus*.
        if let [number, counted, ..] = pieces[..]
            && let Some(set) = self.lexicon.get(number.text)
            && set.summary().is_number()
            && (self.first_part(counted.text)).is_some_and(|word| word.class() == Stts::Nn)
        {
            pieces.remove(0);
        }
        pieces
            .iter()
            .all(|&piece| self.is_sound_part(piece, wanted))
    }

    fn is_sound_part(&self, piece: Piece<'_>, wanted: HeadClass) -> bool {
        let class = match wanted {
            HeadClass::Noun => Stts::Nn,
            _ => Stts::Adja,
        };
        let set = self.lexicon.get(piece.text);
        let is_particle = set.is_some_and(|set| set.summary().goes_before_verb());
        let mut fronts = self.lexicon.listings(piece.text).filter(Listing::is_front);
        piece.joint == Joint::Number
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
                })
    }
}

/// Whether a word with the tag `whole` can have a head with the tag `head`.
fn agrees(whole: Tag, head: Tag) -> bool {
    whole.stts() != Stts::Nn
        || whole.gender().is_none()
        || head.gender().is_none_or(|g| Some(g) == whole.gender())
}

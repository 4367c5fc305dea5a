//! Finds the head of a compound that is written as one word.
//!
//! A compound inflects like its last part, so *Kühlmittelschläuchen* gets the readings of
//! *Schläuchen*, with the lemma *Kühlmittelschlauch*. The word may instead be a verb with a particle,
//! or have a suffix. These ways compete by their [costs](crate::analysis::costs).

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs;
use crate::analysis::parts::{Head, HeadClass, Joint, SplitLattice, head_class, is_affix};
use crate::analysis::readings::{Source, StoredGroup};
use crate::artifact::{Listing, ListingKind};
use crate::characters::{Casing, is_capitalised, set_initial};
use crate::tag::{Stts, Tag};

/// A head that is derived, and not listed, has at least this many bytes, and its suffix at least
/// that many. Shorter ones are found in almost any word.
const MIN_DERIVED_HEAD: usize = 7;
const MIN_SUFFIX_OF_HEAD: usize = 3;
/// A head of up to this many bytes looks like a suffix, so it needs a linking element before it.
/// *Eulenei* is an egg, and *Kantorei* is none.
const TINY_HEAD: usize = 2;

impl Analyser<'_> {
    /// Adds the readings of a word made of listed parts and affixes, and gives their cost.
    ///
    /// With `is_listed`, the lexicon has the word too, so only a convincing compound is added.
    pub fn built(&mut self, word: CasedForm<'_>, is_listed: bool) -> Option<u16> {
        let mut lattice = SplitLattice::new(word.key);
        lattice.fill(self.lexicon);
        if lattice.is_number {
            let group = StoredGroup::unlisted(Source::Compound, word.recases(false), 0);
            self.add(group, word.key, [Tag::new(Stts::Card)]);
            return Some(0);
        }
        let mut limit = costs::MAX_PER_LETTER * word.key.len() as u16;
        if is_listed {
            limit = limit.min(costs::CONVINCING);
        }
        let mut best: Option<(u16, usize)> = None;
        self.each_head(word, &lattice, |_, head, _, class, cost| {
            // Near the limit, the head must also suit the word's initial.
            let is_far = cost > limit - limit / 4
                && word.casing != Casing::Upper
                && word.recases(class != HeadClass::Adjective);
            if cost <= limit && !is_far && best.is_none_or(|best| cost < best.0) {
                best = Some((cost, head.at));
            }
        });
        let verb = self.prefixed_verb(word, lattice.before_verb);
        // A suffix that is as long as the head is the better reading: *-schaft*, not *Schaft*.
        let shortest = best.map_or(0, |(_, at)| word.key.len() - at);
        let mark = self.mark();
        let doubtful = best.is_some_and(|(cost, _)| cost > costs::CONVINCING);
        let least = if doubtful { 0 } else { shortest };
        let derived = (!is_listed).then(|| self.derived(word, least, lattice.has_front()));
        let derived = derived.flatten();
        let rival = verb.into_iter().chain(derived.map(|(cost, _)| cost)).min();
        let best = best.filter(|_| {
            derived.is_none_or(|(cost, length)| length < shortest || cost > costs::SUFFIX)
        });
        if best.is_some() {
            self.out.groups[mark..]
                .iter_mut()
                .for_each(|group| group.doubt += costs::RIVALLED_DERIVATION);
        }
        let Some(cheapest) = best.map(|best| best.0).into_iter().chain(rival).min() else {
            return (!is_listed).then(|| self.with_derived_head(word, &lattice))?;
        };
        if let Some((best, best_at)) = best {
            self.each_head(word, &lattice, |this, head, found, class, cost| {
                // A noun stays on offer beside a particle verb: *Umwege*, *Beilagen*.
                let fits = class == HeadClass::Noun && word.casing != Casing::Lower;
                let limit = match fits {
                    _ if is_listed => cheapest + costs::LISTED_MARGIN,
                    // Every noun with the head's form is on offer, as it is on its own.
                    true if head.at == best_at => u16::MAX,
                    true => best + costs::NOUN_MARGIN,
                    false => cheapest + costs::MARGIN,
                };
                if cost <= limit {
                    let doubt = match class {
                        HeadClass::Infinitive => costs::INFINITIVE_HEAD,
                        _ => {
                            costs::INFLECTED_HEAD * u16::from(found.strip > 0)
                                + costs::RARE_HEAD_RANK * u16::from(found.traits.rare())
                        }
                    };
                    this.compound(word, &lattice, head.at, found, class, cost + doubt);
                }
            });
        }
        Some(cheapest)
    }

    /// A compound whose head is itself not listed, but has a suffix: *un-klickbar*.
    fn with_derived_head(
        &mut self,
        word: CasedForm<'_>,
        lattice: &SplitLattice<'_, '_>,
    ) -> Option<u16> {
        let mark = self.mark();
        let mut places = lattice.reached().filter(|&(at, cost)| {
            word.key.len() - at >= MIN_DERIVED_HEAD && cost <= costs::CONVINCING
        });
        let (at, cost) = places.find_map(|(at, cost)| {
            let head = CasedForm::of_key(&word.key[at..], word.casing);
            Some((at, cost + self.derived(head, MIN_SUFFIX_OF_HEAD, false)?.0))
        })?;
        for index in mark..self.mark() {
            let head = self.options.structure.then(|| self.parts_of_group(index));
            let (lemma, start) = (self.out.groups[index].lemma.clone(), self.out.text.len());
            let capital = is_capitalised(&self.out.text[lemma]);
            self.out.extend_lemma(index, &word.key[..at], 0, "");
            set_initial(&mut self.out.text, start + at, false);
            set_initial(&mut self.out.text, start, capital);
            if let Some(head) = head {
                let parts = self.parts_before(lattice, at, head);
                self.set_parts_of(index, &parts);
            }
        }
        Some(cost)
    }

    /// Calls `each` with every word that can end the compound, and the cost of the whole.
    pub fn each_head<'a>(
        &mut self,
        word: CasedForm<'_>,
        lattice: &SplitLattice<'a, '_>,
        mut each: impl FnMut(&mut Self, Head<'a>, Listing<'a>, HeadClass, u16),
    ) {
        for head in lattice.heads() {
            if word.key.len() - head.at <= TINY_HEAD && !self.ends_in_link(lattice, head.at) {
                continue;
            }
            for found in head.set.listings() {
                let Some(class) = head_class(found, word) else {
                    continue;
                };
                let recased =
                    word.casing != Casing::Upper && word.recases(class != HeadClass::Adjective);
                let cost = head.front_cost
                    + u16::from(found.traits.cost())
                    + costs::RECASED * u16::from(recased)
                    + costs::RARE_HEAD * u16::from(found.traits.rare());
                each(self, head, found, class, cost);
            }
        }
    }

    /// Whether the first part that ends at byte `at` is a noun with a linking element.
    fn ends_in_link(&self, lattice: &SplitLattice<'_, '_>, at: usize) -> bool {
        let first = self.first_part(lattice.piece_before(at).1.text);
        first.is_some_and(|first| first.class() == Stts::Nn && first.strip > 0)
    }

    /// Adds the compound whose head begins at byte `at`, unless a prefix before the head does not go
    /// with its word class.
    fn compound(
        &mut self,
        word: CasedForm<'_>,
        lattice: &SplitLattice<'_, '_>,
        at: usize,
        head: Listing<'_>,
        class: HeadClass,
        cost: u16,
    ) {
        let (from, last) = lattice.piece_before(at);
        let mut source = Source::Compound;
        let fronts = self.lexicon.listings(last.text).filter(Listing::is_front);
        if last.joint != Joint::Number
            && fronts
                .clone()
                .all(|front| front.traits.kind() == ListingKind::Prefix)
        {
            let wanted = if class == HeadClass::Adjective {
                Stts::Adja
            } else {
                Stts::Nn
            };
            if !fronts
                .flat_map(|front| front.tags())
                .any(|tag| tag.stts() == wanted)
            {
                return;
            } else if from == 0 && is_affix(last.text) {
                source = Source::Derivation;
            }
        }
        let start = self.out.text.len();
        match word.casing {
            Casing::Mixed if word.form.is_ascii() => self.out.text.push_str(&word.form[..at]),
            _ => lattice.pieces(at, &mut |piece| self.out.text.push_str(piece.text)),
        }
        let group = StoredGroup::unlisted(source, false, cost);
        if self.add_with_head(word, start, at, head, class, group) && self.options.structure {
            let parts = self.parts_of(lattice, at, &word.key[at..], head, class);
            self.set_parts(&parts);
        }
    }

    /// Adds a word whose lemma begins with the text from `start` on, and ends in `head`.
    pub fn add_with_head(
        &mut self,
        word: CasedForm<'_>,
        start: usize,
        at: usize,
        head: Listing<'_>,
        class: HeadClass,
        mut group: StoredGroup,
    ) -> bool {
        let text = &mut self.out.text;
        let joint = text.len();
        head.push_lemma(&word.key[at..], text);
        set_initial(text, joint, false);
        let capital = class != HeadClass::Adjective;
        if capital || word.casing != Casing::Mixed {
            set_initial(text, start, capital);
        }
        group.rare = head.traits.rare();
        group.recased = word.recases(capital) && (capital || word.casing != Casing::Mixed);
        match class {
            HeadClass::Infinitive => self.add_written(group, start, Tag::infinitive_as_noun()),
            _ => self.add_written(group, start, head.tags()),
        }
    }
}

//! Compounds, and their competition with the other ways to build a word.

use super::Source;
use super::analyser::{Analyser, Spelt};
use super::lattice::{Head, Joint, Lattice};
use super::nominalisation::infinitive_cases;
use super::readings::{Stored, is_adjective, is_infinitive};
use super::structure::is_affix;
use super::suffixes::SUFFIX_COST;
use crate::artifact::{Kind, Set, Word};
use crate::letters::{Casing, is_capitalised, set_initial};
use crate::tag::{Stts, Tag};

/// A head is on offer if it costs at most this much more than the best.
const MARGIN: u16 = 3;
/// The extra cost of a head that the word's initial speaks against.
const RECASED_COST: u16 = 4;
/// Beside a listed word, only a compound as cheap as this is worth offering.
const CONVINCING: u16 = 26;
/// Above this cost for each letter, a split is chance: *Ma-da-gas-kar*.
const COST_PER_LETTER: u16 = 4;
/// How much a derivation loses beside a compound with a longer head.
const RIVAL_COST: u16 = 12;
const MIN_DERIVED_HEAD: usize = 7;

/// What a head makes of the compound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Noun,
    Adjective,
    /// *Rasenmähen*
    Infinitive,
}

impl Analyser<'_> {
    /// Adds the readings of a word made of listed parts and affixes, and gives their cost.
    pub fn built(&mut self, word: Spelt<'_>, is_listed: bool) -> Option<u16> {
        let mut lattice = Lattice::new(word.key);
        lattice.fill(self.lexicon);
        if lattice.is_number {
            let group = Stored::unlisted(Source::Compound, word.recases(false), 0);
            self.add(group, word.key, [Tag::new(Stts::Card)]);
            return Some(0);
        }
        let mut limit = COST_PER_LETTER * word.key.len().min(1000) as u16;
        if is_listed {
            limit = limit.min(CONVINCING);
        }
        let mut best: Option<(u16, usize)> = None;
        self.each_head(word, &lattice, |_, head, _, class, cost| {
            let is_far = cost > limit - limit / 4
                && word.casing != Casing::Upper
                && word.recases(class != Class::Adjective);
            if cost <= limit && !is_far && best.is_none_or(|best| cost < best.0) {
                best = Some((cost, head.at));
            }
        });
        let verb = self.prefixed_verb(word, lattice.before_verb);
        // A suffix that is as long as the head is the better reading: *-schaft*, not *Schaft*.
        let shortest = best.map_or(0, |(_, at)| word.key.len() - at);
        let mark = self.mark();
        let doubtful = best.is_some_and(|(cost, _)| cost > CONVINCING);
        let derived = (!is_listed).then(|| {
            self.derived(
                word,
                if doubtful { 0 } else { shortest },
                lattice.has_front(),
            )
        });
        let derived = derived.flatten();
        let rival = verb
            .into_iter()
            .chain(derived.map(|derived| derived.0))
            .min();
        let best = best.filter(|_| {
            derived.is_none_or(|(cost, length)| length < shortest || cost > SUFFIX_COST)
        });
        if best.is_some() {
            self.out.groups[mark..]
                .iter_mut()
                .for_each(|group| group.doubt += RIVAL_COST);
        }
        let Some(cheapest) = best.map(|best| best.0).into_iter().chain(rival).min() else {
            return (!is_listed).then(|| self.with_derived_head(word, &lattice))?;
        };
        if let Some((best, best_at)) = best {
            self.each_head(word, &lattice, |this, head, found, class, cost| {
                // A noun stays on offer beside a particle verb: *Umwege*, *Beilagen*.
                let fits = class == Class::Noun && word.casing != Casing::Lower;
                let limit = match fits {
                    _ if is_listed => cheapest + 2,
                    // Every noun with the head's form is on offer, as it is on its own.
                    true if head.at == best_at => u16::MAX,
                    true => best + MARGIN + 2,
                    false => cheapest + MARGIN,
                };
                if cost <= limit {
                    // *Akte* is rather itself than the plural of *Akt*, and *-raten* rather a plural.
                    let doubt = match class {
                        Class::Infinitive => 8,
                        _ => 2 * u16::from(found.strip > 0) + 4 * u16::from(found.traits.rare()),
                    };
                    this.compound(word, &lattice, head.at, found, class, cost + doubt);
                }
            });
        }
        Some(cheapest)
    }

    /// A compound whose head is itself not listed, but has a suffix: *un-klickbar*.
    fn with_derived_head(&mut self, word: Spelt<'_>, lattice: &Lattice<'_, '_>) -> Option<u16> {
        let mark = self.mark();
        let mut places = lattice
            .reached()
            .filter(|&(at, cost)| word.key.len() - at >= MIN_DERIVED_HEAD && cost <= CONVINCING);
        let (at, cost) = places.find_map(|(at, cost)| {
            let key = &word.key[at..];
            Some((
                at,
                cost + self
                    .derived(
                        Spelt {
                            form: key,
                            key,
                            ..word
                        },
                        3,
                        false,
                    )?
                    .0,
            ))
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
        word: Spelt<'_>,
        lattice: &Lattice<'a, '_>,
        mut each: impl FnMut(&mut Self, Head<'a>, Word<'a>, Class, u16),
    ) {
        for head in lattice.heads() {
            for found in head.set.words() {
                let Some(class) = head_class(found, word) else {
                    continue;
                };
                let recased =
                    word.casing != Casing::Upper && word.recases(class != Class::Adjective);
                let cost = head.front_cost
                    + u16::from(found.traits.cost())
                    + RECASED_COST * u16::from(recased)
                    + 2 * u16::from(found.traits.rare());
                each(self, head, found, class, cost);
            }
        }
    }

    fn compound(
        &mut self,
        word: Spelt<'_>,
        lattice: &Lattice<'_, '_>,
        at: usize,
        head: Word<'_>,
        class: Class,
        cost: u16,
    ) {
        let (from, last) = lattice.piece_before(at);
        let mut source = Source::Compound;
        let fronts = self.lexicon.get(last.text);
        let fronts = fronts
            .into_iter()
            .flat_map(Set::words)
            .filter(Word::is_front);
        if last.joint != Joint::Number
            && fronts
                .clone()
                .all(|front| front.traits.kind() == Kind::Prefix)
        {
            let wanted = if class == Class::Adjective {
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
        if self.add_with_head(
            word,
            start,
            at,
            head,
            class,
            Stored::unlisted(source, false, cost),
        ) && self.options.structure
        {
            let parts = self.parts_of(lattice, at, &word.key[at..], head, class);
            self.set_parts(&parts);
        }
    }

    /// Adds a word whose lemma begins with the text from `start` on, and ends in `head`.
    pub fn add_with_head(
        &mut self,
        word: Spelt<'_>,
        start: usize,
        at: usize,
        head: Word<'_>,
        class: Class,
        mut group: Stored,
    ) -> bool {
        let text = &mut self.out.text;
        let joint = text.len();
        head.push_lemma(&word.key[at..], text);
        set_initial(text, joint, false);
        let capital = class != Class::Adjective;
        if capital || word.casing != Casing::Mixed {
            set_initial(text, start, capital);
        }
        group.recased = word.recases(capital) && (capital || word.casing != Casing::Mixed);
        match class {
            Class::Infinitive => self.add_written(group, start, infinitive_cases()),
            _ => self.add_written(group, start, head.tags()),
        }
    }
}

/// What `head` would make of `word`, if it can be its head.
pub(super) fn head_class(head: Word<'_>, word: Spelt<'_>) -> Option<Class> {
    if head.traits.kind() != Kind::Form || head.traits.cost() == 0 || head.traits.inner_capitals() {
        return None;
    }
    let first = head.tags().next()?;
    if first.stts() == Stts::Nn {
        Some(Class::Noun)
    } else if is_adjective(first) {
        // Neither *Berliner* nor a rare *gespielter* ends a compound.
        let is_odd = head.traits.capital() || head.traits.rare() && first.subclass().is_some();
        (!is_odd).then_some(Class::Adjective)
    } else {
        (word.casing != Casing::Lower && head.tags().any(is_infinitive))
            .then_some(Class::Infinitive)
    }
}

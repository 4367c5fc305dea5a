//! Tries the standard spellings that a word may stand for, by the pairs of `spellings.txt`.
//!
//! *daß* gets the readings of *dass*, *Strasse* those of *Straße*, and *Theil* those of *Teil*.
//! A spelling is followed up only while the lexicon knows its letters, so a name costs few lookups.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs::{OLD_SPELLING, RESPELT, RESPELT_PER_LETTER, UNRIVALLED};
use crate::analysis::readings::{Group, Source};
use crate::characters::Casing;
use crate::lexicon::{Lexicon, Place};
use crate::tag::{Gender, Stts};

/// A word of fewer bytes than this is too often a name to be a rare word in an old spelling.
const MIN_RARE: usize = 7;
/// One of fewer bytes than this can only be a common word: *bey*.
const MIN_UNCOMMON: usize = 5;
/// A first part of fewer bytes than this is found in almost any word.
const MIN_PART: usize = 3;
/// The bytes that a suffix with its ending may have, which the lexicon's words do not cover.
const MAX_SUFFIX: usize = 7;

/// Whether an old spelling may be meant, and no name, acronym or foreign word: *Corso*, *records*.
fn is_credible(word: CasedForm<'_>, group: Group<'_>) -> bool {
    let is_common = match word.key.len() {
        ..MIN_RARE if word.casing == Casing::Upper => false,
        ..MIN_UNCOMMON => group.commonness > 1,
        MIN_UNCOMMON..MIN_RARE => group.commonness > 0,
        _ => true,
    };
    // Old texts give a noun its capital, so one with a *c* that lacks it is English or French.
    let is_noun = group.tags[0].is_noun() && word.casing == Casing::Lower;
    is_common && !(is_noun && word.key.contains('c') && !group.lemma.contains(['c', 'C']))
}

/// What a standard spelling has to be.
#[derive(Clone, Copy)]
enum Goal {
    Listed,
    Built,
}

impl Goal {
    /// How many bytes at the start of `key` could belong to such a word.
    fn reach(self, lexicon: &Lexicon, key: &str) -> usize {
        if matches!(self, Self::Listed) {
            return lexicon.known_length(key);
        }
        // Bit n of `starts` says that first parts lead up to byte n.
        let (mut starts, mut reach) = (1_u128, 0);
        while starts != 0 && reach < key.len() {
            let at = starts.trailing_zeros() as usize;
            starts &= starts - 1;
            let Some(rest) = key.get(at..) else { continue };
            reach = reach.max(at + lexicon.known_length(rest));
            lexicon.walk(rest, |length, set| {
                let summary = set.summary();
                let is_front = summary.first_part_cost().is_some() || summary.goes_before_verb();
                if is_front && (length >= MIN_PART || at == 0) {
                    starts |= 1_u128.unbounded_shl((at + length) as u32);
                }
            });
        }
        reach
    }

    /// How many bytes at the end of such a word may lie beyond its reach.
    fn slack(self) -> usize {
        match self {
            Self::Listed => 0,
            Self::Built => MAX_SUFFIX,
        }
    }
}

/// The search for the standard spellings of one word.
struct Search<'k, F> {
    word: CasedForm<'k>,
    goal: Goal,
    each: F,
}

impl<'a, F: FnMut(&mut Analyser<'a>, CasedForm<'_>)> Search<'_, F> {
    /// Respells one more of `places`. `key` has the standard spelling of the first `done` bytes.
    fn go_on(&mut self, this: &mut Analyser<'a>, places: &[Place], key: &mut String, done: usize) {
        let (word, length) = (self.word, key.len());
        for (index, &place) in places.iter().enumerate() {
            let Some(between) = word.key.get(done..place.start.into()) else {
                continue;
            };
            key.truncate(length);
            key.extend([between, this.lexicon.spellings().standard(place)]);
            let respelt = key.len();
            key.push_str(&word.key[place.end.into()..]);
            let reach = self.goal.reach(this.lexicon, key);
            if reach < respelt {
                continue;
            }
            if reach + self.goal.slack() >= key.len() {
                let casing = match word.casing {
                    Casing::Mixed => Casing::Upper,
                    casing => casing,
                };
                (self.each)(this, CasedForm::of_key(key, casing));
            }
            key.truncate(respelt);
            self.go_on(this, &places[index + 1..], key, place.end.into());
        }
    }
}

impl Analyser<'_> {
    /// Calls `each` with every standard spelling of the word that may meet the goal.
    fn variants(
        &mut self,
        word: CasedForm<'_>,
        places: &[Place],
        goal: Goal,
        each: impl FnMut(&mut Self, CasedForm<'_>),
    ) {
        if !places.is_empty() {
            self.with_string(|this, key| Search { word, goal, each }.go_on(this, places, key, 0));
        }
    }

    /// Adds the listed words that the form is another spelling of.
    pub fn listed_otherwise(&mut self, word: CasedForm<'_>, places: &[Place]) {
        self.variants(word, places, Goal::Listed, |this, variant| {
            let mark = this.mark();
            this.listed(variant, Source::Spelling);
            // An umlaut or an *ß* is a sure sign. *Corso* for *Korso* is none.
            if word.key.is_ascii() && variant.key.is_ascii() {
                this.out
                    .retain_since(mark, |group| is_credible(word, group));
            }
            if word.casing == Casing::Capital {
                this.keep_spelling_of_names(word, variant.key, mark);
            }
        });
    }

    /// Gives the names from `mark` on the spelling of the form: *Mueller* is not *Müller*. Only a
    /// very common place is the same in any spelling: *Oesterreich*.
    fn keep_spelling_of_names(&mut self, word: CasedForm<'_>, standard: &str, mark: usize) {
        for index in mark..self.mark() {
            let group = self.out.group(&self.out.groups[index]);
            let is_place = group.tags[0].gender() == Some(Gender::Neut);
            if group.tags[0].stts() == Stts::Ne && !(is_place && group.commonness == 3) {
                let stem = self.lexicon.lists().genitive_ending.stem_of(word.form);
                let stem = stem.filter(|_| group.lemma.len() < standard.len());
                self.out.set_lemma(index, stem.unwrap_or(word.form));
                self.out.groups[index].structure = match self.options.structure {
                    true => self.out.groups[index].lemma.clone(),
                    false => 0..0,
                };
            }
        }
    }

    /// Adds the compounds and derivations of the spelling that gives the cheapest.
    pub fn built_in_any_spelling(&mut self, word: CasedForm<'_>, places: &[Place]) {
        let mark = self.mark();
        let own = self.built(word, false);
        if own.is_some_and(|cost| cost <= UNRIVALLED) {
            return;
        }
        let mut best = own.unwrap_or(u16::MAX);
        self.variants(word, places, Goal::Built, |this, variant| {
            let (known, limit) = (this.mark(), RESPELT_PER_LETTER * variant.key.len() as u16);
            let cost = this.built(variant, false);
            let extra = match word.key.is_ascii() && variant.key.is_ascii() {
                true => OLD_SPELLING,
                false => RESPELT,
            };
            match cost.filter(|&cost| cost + extra < best && cost + extra <= limit) {
                Some(cost) => {
                    this.out.groups.drain(mark..known);
                    best = cost + extra;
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

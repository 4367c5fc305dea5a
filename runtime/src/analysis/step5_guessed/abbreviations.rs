//! Adds the readings of an abbreviation that the lexicon does not list.
//!
//! *Kundennr.* ends in a listed abbreviation, and gets its tags. *zool.* is the beginning of
//! *zoologisch*, and so an adjective. An abbreviation is its own lemma.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::readings::{Source, StoredGroup};
use crate::artifact::{Listing, ListingKind};
use crate::characters::Casing;
use crate::tag::{Degree, Gender, Number, Stts, Subclass, Tag};

/// A shorter stem is the beginning of words of every class.
const MIN_STEM: usize = 3;
/// The fewest bytes of a listed abbreviation, with its stop, at the end of a compound: *-nr.*
const MIN_HEAD: usize = 3;

/// The commonness of the commonest word of each class that begins with a stem, if there is one.
#[derive(Default)]
struct Completions {
    adjective: Option<u8>,
    adverb: Option<u8>,
    participle: Option<u8>,
    noun: Option<(u8, Gender)>,
}

impl Completions {
    fn add(&mut self, word: Listing<'_>) {
        let commonness = word.traits.commonness();
        for tag in word.tags() {
            let class = match (tag.stts(), tag.gender()) {
                (Stts::Adja | Stts::Adjd, _) => &mut self.adjective,
                (Stts::Adv, _) => &mut self.adverb,
                (Stts::Vvpp, _) => &mut self.participle,
                (Stts::Nn, Some(gender)) if self.noun.is_none_or(|noun| noun.0 < commonness) => {
                    self.noun = Some((commonness, gender));
                    continue;
                }
                _ => continue,
            };
            *class = Some(commonness).max(*class);
        }
    }
}

impl Analyser<'_> {
    /// Adds the readings of letters with a stop, if listed words explain them. Says whether they do.
    pub fn unlisted_abbreviation(&mut self, word: CasedForm<'_>) -> bool {
        let is_stem = |stem: &&str| stem.len() >= MIN_STEM && stem.chars().all(char::is_alphabetic);
        let stem = word.key.strip_suffix('.').filter(is_stem);
        let Some(stem) = stem.filter(|_| matches!(word.casing, Casing::Lower | Casing::Capital))
        else {
            return false;
        };
        let mark = self.mark();
        if word.casing == Casing::Lower || !self.abbreviated_head(word) {
            self.cut_off(word, stem);
        }
        self.mark() > mark
    }

    /// Adds the nouns of a listed abbreviation that ends the word after a listed first part.
    fn abbreviated_head(&mut self, word: CasedForm<'_>) -> bool {
        let (lexicon, mut head) = (self.lexicon, None);
        lexicon.walk(word.key, |at, first| {
            let is_first = at >= MIN_STEM && first.summary().first_part_cost().is_some();
            if is_first && head.is_none() && word.key.len() - at >= MIN_HEAD {
                head = lexicon
                    .listings(&word.key[at..])
                    .find(|head| head.class() == Stts::Nn);
            }
        });
        if let Some(head) = head {
            self.add(
                StoredGroup::unlisted(Source::Compound, false, 0),
                word.form,
                head.tags(),
            );
        }
        head.is_some()
    }

    /// Adds a reading for each class of the listed words that begin with `stem`.
    fn cut_off(&mut self, word: CasedForm<'_>, stem: &str) {
        let mut found = Completions::default();
        self.lexicon.base.forms.completions(stem, |set| {
            let forms = set
                .listings()
                .filter(|word| word.traits.kind() == ListingKind::Form);
            forms.for_each(|word| found.add(word));
        });
        let tag = |class| Tag::new(class).with_subclass(Subclass::Abbreviation);
        let is_capital = word.casing == Casing::Capital;
        let group = |commonness, recased, doubt| StoredGroup {
            commonness,
            ..StoredGroup::unlisted(Source::Derivation, recased, doubt)
        };
        if let Some((commonness, gender)) = found.noun.filter(|_| is_capital) {
            let noun = tag(Stts::Nn).with_gender(gender);
            let cells = Number::ALL
                .iter()
                .flat_map(|&number| noun.with_number(number).cases());
            self.add(group(commonness, false, 0), word.form, cells);
        }
        // Nearly every stem begins some rare word, which must not compete with a common one.
        let rival = found.noun.filter(|_| is_capital).map(|noun| noun.0);
        if let Some(commonness) = found.adjective.filter(|_| found.adjective > rival) {
            let attributes = Tag::invariant_adjective(Some(Subclass::Abbreviation));
            let predicate = tag(Stts::Adjd).with_degree(Degree::Pos);
            self.add(
                group(commonness, is_capital, 1),
                word.key,
                attributes.chain([predicate]),
            );
        }
        for (class, commonness) in [(Stts::Adv, found.adverb), (Stts::Vvpp, found.participle)] {
            if commonness.is_some() && commonness >= found.adjective && !is_capital {
                self.add(group(0, false, 2), word.form, [tag(class)]);
            }
        }
    }
}

//! Infinitives and adjectives as nouns: *das Reisen*, *die Reisenden*.

use super::Source;
use super::analyser::{Analyser, Spelt};
use super::readings::{Stored, is_infinitive};
use crate::letters::{Casing, set_initial};
use crate::tag::{Case, Gender, Number, Stts, Tag};

/// An adjective with a reading for each of the 16 cells has no endings: *lila*, *Berliner*.
pub(super) const ALL_CELLS: usize = 16;

fn neuter(case: Case) -> Tag {
    let noun = Tag::new(Stts::Nn).with_gender(Gender::Neut);
    noun.with_number(Number::Sing).with_case(case)
}

/// The readings of an infinitive as a noun.
pub(super) fn infinitive_cases() -> [Tag; 3] {
    [Case::Nom, Case::Dat, Case::Acc].map(neuter)
}

impl Analyser<'_> {
    /// Adds a noun for each infinitive and declined adjective among the groups from `mark` on.
    pub fn nominalised(&mut self, word: Spelt<'_>, mark: usize) {
        for index in mark..self.mark() {
            let stored = self.out.groups[index].clone();
            if !stored.recased || stored.source == Source::Guess || stored.class == Stts::Nn {
                continue;
            }
            let tags = &self.out.tags[stored.tags.clone()];
            let declined = tags.iter().filter(|tag| tag.stts() == Stts::Adja).count();
            let mut group = Stored::unlisted(
                Source::Derivation,
                word.casing == Casing::Upper,
                40 - u16::from(stored.commonness),
            );
            group.nominalised = true;
            let start = self.out.text.len();
            if tags.iter().copied().any(is_infinitive) {
                self.out.text.extend_from_within(stored.lemma);
                set_initial(&mut self.out.text, start, true);
                self.add_written(group, start, infinitive_cases());
            } else if (1..ALL_CELLS).contains(&declined) {
                let mut nouns = [neuter(Case::Nom); ALL_CELLS];
                let adjectives = tags.iter().filter(|tag| tag.stts() == Stts::Adja);
                for (noun, tag) in nouns.iter_mut().zip(adjectives) {
                    *noun = tag
                        .with_stts(Stts::Nn)
                        .with_degree(None)
                        .with_subclass(None);
                }
                if self.push_form_in_e(word, &stored) {
                    set_initial(&mut self.out.text, start, true);
                    self.add_written(group, start, nouns.into_iter().take(declined));
                }
            }
        }
        self.infinitive_genitive(word, mark);
    }

    /// Writes the adjective's form in *-e*, in the spelling of its lemma if it is built on that.
    fn push_form_in_e(&mut self, word: Spelt<'_>, adjective: &Stored) -> bool {
        let spelt = if word.casing == Casing::Mixed {
            word.form
        } else {
            word.key
        };
        let spelt = spelt.strip_suffix(['m', 'n', 'r', 's']).unwrap_or(spelt);
        let (text, is_positive) = (&mut self.out.text, spelt.len() <= adjective.lemma.len() + 2);
        if !spelt.ends_with('e') {
            return false;
        } else if adjective.source == Source::Spelling && is_positive {
            text.extend_from_within(adjective.lemma.clone());
            text.extend((!text.ends_with('e')).then_some('e'));
        } else {
            text.push_str(spelt);
        }
        true
    }

    /// *des Wartens*, *des Rasenmähens*
    fn infinitive_genitive(&mut self, word: Spelt<'_>, mark: usize) {
        let Some(key) = word.key.strip_suffix('s') else {
            return;
        };
        let is_infinitive_like = key.ends_with("en")
            || key.ends_with("ln")
            || key.ends_with("rn")
            || key.ends_with("tun");
        let is_listed = |group: &Stored| group.source == Source::Lexicon && !group.recased;
        if !is_infinitive_like || self.any(mark, is_listed) {
            return;
        }
        let (mark, stem) = (
            self.mark(),
            Spelt {
                form: key,
                key,
                casing: Casing::Capital,
            },
        );
        self.listed(stem, Source::Lexicon);
        if self.mark() == mark {
            self.deeper(|this| _ = this.built(stem, false));
        }
        let is_it =
            |tags: &[Tag]| tags.iter().copied().any(is_infinitive) || tags == infinitive_cases();
        let found = self
            .out
            .since(mark)
            .any(|group| is_it(group.tags) && group.lemma.len() == key.len());
        self.out.groups.truncate(mark);
        if found {
            let start = self.out.text.len();
            self.out.text.push_str(key);
            set_initial(&mut self.out.text, start, true);
            let group = Stored::unlisted(Source::Derivation, word.casing == Casing::Upper, 38);
            self.add_written(group, start, [neuter(Case::Gen)]);
        }
    }
}

//! Adds the readings of infinitives and adjectives that are used as nouns.
//!
//! With a capital, *Reisen* may be the verb as a neuter noun, and *Reisenden* the declined participle
//! as a noun with the lemma *Reisende*.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs::{NOMINALISED, NOMINALISED_GENITIVE};
use crate::analysis::readings::{Source, StoredGroup};
use crate::characters::{Casing, set_initial};
use crate::tag::{ADJECTIVE_CELLS, Case, Stts, Tag};

impl Analyser<'_> {
    /// Adds a noun for each infinitive and declined adjective among the groups from `mark` on.
    pub fn nominalised(&mut self, word: CasedForm<'_>, mark: usize) {
        for index in mark..self.mark() {
            let stored = self.out.groups[index].clone();
            if !stored.recased || stored.source == Source::Guess || stored.class == Stts::Nn {
                continue;
            }
            let tags = &self.out.tags[stored.tags.clone()];
            let declined = tags.iter().filter(|tag| tag.stts() == Stts::Adja).count();
            let recased = word.casing == Casing::Upper;
            let cost = NOMINALISED - u16::from(stored.commonness);
            let mut group = StoredGroup::unlisted(Source::Derivation, recased, cost);
            group.nominalised = true;
            let start = self.out.text.len();
            if tags.iter().copied().any(Tag::is_infinitive) {
                self.out.text.extend_from_within(stored.lemma);
                set_initial(&mut self.out.text, start, true);
                self.add_written(group, start, Tag::infinitive_as_noun());
            } else if (1..ADJECTIVE_CELLS).contains(&declined) {
                // One that fits every cell has no endings, and is not used as a noun: *lila*.
                let mut nouns = [Tag::new(Stts::Nn); ADJECTIVE_CELLS];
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
    fn push_form_in_e(&mut self, word: CasedForm<'_>, adjective: &StoredGroup) -> bool {
        let spelt = if word.casing == Casing::Mixed {
            word.form
        } else {
            word.key
        };
        let lists = self.lexicon.lists();
        let spelt = lists.adjective_consonants.stem_of(spelt).unwrap_or(spelt);
        let ending = lists.adjective_lemma_ending.only();
        let (text, is_positive) = (&mut self.out.text, spelt.len() <= adjective.lemma.len() + 2);
        if !spelt.ends_with(ending) {
            return false;
        } else if adjective.source == Source::Spelling && is_positive {
            text.extend_from_within(adjective.lemma.clone());
            text.extend((!text.ends_with(ending)).then_some(ending));
        } else {
            text.push_str(spelt);
        }
        true
    }

    /// Adds the genitive of an infinitive as a noun: *des Wartens*, *des Rasenmähens*.
    fn infinitive_genitive(&mut self, word: CasedForm<'_>, mark: usize) {
        let lists = self.lexicon.lists();
        let Some(key) = lists.genitive_ending.stem_of(word.key) else {
            return;
        };
        let is_listed = |group: &StoredGroup| group.source == Source::Lexicon && !group.recased;
        if !lists.infinitive_endings.ends(key) || self.any(mark, is_listed) {
            return;
        }
        let (mark, stem) = (self.mark(), CasedForm::of_key(key, Casing::Capital));
        self.listed(stem, Source::Lexicon);
        if self.mark() == mark {
            self.deeper(|this| _ = this.built(stem, false));
        }
        let is_it = |tags: &[Tag]| {
            tags.iter().copied().any(Tag::is_infinitive) || tags == Tag::infinitive_as_noun()
        };
        let found = self
            .out
            .since(mark)
            .any(|group| is_it(group.tags) && group.lemma.len() == key.len());
        self.out.groups.truncate(mark);
        if found {
            let start = self.out.text.len();
            self.out.text.push_str(key);
            set_initial(&mut self.out.text, start, true);
            let recased = word.casing == Casing::Upper;
            let group = StoredGroup::unlisted(Source::Derivation, recased, NOMINALISED_GENITIVE);
            let genitive = Tag::infinitive_as_noun()[0].with_case(Case::Gen);
            self.add_written(group, start, [genitive]);
        }
    }
}

//! Adds the readings of a word with a hyphen.
//!
//! *USB-Ladekabeln* gets those of its last part, with the lemma *USB-Ladekabel*. A word that ends in
//! its hyphen, as in *Zu- und Abfahrt*, is a truncated one.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs::PER_COMMONNESS;
use crate::analysis::readings::{Group, Source, StoredGroup};
use crate::artifact::Listing;
use crate::characters::{Casing, is_capitalised, set_initial};
use crate::tag::{Stts, Tag, Upos};

impl Analyser<'_> {
    /// Adds the readings of the last part, with all that stands before it in the lemma.
    pub fn hyphenated(&mut self, word: CasedForm<'_>) -> bool {
        let Some((before, head)) = word.form.rsplit_once('-') else {
            return false;
        };
        let (mark, front) = (self.mark(), &word.form[..=before.len()]);
        if head.is_empty() || head == "," {
            let upos = if is_capitalised(before) {
                Upos::Noun
            } else {
                Upos::Adj
            };
            let group = StoredGroup::unlisted(Source::Pattern, false, 0);
            self.add(group, word.form, [Tag::new(Stts::Trunc).with_upos(upos)]);
            return true;
        }
        self.form(head);
        if before.is_empty() {
            // The second half of *Stadtrat und -verwaltung*.
            self.out.groups[mark..]
                .iter_mut()
                .for_each(|group| group.recased = false);
            self.out.credit(mark, Source::Compound);
            return self.mark() > mark;
        }
        let is_open = |group: &Group| {
            let tag = group.tags[0];
            tag.is_noun()
                || tag.is_adjective()
                || tag.is_verb() && word.casing == Casing::Lower
                || tag.stts() == Stts::Adv && !is_capitalised(before)
        };
        let has_exact = self.out.since(mark).any(|group| !group.recased);
        let keeps_case = has_exact && word.casing != Casing::Lower;
        self.out.retain_since(mark, |group| {
            is_open(&group) && !(group.recased && keeps_case)
        });
        self.out.credit(mark, Source::Compound);
        let first = before.split('-').next().unwrap_or_default();
        let begins_with_adjective = self.is_recased_adjective(first);
        for index in mark..self.mark() {
            let group = &mut self.out.groups[index];
            group.doubt += PER_COMMONNESS * u16::from(3 - std::mem::take(&mut group.commonness));
            let is_noun = self.out.tags[group.tags.start].is_noun();
            let head_parts = self.options.structure.then(|| self.parts_of_group(index));
            let start = self.out.text.len();
            self.out.extend_lemma(index, front, 0, "");
            if is_noun && word.casing == Casing::Lower || !is_noun && begins_with_adjective {
                set_initial(&mut self.out.text, start, is_noun);
                self.out.groups[index].lemma.end = self.out.text.len();
            }
            if let Some(head_parts) = head_parts {
                let firsts = before.split('-').filter(|part| !part.is_empty());
                let mut parts: Vec<String> =
                    firsts.flat_map(|part| self.parts_of_first(part)).collect();
                parts.extend(head_parts);
                self.set_parts_of(index, &parts);
            }
        }
        self.mark() > mark
    }

    /// Whether the capital is only that of the sentence: *Deutsch-französische Treffen*.
    fn is_recased_adjective(&mut self, form: &str) -> bool {
        self.with_key(form, |this, word| {
            let is_adjective =
                |found: Listing| found.class() == Stts::Adjd && !found.traits.capital();
            word.casing == Casing::Capital && this.lexicon.listings(word.key).any(is_adjective)
        })
    }
}

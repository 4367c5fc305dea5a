//! Adds the readings of a word that goes on after a symbol or a second gender marker.
//!
//! *70%igen* inflects like *-ig*. *Student(inn)en* has the tags of *Studentinnen*, and the lemma
//! *Student(in)*.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::readings::{Source, StoredGroup};
use crate::artifact::ListingKind;
use crate::characters::GENDER_MARKERS;
use crate::tag::Stts;

impl Analyser<'_> {
    /// Adds the readings of a word with a mark inside, and says whether it is one.
    pub fn inner_mark(&mut self, word: CasedForm<'_>) -> bool {
        let mark = self.mark();
        self.percent_adjective(word.key);
        self.between_markers(word.form);
        self.mark() > mark
    }

    /// Adds the adjectives of a suffix that follows a percent sign: *70%igen*, *70%-ig*.
    fn percent_adjective(&mut self, key: &str) {
        let Some((_, end)) = key.split_once(['%', '‰']) else {
            return;
        };
        let (front, end) = key.split_at(key.len() - end.trim_start_matches('-').len());
        let sets = self.lexicon.ends(key).filter(|&(at, _)| at == front.len());
        for suffix in sets.flat_map(|(_, set)| set.listings()) {
            let is_adjective = matches!(suffix.class(), Stts::Adja | Stts::Adjd);
            if is_adjective && suffix.traits.kind() == ListingKind::Suffix {
                let start = self.out.text.len();
                self.out.text.push_str(front);
                suffix.push_lemma(end, &mut self.out.text);
                let group = StoredGroup::unlisted(Source::Derivation, false, 0);
                self.add_written(group, start, suffix.tags());
            }
        }
    }

    /// Adds the nouns of a form whose feminine ending stands between two markers.
    fn between_markers(&mut self, form: &str) -> Option<()> {
        let (stem, rest) = form.split_at(form.find(GENDER_MARKERS)?);
        let inside = rest.trim_start_matches(|c: char| !c.is_alphabetic());
        let (ending, tail) = inside.split_at(inside.find(|c: char| !c.is_alphabetic())?);
        let last = tail.trim_start_matches(|c: char| !c.is_alphabetic());
        let is_feminine = self.lexicon.lists().feminine_singular.begins(ending);
        if !is_feminine || !last.starts_with(char::is_lowercase) {
            return None;
        }
        let mark = self.mark();
        self.with_string(|this, joined| {
            joined.extend([stem, ending, last]);
            this.respelt(joined);
        });
        self.out.retain_since(mark, |group| {
            group.tags[0].stts() == Stts::Nn && group.lemma.starts_with(stem)
        });
        for index in mark..self.mark() {
            let lemma = self.out.group(&self.out.groups[index]).lemma;
            if lemma[stem.len()..].starts_with(ending) {
                // The markers are in the first part of a compound: *Bürger(innen)büro*.
                let front = &form[..form.len() - last.len()];
                self.out
                    .extend_lemma(index, front, stem.len() + ending.len(), "");
            } else {
                let close = if rest.starts_with('(') { ")" } else { "" };
                self.out
                    .extend_lemma(index, &form[..form.len() - inside.len()], stem.len(), close);
            }
        }
        Some(())
    }
}

//! From words back to their entries, and on to paradigms.

use super::{Lexicon, Options, Readings};
use crate::artifact::Kind;
use crate::inflection::{Entry, Paradigm};
use crate::letters::with_initial;

impl Lexicon {
    /// The entries that a form in lower case may belong to, by the root index.
    pub(super) fn candidates(&self, key: &str) -> Vec<Entry> {
        let lines = self.base.roots.lines(key);
        let parsed = lines.iter().map(|line| self.grammar().parse_entry(line));
        let mut entries: Vec<Entry> = parsed.filter_map(Result::ok).collect();
        if let Some(user) = &self.user {
            entries.retain(|entry| !user.suppressed.contains(entry));
            let lines = user.roots.lines(key);
            entries.extend(
                lines
                    .iter()
                    .filter_map(|l| self.grammar().parse_entry(l).ok()),
            );
        }
        entries
    }

    /// The entries with exactly this lemma, the commonest first. An affix has its hyphen.
    pub fn entries(&self, lemma: &str) -> Vec<Entry> {
        let mut entries = self.candidates(&lemma.to_lowercase());
        entries.retain(|entry| entry.name() == lemma);
        entries.sort_by_key(|entry| std::cmp::Reverse(entry.commonness));
        entries
    }

    /// The paradigms of entries. Those that list the forms of one word share a paradigm.
    pub fn paradigms(&self, entries: Vec<Entry>) -> Vec<Paradigm> {
        let grammar = self.grammar();
        let (typed, listed): (Vec<_>, Vec<_>) = entries.into_iter().partition(Entry::has_type);
        let listed = listed.chunk_by(|a, b| a.lemma() == b.lemma());
        let listed = listed.map(|entries| grammar.listed_paradigm(entries));
        typed
            .iter()
            .map(|entry| grammar.paradigm(entry))
            .chain(listed)
            .collect()
    }

    /// Every listed form as it is spelt, with its readings, ordered by the form in lower case.
    pub fn forms(&self) -> impl Iterator<Item = (String, Readings)> {
        let mut base = self.base.forms.iter().peekable();
        let mut user = self
            .user
            .iter()
            .flat_map(|user| user.forms.iter())
            .peekable();
        let sets = std::iter::from_fn(move || {
            let Some((key, _)) = user.peek() else {
                return base.next();
            };
            base.next_if(|next| next.0 == *key);
            base.next_if(|next| next.0 < *key).or_else(|| user.next())
        });
        sets.flat_map(move |(key, set)| {
            let words = set
                .words()
                .filter(|w| w.traits.kind() == Kind::Form && !w.tags.is_empty());
            let spellings = words.map(|word| match word.traits.inner_capitals() {
                true => String::from_utf8_lossy(word.note).into_owned(),
                false => with_initial(&key, word.traits.capital()),
            });
            let mut spellings: Vec<String> = spellings.collect();
            spellings.sort_unstable();
            spellings.dedup();
            spellings.into_iter().map(move |form| {
                let mut readings = Readings::default();
                self.analyze_into(&form, Options::LISTED.with_structure(false), &mut readings);
                readings.retain(|group| !group.recased);
                (form, readings)
            })
        })
    }
}

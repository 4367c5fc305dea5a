//! Finds the entries behind a word in the root index, and gives their paradigms.
//!
//! *nahm* comes in, and the entry `nehmen strong …` goes out.

use super::store::Lexicon;
use crate::artifact::Roots;
use crate::inflection::{Entry, Paradigm};
use crate::tag::Stts;

impl Lexicon {
    /// The entries that a form in lower case may belong to, by the root index.
    pub(crate) fn entries_by_root(&self, key: &str) -> Vec<Entry> {
        self.entries_where(|index| index.lines(key))
    }

    /// The entries of the lines that `find` takes from the artifact's root index and the user's.
    pub(super) fn entries_where(&self, find: impl Fn(&Roots) -> Vec<String>) -> Vec<Entry> {
        let parse = |line: &String| self.grammar().parse_entry(line).ok();
        let lines = find(&self.base.roots);
        let mut entries: Vec<Entry> = lines.iter().filter_map(parse).collect();
        if let Some(user) = &self.user {
            entries.retain(|entry| !user.suppressed.contains(entry));
            entries.extend(find(&user.roots).iter().filter_map(parse));
        }
        entries
    }

    /// The entries with exactly this lemma, the commonest first. An affix has its hyphen.
    pub fn entries(&self, lemma: &str) -> Vec<Entry> {
        let mut entries = self.entries_by_root(&lemma.to_lowercase());
        entries.retain(|entry| entry.name() == lemma);
        entries.sort_by_key(|entry| std::cmp::Reverse(entry.commonness));
        entries
    }

    /// A verb's perfect in the third person singular: *ist gefahren* and *hat gefahren*. It is
    /// empty unless the paradigm has a past participle.
    pub fn perfect(&self, paradigm: &Paradigm) -> Vec<String> {
        let mut variants = paradigm.variants().into_iter();
        let participle =
            variants.find(|v| matches!(v.tag.stts(), Stts::Vvpp | Stts::Vapp | Stts::Vmpp));
        let ([verb], Some(participle)) = (&paradigm.entries[..], participle) else {
            return Vec::new();
        };
        let lists = self.lists();
        let sein = verb.perfect_with_sein.then_some(&lists.perfect_with_sein);
        let haben = (sein.is_none() || verb.also_with_haben).then_some(&lists.perfect_with_haben);
        let auxiliaries = sein.into_iter().chain(haben);
        let phrases =
            auxiliaries.map(|auxiliary| format!("{} {}", auxiliary.only(), participle.form));
        phrases.collect()
    }

    /// The paradigms of entries. Those that list the forms of one word share a paradigm.
    pub fn paradigms(&self, entries: Vec<Entry>) -> Vec<Paradigm> {
        let grammar = self.grammar();
        let (typed, listed): (Vec<_>, Vec<_>) = entries.into_iter().partition(Entry::has_type);
        let listed = listed.chunk_by(|a, b| a.lemma() == b.lemma());
        let listed = listed.map(|entries| grammar.listed_paradigm(entries));
        let typed = typed.iter().map(|entry| grammar.paradigm(entry));
        typed.chain(listed).collect()
    }
}

//! Writes how a word is built, in the paper's notation and down to the smallest stems.
//!
//! *Bauernhäusern* gets `Bauer / Haus`, and *einnahm* gets `(ein)nehmen`. Tagging does not ask for
//! this, so it may allocate.

use super::first_parts::is_fixed;
use super::heads::HeadClass;
use super::lattice::{Joint, SplitLattice};
use crate::analysis::analyser::Analyser;
use crate::analysis::readings::Group;
use crate::artifact::{Listing, ListingKind};
use crate::characters::{is_capitalised, with_initial};
use crate::tag::{Stts, Subclass, Tag};

const SEPARATOR: &str = " / ";

/// The lemmas of a group's parts. A word that is no compound is its own only part.
pub(crate) fn parts(group: Group<'_>) -> Vec<String> {
    let structure = group.structure;
    match structure.contains(SEPARATOR) {
        true => structure.split(SEPARATOR).map(str::to_owned).collect(),
        false => vec![group.lemma.to_owned()],
    }
}

fn lemma_of(word: Listing<'_>, key: &str) -> String {
    let mut lemma = String::new();
    word.push_lemma(key, &mut lemma);
    lemma
}

impl<'a> Analyser<'a> {
    pub fn parts_of_group(&self, index: usize) -> Vec<String> {
        parts(self.out.group(&self.out.groups[index]))
    }

    /// Makes `parts` the structure of the last group, if there are several.
    pub fn set_parts(&mut self, parts: &[String]) {
        self.set_parts_of(self.mark() - 1, parts);
    }

    /// Makes `parts` the structure of a group if there are several, and otherwise its lemma.
    pub fn set_parts_of(&mut self, index: usize, parts: &[String]) {
        let (group, text) = (&mut self.out.groups[index], &mut self.out.text);
        group.structure = group.lemma.clone();
        if let [first, rest @ ..] = parts
            && !rest.is_empty()
        {
            let start = text.len();
            text.push_str(first);
            text.extend(rest.iter().flat_map(|part| [SEPARATOR, part]));
            group.structure = start..text.len();
        }
    }

    /// Gives the last group, which is the listed word `found`, its structure.
    pub fn listed_structure(&mut self, found: Listing<'_>) {
        let (Some(group), Some(tag)) = (self.out.groups.last_mut(), found.tags().next()) else {
            return;
        };
        group.structure = group.lemma.clone();
        let is_participle = tag.is_declinable_participle();
        let is_open = matches!(tag.stts(), Stts::Nn | Stts::Adja | Stts::Adjd);
        if found.verb_pieces().is_empty() && !is_open && !found.traits.fixed_split() {
            return;
        }
        let lemma = self.out.text[group.lemma.clone()].to_owned();
        let start = self.out.text.len();
        if tag.is_verb() {
            found.push_notation(&lemma, &mut self.out.text);
            self.out.set_structure(start);
        } else if is_participle {
            if let Some((key, verb)) = self.verb_of(&lemma, tag) {
                self.out.text.extend([&lemma, " ("]);
                verb.push_notation(&lemma_of(verb, key), &mut self.out.text);
                self.out.text.push(')');
                self.out.set_structure(start);
            }
        } else {
            let mut parts = Vec::new();
            self.push_listed_parts(lemma, tag, found.traits.fixed_split(), &mut parts);
            self.set_parts(&parts);
        }
    }

    /// A form of the verb that a participle belongs to.
    fn verb_of<'k>(&self, participle: &'k str, tag: Tag) -> Option<(&'k str, Listing<'a>)> {
        let is_past = tag.subclass() == Some(Subclass::PastParticiple);
        let key = if is_past {
            participle
        } else {
            participle.strip_suffix('d')?
        };
        let is_it = |tag: Tag| match is_past {
            true => matches!(tag.stts(), Stts::Vvpp | Stts::Vapp | Stts::Vmpp),
            false => tag.is_infinitive() || tag.stts() == Stts::Vvizu,
        };
        let words = self.lexicon.get(key)?.listings();
        let verbs =
            words.filter(|word| word.traits.kind() == ListingKind::Form && word.tags().any(is_it));
        Some((key, verbs.max_by_key(|verb| verb.traits.commonness())?))
    }

    /// The parts of the compound whose head begins at `at`.
    pub fn parts_of(
        &mut self,
        lattice: &SplitLattice<'_, '_>,
        at: usize,
        key: &str,
        head: Listing<'_>,
        class: HeadClass,
    ) -> Vec<String> {
        let mut parts = Vec::new();
        self.push_head_parts(key, head, class, &mut parts);
        self.parts_before(lattice, at, parts)
    }

    /// The first parts up to `at`, followed by those of the head.
    pub fn parts_before(
        &mut self,
        lattice: &SplitLattice<'_, '_>,
        at: usize,
        mut head: Vec<String>,
    ) -> Vec<String> {
        let (mut parts, mut prefix) = (Vec::new(), String::new());
        // A prefix is no part: it joins the part after it.
        let attach = |parts: &mut [String], prefix: &mut String| {
            if let Some(part) = parts.first_mut().filter(|_| !prefix.is_empty()) {
                let joined = std::mem::take(prefix) + &with_initial(part, false);
                *part = with_initial(&joined, is_capitalised(part));
            }
        };
        lattice.pieces(at, &mut |piece| {
            let known = parts.len();
            match self
                .first_part(piece.text)
                .filter(|_| piece.joint != Joint::Number)
            {
                Some(word) if word.traits.kind() == ListingKind::Prefix && is_affix(piece.text) => {
                    prefix.push_str(piece.text)
                }
                Some(word) => self.push_first_parts(piece.text, word, &mut parts),
                None => parts.push(piece.text.to_owned()),
            }
            attach(&mut parts[known..], &mut prefix);
        });
        attach(&mut head, &mut prefix);
        parts.append(&mut head);
        parts
    }

    /// The parts of what stands before a hyphen.
    pub fn parts_of_first(&mut self, form: &str) -> Vec<String> {
        let (key, mut parts) = (form.to_lowercase(), Vec::new());
        let word = self
            .first_part(&key)
            .filter(|word| word.traits.kind() == ListingKind::FirstPart || is_fixed(word));
        let fits = |word: &Listing| !word.traits.capital() || is_capitalised(form);
        match word.filter(|word| fits(word) && !form.chars().skip(1).any(char::is_uppercase)) {
            Some(word) => self.push_first_parts(&key, word, &mut parts),
            None => parts.push(form.to_owned()),
        }
        parts
    }

    /// Appends the lemma of a first part, or the lemmas of its parts if it is a compound itself.
    fn push_first_parts(&mut self, key: &str, word: Listing<'_>, parts: &mut Vec<String>) {
        let lemma = lemma_of(word, key);
        let key = lemma.to_lowercase();
        let mut same = self.lexicon.listings(&key);
        let is_same = |form: &Listing| {
            !form.is_front()
                && form.class() == word.class()
                && form.strip == 0
                && form.append.is_empty()
        };
        match same
            .find(is_same)
            .and_then(|form| Some((form.tags().next()?, form)))
        {
            Some((tag, form)) => {
                self.push_listed_parts(lemma, tag, form.traits.fixed_split(), parts)
            }
            None => parts.push(lemma),
        }
    }

    /// Appends the lemma of a head, or the lemmas of its parts if it is a compound itself.
    pub fn push_head_parts(
        &mut self,
        key: &str,
        head: Listing<'_>,
        class: HeadClass,
        parts: &mut Vec<String>,
    ) {
        let lemma = lemma_of(head, key);
        let tag = head.tags().next();
        match tag.filter(|tag| class != HeadClass::Infinitive && tag.subclass().is_none()) {
            Some(tag) => self.push_listed_parts(lemma, tag, head.traits.fixed_split(), parts),
            None => parts.push(with_initial(&lemma, class != HeadClass::Adjective)),
        }
    }
}

/// A short prefix derives a word (*un-*); a longer one is a part in its own right (*Elektro-*).
pub(crate) fn is_affix(prefix: &str) -> bool {
    prefix.len() <= 2
}

//! The parts of a compound, down to the smallest stems.

use super::analyser::Analyser;
use super::compounds::{Class, head_class};
use super::lattice::{Joint, Lattice};
use super::readings::{is_adjective, is_infinitive, is_verb};
use super::verbs::places;
use super::{Group, Lexicon, Options, Readings};
use crate::artifact::{Kind, Set, Word};
use crate::letters::{is_capitalised, with_initial};
use crate::tag::{Stts, Subclass, Tag};

const SEPARATOR: &str = " / ";
/// A listed word is split if its parts cost at most this much, plus one for each letter.
const LISTED_LIMIT: usize = 19;
/// `split --all` shows the splits that cost at most this much more than the best.
const ALL_MARGIN: u16 = 10;

impl Lexicon {
    /// The lemmas of the word's parts. A word that is no compound has one part.
    pub fn split(&self, form: &str) -> Vec<String> {
        let readings = self.analyze(form);
        readings
            .groups()
            .next()
            .map_or_else(|| vec![form.to_owned()], parts)
    }

    /// Every likely way to split the word, the best first.
    pub fn splits(&self, form: &str) -> Vec<Vec<String>> {
        let mut splits = vec![self.split(form)];
        if splits[0].len() == 1 {
            return splits;
        }
        let (readings, mut out) = (self.analyze(form), Readings::default());
        let mut found: Vec<_> = readings.groups().map(|group| (0, parts(group))).collect();
        self.analyser(Options::FULL, &mut out)
            .with_key(form, |this, word| {
                let mut lattice = Lattice::new(word.key);
                lattice.fill(self);
                this.each_head(word, &lattice, |this, head, word_found, class, cost| {
                    found.push((
                        cost,
                        this.parts_of(&lattice, head.at, &word.key[head.at..], word_found, class),
                    ));
                });
            });
        found.sort_by_key(|split| split.0);
        let best = found
            .iter()
            .map(|split| split.0)
            .find(|&cost| cost > 0)
            .unwrap_or(0);
        // Of the splits that cut at the same places, only the best is shown.
        let mut cuts: Vec<_> = splits.iter().map(|parts| initials(parts)).collect();
        for (_, parts) in found
            .into_iter()
            .filter(|split| split.0 <= best + ALL_MARGIN)
        {
            if parts.len() > 1 && !cuts.contains(&initials(&parts)) {
                cuts.push(initials(&parts));
                splits.push(parts);
            }
        }
        splits
    }
}

/// The first two letters of each part, which show where the word was cut.
fn initials(parts: &[String]) -> String {
    let letters = parts.iter().flat_map(|part| part.chars().take(2));
    letters.flat_map(char::to_lowercase).collect()
}

fn parts(group: Group<'_>) -> Vec<String> {
    match group.structure.contains(SEPARATOR) {
        true => group
            .structure
            .split(SEPARATOR)
            .map(str::to_owned)
            .collect(),
        false => vec![group.lemma.to_owned()],
    }
}

fn lemma_of(word: Word<'_>, key: &str) -> String {
    let mut lemma = String::new();
    word.push_lemma(key, &mut lemma);
    lemma
}

impl<'a> Analyser<'a> {
    /// The likeliest word that a string is as a first part.
    pub fn first_part(&self, key: &str) -> Option<Word<'a>> {
        let words = self.lexicon.get(key)?.words();
        let words = words.filter(|word| word.is_front() && word.traits.cost() > 0);
        // A noun as it stands beats a verb that is only a little commoner: *Spiel*, but *laden*.
        words.min_by_key(|word| {
            let is_whole = word.strip == 0 && word.append.is_empty();
            let doubt = match word.class() {
                Stts::Ne => 5,
                Stts::Nn if is_whole => 0,
                Stts::Nn if word.strip == 0 => 1,
                Stts::Nn => 2,
                _ if is_whole || key.ends_with('e') => 1,
                _ => 3,
            };
            2 * word.traits.cost() + doubt
        })
    }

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
    pub fn listed_structure(&mut self, found: Word<'_>) {
        let (Some(group), Some(tag)) = (self.out.groups.last_mut(), found.tags().next()) else {
            return;
        };
        group.structure = group.lemma.clone();
        let is_participle = is_adjective(tag) && tag.subclass().is_some();
        let is_open = matches!(tag.stts(), Stts::Nn | Stts::Adja | Stts::Adjd);
        if found.note.is_empty() && !is_open && !found.traits.fixed_split() {
            return;
        }
        let lemma = self.out.text[group.lemma.clone()].to_owned();
        let start = self.out.text.len();
        if is_verb(tag) {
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
    fn verb_of<'k>(&self, participle: &'k str, tag: Tag) -> Option<(&'k str, Word<'a>)> {
        let is_past = tag.subclass() == Some(Subclass::PastParticiple);
        let key = if is_past {
            participle
        } else {
            participle.strip_suffix('d')?
        };
        let is_it = |tag: Tag| match is_past {
            true => matches!(tag.stts(), Stts::Vvpp | Stts::Vapp | Stts::Vmpp),
            false => is_infinitive(tag) || tag.stts() == Stts::Vvizu,
        };
        let words = self.lexicon.get(key)?.words();
        let verbs = words.filter(|word| word.traits.kind() == Kind::Form && word.tags().any(is_it));
        Some((key, verbs.max_by_key(|verb| verb.traits.commonness())?))
    }

    /// The parts of the compound whose head begins at `at`.
    pub fn parts_of(
        &mut self,
        lattice: &Lattice<'_, '_>,
        at: usize,
        key: &str,
        head: Word<'_>,
        class: Class,
    ) -> Vec<String> {
        let mut parts = Vec::new();
        self.push_head_parts(key, head, class, &mut parts);
        self.parts_before(lattice, at, parts)
    }

    /// The first parts up to `at`, followed by those of the head.
    pub fn parts_before(
        &mut self,
        lattice: &Lattice<'_, '_>,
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
                Some(word) if word.traits.kind() == Kind::Prefix && is_affix(piece.text) => {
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
            .filter(|word| word.traits.kind() == Kind::FirstPart);
        let fits = |word: &Word| !word.traits.capital() || is_capitalised(form);
        match word.filter(|word| fits(word) && !form.chars().skip(1).any(char::is_uppercase)) {
            Some(word) => self.push_first_parts(&key, word, &mut parts),
            None => parts.push(form.to_owned()),
        }
        parts
    }

    fn push_first_parts(&mut self, key: &str, word: Word<'_>, parts: &mut Vec<String>) {
        let lemma = lemma_of(word, key);
        let key = lemma.to_lowercase();
        let mut same = self.lexicon.get(&key).into_iter().flat_map(Set::words);
        let is_same = |form: &Word| {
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

    pub fn push_head_parts(
        &mut self,
        key: &str,
        head: Word<'_>,
        class: Class,
        parts: &mut Vec<String>,
    ) {
        let lemma = lemma_of(head, key);
        match head
            .tags()
            .next()
            .filter(|tag| class != Class::Infinitive && tag.subclass().is_none())
        {
            Some(tag) => self.push_listed_parts(lemma, tag, head.traits.fixed_split(), parts),
            None => parts.push(with_initial(&lemma, class != Class::Adjective)),
        }
    }

    /// Splits a listed noun or adjective, if its head has its gender and the parts are likely.
    fn push_listed_parts(
        &mut self,
        lemma: String,
        tag: Tag,
        is_fixed: bool,
        parts: &mut Vec<String>,
    ) {
        if is_fixed {
            let fixed = self
                .lexicon
                .entries(&lemma)
                .into_iter()
                .find_map(|entry| entry.split);
            return parts.extend(
                fixed
                    .filter(|fixed| !fixed.is_empty())
                    .unwrap_or(vec![lemma]),
            );
        }
        let wanted = match tag.stts() {
            Stts::Nn => Class::Noun,
            Stts::Adja | Stts::Adjd => Class::Adjective,
            _ => return parts.push(lemma),
        };
        if let Some((front, head)) = lemma
            .rsplit_once('-')
            .filter(|cut| !cut.0.is_empty() && !cut.1.is_empty())
        {
            front
                .split('-')
                .for_each(|part| parts.extend(self.parts_of_first(part)));
            return self.push_listed_parts(head.to_owned(), tag, false, parts);
        }
        let known = parts.len();
        self.with_key(&lemma, |this, word| {
            let mut lattice = Lattice::new(word.key);
            lattice.fill(this.lexicon);
            let heads = lattice
                .heads()
                .flat_map(|head| head.set.words().map(move |found| (head, found)));
            let heads = heads.filter(|&(head, found)| {
                let agrees = |other: Tag| {
                    wanted == Class::Adjective
                        || tag.gender().is_none()
                        || other.gender().is_none_or(|g| Some(g) == tag.gender())
                };
                let is_lemma = found.strip == 0 && found.append.is_empty();
                is_lemma
                    && head_class(found, word) == Some(wanted)
                    && found.tags().any(agrees)
                    && this.may_precede_in_listed(&lattice, head.at)
            });
            let cost = |(head, found): &(super::lattice::Head, Word)| {
                usize::from(head.front_cost) + usize::from(found.traits.cost())
            };
            let best = heads
                .min_by_key(cost)
                .filter(|best| cost(best) <= LISTED_LIMIT + word.key.len());
            let Some((head, found)) = best else { return };
            // *nachteilig* comes from *Nachteil*, and *Unterhaltung* from *unterhalten*.
            let mark = this.mark();
            if (wanted == Class::Adjective || places(lattice.before_verb).any(|at| at == head.at))
                && this.derived(word, 0).is_some()
            {
                parts.extend(this.parts_of_group(mark));
                return this.out.groups.truncate(mark);
            }
            parts.extend(this.parts_of(&lattice, head.at, &word.key[head.at..], found, wanted));
        });
        if parts.len() < known + 2 {
            parts.truncate(known);
            parts.push(lemma);
        }
    }

    /// Whether the first parts up to `at` are good enough for a listed word.
    fn may_precede_in_listed(&self, lattice: &Lattice<'_, '_>, at: usize) -> bool {
        let mut fine = true;
        lattice.pieces(at, &mut |piece| {
            let words = self
                .lexicon
                .get(piece.text)
                .into_iter()
                .flat_map(Set::words);
            let mut fronts = words.filter(Word::is_front);
            let is_particle = fronts.clone().any(|word| word.class() == Stts::Ptkvz);
            fine &= piece.joint == Joint::Number
                || piece.joint == Joint::Plain
                    && fronts.any(|word| match word.class() {
                        _ if word.traits.kind() == Kind::Prefix => word.traits.cost() > 0,
                        // A word with a particle comes from the verb: *Aufgabe* is no kind of *Gabe*.
                        Stts::Ptkvz => false,
                        _ if is_particle => piece.text.len() > 3 && word.traits.commonness() > 1,
                        Stts::Ne => piece.text.len() > 5 || word.traits.commonness() > 1,
                        _ => true,
                    });
        });
        fine
    }
}

/// A short prefix derives a word (*un-*); a longer one is a part in its own right (*Elektro-*).
pub(super) fn is_affix(prefix: &str) -> bool {
    prefix.len() <= 2
}

//! The entries that a new word could have.

use vollform_runtime::inflection::{Class, Entry};

use super::usage::type_key;
use super::{Dialogue, Language};

/// Words without inflection, which need a tag and no type.
const UNINFLECTED: [(&str, &str, &str); 2] = [
    ("ADV", "Adverb", "adverb"),
    ("ITJ", "Interjektion", "interjection"),
];

/// How much likelier a verb is to have a particle or prefix if the rest is a listed verb.
const LISTED_BASE: f64 = 50.0;

pub(super) struct Candidate<'a> {
    /// The entry as it would be written.
    pub entry: Entry,
    /// The entry with the stems that it inherits.
    pub inflecting: Entry,
    pub class: Option<&'a Class>,
    pub class_title: &'a str,
    pub weight: f64,
}

impl Candidate<'_> {
    /// Sets a stem from forms as a speaker types them: *fuhr ab* and *abfuhr* both give *fuhr*.
    pub fn set_stem(&mut self, stem: &str, forms: &[&str]) {
        let notation = self.entry.notation();
        let marks = notation
            .rfind([')', '-'])
            .filter(|_| *notation != self.entry.lemma());
        let front = notation[..marks.unwrap_or(0)].replace(['(', ')', '-'], "");
        let bare = forms.iter().map(|form| {
            let form = form.split(' ').next().unwrap_or(form);
            let rest = form.strip_prefix(&front).filter(|rest| rest.len() > 2);
            rest.unwrap_or(form).to_owned()
        });
        self.inflecting.set_stem(stem, bare.collect());
        // An entry with a stem of its own inherits none.
        self.entry.stems.clone_from(&self.inflecting.stems);
    }
}

impl Dialogue {
    /// All candidates, the likeliest first.
    pub(super) fn candidates(&self, word: &str, language: Language) -> Vec<Candidate<'_>> {
        let grammar = self.lexicon.grammar();
        let notations = self.notations(word);
        let mut candidates = Vec::new();
        let classes = grammar.classes().iter();
        for class in classes.filter(|class| self.usage.suits_class(class, word)) {
            for (notation, factor) in &notations {
                for entry in grammar.candidates(class, notation) {
                    let key = type_key(class, &entry);
                    // Only a verb reads the marks; elsewhere they would be part of the lemma.
                    let keeps_marks =
                        entry.lemma().contains('(') || (notation != word && entry.lemma() != word);
                    if keeps_marks || !self.usage.is_plausible(&key) {
                        continue;
                    }
                    let inflecting = self.with_stems(&entry);
                    let inherits = if inflecting == entry {
                        1.0
                    } else {
                        LISTED_BASE
                    };
                    candidates.push(Candidate {
                        weight: self.usage.weight(&key, &entry.lemma()) * factor * inherits,
                        class: Some(class),
                        class_title: language.title(&class.title),
                        entry,
                        inflecting,
                    });
                }
            }
        }
        if !word.contains(|c: char| c.is_uppercase() || c == '(') {
            candidates.extend(UNINFLECTED.iter().filter_map(|(tag, german, english)| {
                let entry = grammar.parse_entry(&format!("{word} {tag}")).ok()?;
                Some(Candidate {
                    inflecting: entry.clone(),
                    entry,
                    class: None,
                    class_title: language.pick(german, english),
                    weight: 0.0,
                })
            }));
        }
        candidates.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        candidates
    }

    /// The ways to mark a particle and a prefix in the word, each with a factor for its weight.
    fn notations(&self, word: &str) -> Vec<(String, f64)> {
        let mut notations = vec![(word.to_owned(), 1.0)];
        if !word.chars().all(char::is_lowercase) {
            return notations;
        }
        let is_verb = |lemma: &str| {
            let mut entries = self.lexicon.entries(lemma).into_iter();
            entries.any(|entry| entry.word_class().stts().as_str().starts_with('V'))
        };
        let cuts = word.char_indices().skip(2).map(|(at, _)| word.split_at(at));
        let cuts = cuts.filter(|(_, rest)| rest.chars().count() >= 3);
        let mut starts = vec![(String::new(), word)];
        let factor = |rest: &str| match rest.chars().count() {
            _ if is_verb(rest) => LISTED_BASE,
            6.. => 2.0,
            _ => 0.5,
        };
        for (particle, rest) in cuts {
            if self.lexicon.is_particle(particle) || self.usage.particles.contains(particle) {
                notations.push((format!("({particle}){rest}"), factor(rest)));
                starts.push((format!("({particle})"), rest));
            }
        }
        for (start, verb) in starts {
            for prefix in &self.usage.prefixes {
                if let Some(bare) = verb.strip_prefix(prefix).filter(|bare| factor(bare) > 1.0) {
                    notations.push((format!("{start}{prefix}-{bare}"), 2.0 * factor(bare)));
                }
            }
        }
        notations
    }
}

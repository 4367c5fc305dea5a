//! Turns an entry into its forms, by the steps that its inflection type prescribes.
//!
//! The steps work on the bare word. For `(ein)nehmen` they make *nommen* with the marker *ge*, and
//! the particle is put back last, which gives *eingenommen*.

use std::ops::Range;

use super::entry::{Inflection, Pieces};
use super::grammar::Endings;
use super::inflection_type::declined;
use super::steps::{Results, Start, Step};
use super::{Entry, Grammar, Problem};
use crate::characters::umlaut;
use crate::tag::Tag;

/// One form of a word.
#[derive(Clone, Copy, Debug)]
pub struct Form<'a> {
    /// The form. A separated particle follows after a space: *nimm ein*.
    pub text: &'a str,
    /// Its lemma.
    pub lemma: &'a str,
    /// Its readings. One text may come in several forms.
    pub tags: &'a [Tag],
    /// Whether it is a rare or colloquial variant.
    pub rare: bool,
}

/// A shape that a word has as the first part of a compound.
#[derive(Clone, Copy, Debug)]
pub struct Link<'a> {
    /// The shape: *Bauern*.
    pub text: &'a str,
    /// The noun that it stands for, if that is not the word itself: *prüfung* for *prüfungs*.
    pub noun: Option<&'a str>,
    /// Whether the shape is rare.
    pub rare: bool,
}

/// A word without its particle and prefixes, and the marker that goes between those.
#[derive(Clone, Copy, Debug, Default)]
struct Bare {
    start: usize,
    end: usize,
    marker: &'static str,
}

/// A stem or a form in the making, with what the steps have said about it so far.
#[derive(Clone, Copy, Debug, Default)]
struct Value {
    word: Bare,
    /// The lemma, if a step has made it another than the entry's: *gestohlen* for *gestohlenen*.
    own_lemma: Option<Bare>,
    rare: bool,
    /// Whether the particle stands after the verb: *nimm ein*.
    apart: bool,
    /// Whether the word is given whole, and so takes no particle or prefix.
    literal: bool,
}

/// Generates forms. It keeps its memory from one entry to the next.
#[derive(Debug)]
pub struct Generator<'g> {
    grammar: &'g Grammar,
    text: String,
    /// A stack: the lemma, then the stems, then work in progress.
    values: Vec<Value>,
    stems: Vec<Range<usize>>,
    has_particle: bool,
    form: String,
    lemma: String,
}

impl<'g> Generator<'g> {
    /// A generator for the entries of `grammar`.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            text: String::new(),
            values: Vec::new(),
            stems: Vec::new(),
            has_particle: false,
            form: String::new(),
            lemma: String::new(),
        }
    }

    /// Calls `each` with every form of `entry`.
    pub fn forms(&mut self, entry: &Entry, mut each: impl FnMut(Form<'_>)) {
        self.load(entry);
        match &entry.inflection {
            Inflection::Type(id) => {
                let lines = &self.grammar.classes[id.class].lines;
                for (line, endings) in lines.iter().zip(&self.grammar.inflection_type(*id).lines) {
                    self.cells(entry, Some(&line.results), endings, &mut each);
                }
            }
            Inflection::Listed { tags, endings, .. } => {
                let endings = match endings {
                    Some((set, _)) => declined(self.grammar, tags, [*set].into_iter()),
                    None => vec![(None, tags.clone())],
                };
                self.cells(entry, None, &endings, &mut each);
            }
        }
    }

    /// Calls `each` with every shape that a word with a type has as a first part.
    pub fn links(&mut self, entry: &Entry, mut each: impl FnMut(Link<'_>)) {
        let Inflection::Type(id) = entry.inflection else {
            return;
        };
        let names = &self.grammar.classes[id.class].stem_names;
        if let Some(link) = names.iter().position(|name| name == "link") {
            self.load(entry);
            for value in &self.values[self.stems[link].clone()] {
                let pieces = entry.pieces();
                spell(&mut self.form, &self.text, pieces, value.word, false);
                if let Some(noun) = value.own_lemma {
                    spell(&mut self.lemma, &self.text, pieces, noun, false);
                }
                each(Link {
                    text: &self.form,
                    noun: value.own_lemma.map(|_| self.lemma.as_str()),
                    rare: value.rare,
                });
            }
        }
    }

    /// Checks that the entry has all that its type needs, and that the type fits it.
    ///
    /// # Errors
    ///
    /// Fails if a stem is missing, or the type cannot form it from this lemma.
    pub fn check(&mut self, entry: &Entry) -> Result<(), Problem> {
        let Inflection::Type(id) = entry.inflection else {
            return Ok(());
        };
        if let Some(stem) = self.grammar.missing_stems(entry).next() {
            let (lemma, stem) = (entry.head.clone(), stem.to_owned());
            return Err(Problem::MissingStem { lemma, stem });
        }
        self.load(entry);
        let names = &self.grammar.classes[id.class].stem_names;
        for (index, stem) in self.grammar.inflection_type(id).stems.iter().enumerate() {
            let is_missing = self.stems[index].is_empty();
            let Some(results) = stem.results.as_ref().filter(|_| is_missing) else {
                continue;
            };
            let has_start = results.chains().any(|chain| match chain.start {
                Start::Stem(start) => !self.stems[start].is_empty(),
                _ => true,
            });
            let given = entry.stems.iter().any(|stem| stem.0 == names[index]);
            if has_start && !given && !results.has_step(&Step::Nothing) {
                return Err(Problem::Misfit {
                    lemma: entry.head.clone(),
                    type_name: entry.type_name.clone(),
                    stem: names[index].clone(),
                });
            }
        }
        Ok(())
    }

    /// Works out the stems of `entry`.
    pub(super) fn load(&mut self, entry: &Entry) {
        let pieces = entry.pieces();
        self.text.clear();
        self.values.clear();
        self.stems.clear();
        self.has_particle = !pieces.particle.is_empty();
        self.push(pieces.bare, "");
        let Inflection::Type(id) = entry.inflection else {
            return;
        };
        let names = &self.grammar.classes[id.class].stem_names;
        for (name, stem) in names.iter().zip(&self.grammar.inflection_type(id).stems) {
            let start = self.values.len();
            if let Some((_, forms)) = entry.stems.iter().find(|stem| stem.0 == *name) {
                for form in forms {
                    match after_ge(form, pieces.bare).filter(|_| stem.takes_ge) {
                        Some(rest) => self.push(rest, "ge"),
                        None => self.push(form, ""),
                    }
                }
            } else if let Some(results) = &stem.results {
                self.evaluate(results, self.values[0]);
            }
            self.stems.push(start..self.values.len());
        }
    }

    /// Calls `each` with the forms that `results` and `endings` give for the loaded entry.
    pub(super) fn cells(
        &mut self,
        entry: &Entry,
        results: Option<&Results>,
        endings: &Endings,
        each: &mut impl FnMut(Form<'_>),
    ) {
        let (pieces, start) = (entry.pieces(), self.values.len());
        match results {
            Some(results) => self.evaluate(results, self.values[0]),
            None => self.values.push(self.values[0]),
        }
        let end = self.values.len();
        for index in start..end {
            let stem = self.values[index];
            let lemma = stem.own_lemma.unwrap_or(self.values[0].word);
            spell(&mut self.lemma, &self.text, pieces, lemma, false);
            let lemma = match &entry.inflection {
                Inflection::Listed { lemma, .. } => lemma.as_deref(),
                Inflection::Type(_) => None,
            };
            for (ending, tags) in endings {
                match ending {
                    Some(ending) => self.evaluate(ending, stem),
                    None => self.values.push(stem),
                }
                for value in self.values.drain(end..) {
                    let pieces = if value.literal {
                        Pieces::default()
                    } else {
                        pieces
                    };
                    let apart = value.apart && !entry.joined;
                    spell(&mut self.form, &self.text, pieces, value.word, apart);
                    each(Form {
                        text: &self.form,
                        lemma: lemma.unwrap_or(&self.lemma),
                        tags,
                        rare: value.rare || entry.rare,
                    });
                }
            }
        }
        self.values.truncate(start);
    }

    fn push(&mut self, text: &str, marker: &'static str) {
        let start = self.text.len();
        self.text.push_str(text);
        let end = self.text.len();
        let word = Bare { start, end, marker };
        self.values.push(Value {
            word,
            ..Value::default()
        });
    }

    /// Pushes what `results` give.
    fn evaluate(&mut self, results: &Results, given: Value) {
        let start = self.values.len();
        for chains in &results.0 {
            for chain in chains {
                let from = self.values.len();
                match &chain.start {
                    Start::Given => self.values.push(given),
                    Start::Stem(stem) => self.values.extend_from_within(self.stems[*stem].clone()),
                    Start::Literal(text) => {
                        self.push(text, "");
                        self.values[from].literal = true;
                    }
                }
                for step in &chain.steps {
                    let end = self.values.len();
                    (from..end).for_each(|index| self.apply(step, self.values[index]));
                    self.values.drain(from..end);
                }
            }
            if self.values.len() > start {
                return;
            }
        }
    }

    /// Pushes what `step` makes of `value`.
    fn apply(&mut self, step: &Step, mut value: Value) {
        let Bare { start, end, .. } = value.word;
        let (word, new) = (&self.text[start..end], self.text.len());
        match step {
            Step::Edit(cut, add) => {
                let Some(kept) = cut.keeps(word) else { return };
                self.text.extend_from_within(start..start + kept);
                self.text.push_str(add);
                (value.word.start, value.word.end) = (new, self.text.len());
            }
            Step::Umlaut => {
                let Some((vowel, letter)) = umlaut(word) else {
                    return;
                };
                self.text.extend_from_within(start..start + vowel.start);
                self.text.push(letter);
                self.text.extend_from_within(start + vowel.end..end);
                (value.word.start, value.word.end) = (new, self.text.len());
            }
            Step::Rule(rule) => {
                let mut cases = self.grammar.rules[*rule].cases.iter();
                if let Some((_, results)) = cases.find(|case| case.0.matches(word)) {
                    self.evaluate(results, value);
                }
                return;
            }
            Step::Ge => value.word.marker = "ge",
            Step::Zu if self.has_particle => value.word.marker = "zu",
            Step::Zu | Step::Nothing => return,
            Step::Apart => value.apart = true,
            Step::Own => value.own_lemma = Some(value.word),
            Step::Rare => value.rare = true,
        }
        self.values.push(value);
    }
}

/// A participle without its *ge-*, unless that is part of the verb, as in *gewonnen*.
fn after_ge<'a>(participle: &'a str, verb: &str) -> Option<&'a str> {
    let rest = participle.strip_prefix("ge")?;
    let own = verb.strip_prefix("ge");
    own.is_none_or(|own| own.chars().next() != rest.chars().next())
        .then_some(rest)
}

/// Writes a form with its particle, marker and prefixes. A prefix displaces *ge*: *verspielt*.
fn spell(out: &mut String, text: &str, pieces: Pieces<'_>, word: Bare, apart: bool) {
    out.clear();
    if !apart {
        out.push_str(pieces.particle);
    }
    if word.marker != "ge" || pieces.prefixes.is_empty() {
        out.push_str(word.marker);
    }
    if !pieces.prefixes.is_empty() {
        out.extend(pieces.prefixes.split('-'));
    }
    out.push_str(&text[word.start..word.end]);
    if apart && !pieces.particle.is_empty() {
        out.extend([" ", pieces.particle]);
    }
}

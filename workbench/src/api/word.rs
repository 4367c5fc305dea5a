//! Looks up a form: its readings, grouped by lemma, and the paradigms that it belongs to.
//!
//! *Winde* gives the nouns *Wind* and *Winde* and the verb *winden*, each with its tables.

use serde::{Deserialize, Serialize};
use vollform_runtime::analysis::{Group, Source};
use vollform_runtime::inflection::{Paradigm, Variant};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::{Stts, Tag, Upos};

use super::paradigm::Tables;
use super::reply::Reply;
use super::workbench::Workbench;
use crate::engine::FolderTagger;
use crate::error::{Error, Result};
use crate::reading::ApiReading;

#[derive(Deserialize)]
pub struct Query {
    form: String,
}

#[derive(Serialize)]
struct LookupJson<'a> {
    form: &'a str,
    words: Vec<LemmaJson>,
}

/// The readings of one lemma in one word class.
#[derive(Serialize)]
struct LemmaJson {
    lemma: String,
    source: &'static str,
    structure: String,
    parts: Vec<String>,
    readings: Vec<ApiReading>,
    paradigms: Vec<Tables>,
    #[serde(skip)]
    tags: Vec<Tag>,
}

impl Workbench {
    pub(super) fn word(&self, query: Query) -> Result<Reply> {
        let (lexicon, form) = (&self.engine.lexicon, query.form.trim());
        if form.is_empty() || form.contains(char::is_control) {
            return Err(Error::BadRequest(format!("{form:?} is not one word")));
        }
        let mut words = match form.split_once(' ') {
            Some((verb, particle)) => separated_verbs(lexicon, verb, particle),
            None => Vec::new(),
        };
        if words.is_empty() {
            let mut readings = lexicon.analyze(form);
            readings.hide_far_fetched();
            readings.groups().for_each(|group| add(&mut words, group));
        }
        for word in &mut words {
            word.paradigms = word.paradigms(&self.engine, form);
        }
        Ok(Reply::json(&LookupJson { form, words }))
    }
}

/// *fängt an* is a form of *anfangen*.
fn separated_verbs(lexicon: &Lexicon, verb: &str, particle: &str) -> Vec<LemmaJson> {
    let (mut words, particle) = (Vec::new(), particle.trim().to_lowercase());
    for group in lexicon.analyze(&verb.to_lowercase()).groups() {
        let lemma = format!("{particle}{}", group.lemma);
        let finite = group.tags.iter().filter(|tag| tag.mood().is_some());
        // *hat* is an auxiliary, and *hat vor* is not.
        let tags: Vec<Tag> = finite
            .map(|tag| match tag.tense() {
                Some(_) => tag.with_stts(Stts::Vvfin),
                None => tag.with_stts(Stts::Vvimp),
            })
            .collect();
        let infinitives = lexicon.analyze(&lemma);
        let mut known = infinitives.groups().filter(|g| g.source != Source::Guess);
        if let Some(whole) = known.find(|whole| whole.lemma == lemma) {
            let tags = &tags;
            add(&mut words, Group { tags, ..whole });
        }
    }
    words
}

fn add(words: &mut Vec<LemmaJson>, group: Group<'_>) {
    for &tag in group.tags {
        let is_same =
            |word: &LemmaJson| word.lemma == group.lemma && class(word.tags[0]) == class(tag);
        let word = match words.iter().position(is_same) {
            Some(index) => &mut words[index],
            None => words.push_mut(LemmaJson::new(group)),
        };
        let reading = ApiReading::new(group.lemma, tag, Some(group.source));
        if !word.readings.iter().any(|known| known.looks_like(&reading)) {
            word.readings.push(reading);
        }
        word.tags.push(tag);
    }
}

/// The word class of a dictionary, by one of its tags.
fn class(tag: Tag) -> Stts {
    match tag.stts().upos_choices()[0] {
        Upos::Verb | Upos::Aux => Stts::Vvinf,
        Upos::Adj => Stts::Adja,
        Upos::Pron | Upos::Det if tag.stts() != Stts::Art => Stts::Pper,
        _ => tag.stts(),
    }
}

impl LemmaJson {
    fn new(group: Group<'_>) -> Self {
        let parts = group.structure.split(" / ").map(str::to_owned);
        Self {
            lemma: group.lemma.to_owned(),
            source: group.source.as_str(),
            structure: group.structure.to_owned(),
            parts: parts.filter(|part| part != group.structure).collect(),
            readings: Vec::new(),
            paradigms: Vec::new(),
            tags: Vec::new(),
        }
    }

    /// Of the lemma's paradigms, those that have the form: *Sees* is not in that of *die See*.
    fn paradigms(&self, engine: &FolderTagger, form: &str) -> Vec<Tables> {
        let (lexicon, lower) = (&engine.lexicon, form.to_lowercase());
        let has_reading = |v: &Variant| v.lemma == self.lemma && self.tags.contains(&v.tag);
        let is_form = |v: &Variant| {
            let mut spellings = v.separated.iter().chain([&v.form]);
            has_reading(v) && spellings.any(|spelling| spelling.to_lowercase() == lower)
        };
        let tables = |paradigms: &[Paradigm], is_searched: &dyn Fn(&Variant) -> bool| {
            let fitting = paradigms
                .iter()
                .filter(|paradigm| paradigm.variants().into_iter().any(is_searched));
            let tables: Vec<_> = fitting
                .map(|p| Tables::new(lexicon, p, is_searched))
                .collect();
            (!tables.is_empty()).then_some(tables)
        };
        let mut of_lemma = lexicon.generate(&self.lemma).0;
        for paradigm in &mut of_lemma {
            let mut hidden = paradigm.entries.clone();
            hidden.retain(|entry| !entry.has_type() && engine.colloquial().contains(entry));
            paradigm.retain(|v| is_form(v) || hidden.iter().all(|e| e.notation() != v.form));
        }
        tables(&of_lemma, &is_form)
            .or_else(|| tables(&lexicon.paradigms(lexicon.propose(form)), &is_form))
            // *Haeusern* is in no table, but its reading is.
            .or_else(|| tables(&of_lemma, &has_reading))
            .unwrap_or_default()
    }
}

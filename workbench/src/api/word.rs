//! Looks up a form: its readings and the paradigms that it belongs to.

use serde::{Deserialize, Serialize};
use vollform_runtime::analysis::{Group, Lexicon, Source};
use vollform_runtime::inflection::{Paradigm, Variant};

use super::paradigm::Tables;
use super::{Reply, Workbench};
use crate::error::{Error, Result};
use crate::reading::Reading;

#[derive(Deserialize)]
pub struct Query {
    form: String,
}

#[derive(Serialize)]
struct Found<'a> {
    form: &'a str,
    words: Vec<Word<'a>>,
}

#[derive(Serialize)]
struct Word<'a> {
    lemma: &'a str,
    source: &'static str,
    structure: &'a str,
    parts: Vec<&'a str>,
    readings: Vec<Reading>,
    paradigms: Vec<Tables>,
}

impl Workbench {
    pub(super) fn word(&self, query: Query) -> Result<Reply> {
        let (lexicon, form) = (&self.engine.lexicon, query.form.trim());
        if form.is_empty() || form.contains(char::is_control) {
            return Err(Error::BadRequest(format!("{form:?} is not one word")));
        }
        let mut readings = lexicon.analyze(form);
        readings.hide_far_fetched();
        let groups: Vec<Group> = readings.groups().collect();
        let mut words: Vec<Word> = Vec::new();
        for (at, group) in groups.iter().enumerate() {
            if groups[..at].iter().any(|other| is_same_word(other, group)) {
                continue;
            }
            let same = groups.iter().filter(|other| is_same_word(other, group));
            let tags: Vec<_> = same.flat_map(|same| same.tags).copied().collect();
            let tags = &tags[..];
            words.push(word(lexicon, form, *group, Group { tags, ..*group }));
        }
        Ok(Reply::json(&Found { form, words }))
    }
}

/// The lexicon lists the readings of a word such as *der* on several lines.
fn is_same_word(a: &Group<'_>, b: &Group<'_>) -> bool {
    let key = |group: &Group<'_>| group.tags.first().map(|tag| tag.stts());
    (a.lemma, a.structure, a.source, key(a)) == (b.lemma, b.structure, b.source, key(b))
}

/// `whole` is `first` with the tags of all the word's groups.
fn word<'a>(lexicon: &Lexicon, form: &str, first: Group<'a>, whole: Group<'_>) -> Word<'a> {
    let mut readings: Vec<Reading> = Vec::new();
    for &tag in whole.tags {
        let reading = Reading::new(whole.lemma, tag, Some(whole.source));
        if !readings.iter().any(|known| known.looks_like(&reading)) {
            readings.push(reading);
        }
    }
    let parts: Vec<&str> = first.structure.split(" / ").collect();
    Word {
        lemma: first.lemma,
        source: first.source.as_str(),
        structure: first.structure,
        parts: if parts.len() > 1 { parts } else { Vec::new() },
        readings,
        paradigms: paradigms(lexicon, form, whole),
    }
}

/// Of the lemma's paradigms, those that have the form: *Bänke* is not in that of *Banken*.
fn paradigms(lexicon: &Lexicon, form: &str, group: Group<'_>) -> Vec<Tables> {
    let lower = form.to_lowercase();
    let has_reading = |v: &Variant| v.lemma == group.lemma && group.tags.contains(&v.tag);
    let is_form = |v: &Variant| has_reading(v) && v.form.to_lowercase() == lower;
    let tables = |paradigms: &[Paradigm], is_searched: &dyn Fn(&Variant) -> bool| {
        let fitting = paradigms
            .iter()
            .filter(|paradigm| paradigm.variants().into_iter().any(is_searched));
        let tables: Vec<_> = fitting.map(|p| Tables::new(p, is_searched)).collect();
        (!tables.is_empty()).then_some(tables)
    };
    let of_lemma = lexicon.generate(group.lemma).0;
    let proposed = || {
        let is_unlisted = !matches!(group.source, Source::Lexicon | Source::Spelling);
        let entries = is_unlisted.then(|| lexicon.propose(form))?;
        tables(&lexicon.paradigms(entries), &is_form)
    };
    // *Haeusern* is in no table, but its reading is.
    let found = tables(&of_lemma, &is_form).or_else(proposed);
    found
        .or_else(|| tables(&of_lemma, &has_reading))
        .unwrap_or_default()
}

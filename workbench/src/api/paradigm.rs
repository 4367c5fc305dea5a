//! A paradigm as the API sends it.

use std::collections::BTreeMap;

use serde::Serialize;
use vollform_runtime::inflection::{self, Paradigm, Title, Variant};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::{Degree, Stts};

use crate::reading::features;

#[derive(Serialize)]
struct HeadingJson {
    de: String,
    en: String,
}

impl From<&Title> for HeadingJson {
    fn from(title: &Title) -> Self {
        Self {
            de: title.german.clone(),
            en: title.english.clone(),
        }
    }
}

#[derive(Serialize)]
pub struct Tables {
    title: HeadingJson,
    tables: Vec<TableJson>,
    /// A verb's perfect with each auxiliary that it takes: *ist gefahren*, *hat gefahren*.
    perfect: Vec<String>,
}

#[derive(Serialize)]
struct TableJson {
    title: HeadingJson,
    /// Whether few readers want it, like a verb's declined participles or an adjective's other degrees.
    minor: bool,
    rows: Vec<HeadingJson>,
    columns: Vec<HeadingJson>,
    cells: Vec<Vec<Vec<FormJson>>>,
}

#[derive(Serialize)]
struct FormJson {
    form: String,
    stts: &'static str,
    features: BTreeMap<&'static str, &'static str>,
    rare: bool,
    searched: bool,
}

type Test<'a> = &'a dyn Fn(&Variant) -> bool;

impl Tables {
    pub fn new(lexicon: &Lexicon, paradigm: &Paradigm, is_searched: Test<'_>) -> Self {
        let has_types = paradigm.entries.iter().all(|entry| entry.has_type());
        let all = paradigm.variants();
        let is_verb = all.iter().any(|variant| variant.tag.mood().is_some());
        let searched = all.iter().find(|variant| is_searched(variant));
        let degree = searched.and_then(|variant| variant.tag.degree());
        let is_minor = |variant: &Variant| match variant.tag.stts() {
            _ if !has_types => true,
            Stts::Adja => is_verb || variant.tag.degree() != degree.or(Some(Degree::Pos)),
            class => is_verb && class == Stts::Adjd,
        };
        let table = |table: &inflection::ParadigmTable| {
            let mut variants = table.cells.iter().flatten().flatten();
            let row = |row: &Vec<_>| row.iter().map(|c| cell(c, is_searched)).collect();
            TableJson {
                title: (&table.title).into(),
                minor: variants.all(|v| is_minor(v) && !is_searched(v)),
                rows: table.rows.iter().map(HeadingJson::from).collect(),
                columns: table.columns.iter().map(HeadingJson::from).collect(),
                cells: table.cells.iter().map(row).collect(),
            }
        };
        Self {
            title: (&paradigm.title).into(),
            tables: paradigm.tables.iter().map(table).collect(),
            perfect: lexicon.perfect(paradigm),
        }
    }
}

fn cell(variants: &inflection::Cell, is_searched: Test<'_>) -> Vec<FormJson> {
    let mut forms: Vec<FormJson> = Vec::new();
    for variant in variants {
        let form = variant.separated.as_ref().unwrap_or(&variant.form);
        match forms.iter_mut().find(|known| known.form == *form) {
            Some(known) => known.searched |= is_searched(variant),
            None => forms.push(FormJson {
                form: form.clone(),
                stts: variant.tag.stts().as_str(),
                features: features(variant.tag),
                rare: variant.rare,
                searched: is_searched(variant),
            }),
        }
    }
    forms
}

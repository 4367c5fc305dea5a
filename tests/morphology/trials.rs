//! Builds the lexicon without some words, and sees what the fallback makes of them.
//!
//! `cargo test --test morphology trials -- --nocapture` prints the figures.

use std::collections::{BTreeSet, HashMap, HashSet};

use vollform_build_lexicon::{Checked, compile_entries};
use vollform_runtime::analysis::{Options, Readings, Source};
use vollform_runtime::inflection::{Entry, Generator, Role};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::{Stts, Tag};

use crate::{CHECKED, LEXICON, SOURCE, lot};

/// The first `count` lemmas of a fixed shuffle whose entry passes `test`.
fn draw(count: usize, test: impl Fn(&Entry) -> bool) -> Vec<&'static Entry> {
    let is_word =
        |e: &&Entry| e.has_type() && e.role() == Role::Word && !e.lemma().contains(['-', '.']);
    let mut entries: Vec<&Entry> = CHECKED.entries.iter().filter(is_word).collect();
    entries.sort_by_cached_key(|entry| (lot(&entry.lemma()), entry.lemma()));
    entries.dedup_by_key(|entry| entry.lemma());
    let drawn: Vec<_> = entries
        .into_iter()
        .filter(|entry| test(entry))
        .take(count)
        .collect();
    assert_eq!(drawn.len(), count);
    drawn
}

fn without(withheld: &[&Entry]) -> Lexicon {
    let lemmas: HashSet<String> = withheld.iter().map(|entry| entry.lemma()).collect();
    let mut checked: Checked = SOURCE.check().unwrap();
    checked
        .entries
        .retain(|entry| !lemmas.contains(&entry.lemma()));
    Lexicon::from_bytes(compile_entries(&SOURCE, &checked).unwrap()).unwrap()
}

/// The distinct usual forms that have the entry's own lemma.
fn forms(entry: &Entry) -> BTreeSet<String> {
    let (lemma, mut forms) = (entry.lemma(), BTreeSet::new());
    Generator::new(&CHECKED.grammar).forms(entry, |form| {
        if !form.rare && form.lemma == lemma && !form.text.contains(' ') {
            forms.insert(form.text.to_owned());
        }
    });
    forms
}

fn percent(name: &str, right: usize, all: usize) -> f64 {
    let share = 100.0 * right as f64 / all as f64;
    println!("{name}: {right} of {all}, {share:.2} %");
    share
}

/// A compound here is, whatever the splitter says, a listed noun made of two listed nouns of four
/// letters or more, with a linking element or none, and with the gender of the second.
#[test]
fn withheld_compounds_keep_head_gender_and_lemma() {
    let mut nouns: HashMap<String, Vec<Tag>> = HashMap::new();
    for entry in CHECKED
        .entries
        .iter()
        .filter(|e| e.word_class().stts() == Stts::Nn && e.role() == Role::Word)
    {
        nouns
            .entry(entry.lemma().to_lowercase())
            .or_default()
            .push(entry.word_class());
    }
    let heads = |entry: &Entry| -> Vec<String> {
        let word = entry.lemma().to_lowercase();
        let cuts = (4..word.len().saturating_sub(3)).filter_map(|at| word.split_at_checked(at));
        let is_first = |first: &str| {
            let stems = ["", "s", "es", "n", "en"]
                .into_iter()
                .filter_map(|link| first.strip_suffix(link));
            stems
                .filter(|stem| stem.len() >= 4)
                .any(|stem| nouns.contains_key(stem))
        };
        let is_head = |head: &str| {
            nouns
                .get(head)
                .is_some_and(|tags| tags.contains(&entry.word_class()))
        };
        cuts.filter(|cut| is_head(cut.1) && is_first(cut.0))
            .map(|cut| cut.1.to_owned())
            .collect()
    };
    let withheld = draw(2000, |entry| !heads(entry).is_empty());
    let trial = without(&withheld);
    let (mut right, mut right_forms, mut all_forms) = (0, 0, 0);
    for entry in &withheld {
        let lemma = entry.lemma();
        let genders: Vec<_> = LEXICON
            .entries(&lemma)
            .iter()
            .map(|e| e.word_class().gender())
            .collect();
        let last_parts: Vec<_> = heads(entry)
            .iter()
            .flat_map(|head| {
                let (initial, rest) = head.split_at(head.ceil_char_boundary(1));
                [
                    Some(head.clone()),
                    trial.split(&(initial.to_uppercase() + rest)).pop(),
                ]
            })
            .flatten()
            .map(|part| part.to_lowercase())
            .collect();
        let is_right = |form: &str| {
            trial.analyze(form).groups().next().is_some_and(|first| {
                let head = first.structure.rsplit(" / ").next().unwrap().to_lowercase();
                first.lemma == lemma
                    && genders.contains(&first.tags[0].gender())
                    && last_parts.contains(&head)
            })
        };
        right += usize::from(is_right(&lemma));
        all_forms += forms(entry).len();
        right_forms += forms(entry).iter().filter(|form| is_right(form)).count();
    }
    assert!(percent("compounds", right, withheld.len()) >= 97.0);
    assert!(percent("forms of compounds", right_forms, all_forms) >= 95.0);
}

#[test]
fn the_guesser_knows_the_class_of_withheld_simple_words() {
    let class = |tag: Tag| match tag.stts() {
        Stts::Adja | Stts::Adjd => "adjectives",
        Stts::Nn => "nouns",
        other if other.as_str().starts_with("VV") => "verbs",
        _ => "other",
    };
    let is_simple = |entry: &Entry| {
        entry.notation() == entry.lemma() && LEXICON.split(&entry.lemma()).len() == 1
    };
    let names = ["nouns", "verbs", "adjectives"];
    let withheld = names.map(|name| {
        draw(700, |entry| {
            class(entry.word_class()) == name && is_simple(entry)
        })
    });
    let (trial, mut readings) = (without(&withheld.concat()), Readings::default());
    let mut bold = Readings::default();
    let (mut mean, mut pooled) = (0.0, (0, 0));
    for (name, entries) in names.into_iter().zip(withheld) {
        let (mut right, mut lemmas, mut proposed, mut all) = (0, 0, 0, 0);
        for (entry, form) in entries
            .iter()
            .flat_map(|&entry| forms(entry).into_iter().map(move |form| (entry, form)))
        {
            trial.analyze_into(&form, Options::TAGGER, &mut readings);
            // A form that another unit explains never reaches the guesser.
            if let Some(first) = readings
                .groups()
                .next()
                .filter(|first| first.source == Source::Guess)
            {
                all += 1;
                right += usize::from(class(first.tags[0]) == name);
                lemmas += usize::from(first.lemma == entry.lemma());
                trial.analyze_into(&form, Options::PROPOSING, &mut bold);
                let first = bold.groups().next();
                proposed += usize::from(first.is_some_and(|first| first.lemma == entry.lemma()));
            }
        }
        mean += percent(name, right, all) / 3.0;
        percent("  lemmas", lemmas, all);
        assert!(percent("  proposed lemmas", proposed, all) >= 85.0);
        pooled = (pooled.0 + right, pooled.1 + all);
    }
    println!("mean of the three classes: {mean:.2} %");
    assert!(mean >= 90.0 && percent("all forms together", pooled.0, pooled.1) >= 90.0);
}

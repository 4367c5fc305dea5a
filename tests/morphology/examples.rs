//! Runs the cases in `tests/data/morphology`. Each file explains its format.

use std::collections::BTreeSet;

use vollform_runtime::analysis::{Options, Readings};
use vollform_runtime::tag::Tag;

use crate::LEXICON;

fn cases(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with("# "));
    lines.map(|line| line.split('\t').collect())
}

/// The tag and the values of its features, such as `NN`, `Dat` and `Plur`.
fn values(tag: Tag) -> Vec<&'static str> {
    let features = tag.features().pairs().map(|pair| pair.1);
    [tag.stts().as_str()].into_iter().chain(features).collect()
}

fn has(tag: Tag, wanted: &str) -> bool {
    wanted.split('.').all(|value| values(tag).contains(&value)) || tag.stts().as_str() == wanted
}

fn assert_none(faults: &[String]) {
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults.join("\n")
    );
}

#[test]
fn the_words_of_the_papers_table_2_have_exactly_its_readings() {
    let rows: Vec<_> = cases(include_str!("../data/morphology/table2.tsv")).collect();
    for rows in rows.chunk_by(|a, b| a[0] == b[0]) {
        let wanted: BTreeSet<String> = rows.iter().map(|row| row[1..].join("\t")).collect();
        let mut found = BTreeSet::new();
        for group in LEXICON.analyze(rows[0][0]).groups() {
            let row = |&tag| {
                format!(
                    "{}\t{}\t{}",
                    values(tag).join("."),
                    group.lemma,
                    group.structure
                )
            };
            found.extend(group.tags.iter().map(row));
        }
        assert_eq!(found, wanted);
    }
}

#[test]
fn words_get_their_readings() {
    let (mut faults, mut readings) = (Vec::new(), Readings::default());
    for case in cases(include_str!("../data/morphology/readings.tsv")) {
        let form = case[0]
            .replace("<shy>", "\u{ad}")
            .replace("<diaeresis>", "\u{308}");
        LEXICON.analyze_into(&form, Options::TAGGER, &mut readings);
        let (lemma, is_wanted) = case[1]
            .strip_prefix("not ")
            .map_or((case[1], true), |lemma| (lemma, false));
        let mut groups = readings.groups().filter(|group| group.lemma == lemma);
        let found = groups.any(|group| {
            group.tags.iter().any(|&tag| has(tag, case[2]))
                && case
                    .get(3)
                    .is_none_or(|&source| group.source.as_str() == source)
        });
        if found != is_wanted {
            let groups: Vec<_> = readings
                .groups()
                .map(|g| (g.lemma, g.tags[0], g.source))
                .collect();
            faults.push(format!("{case:?}: found {groups:?}"));
        }
    }
    assert_none(&faults);
}

#[test]
fn words_split_into_their_parts() {
    let mut faults = Vec::new();
    for case in cases(include_str!("../data/morphology/splits.tsv")) {
        let found: Vec<String> = LEXICON
            .splits(case[0])
            .iter()
            .map(|parts| parts.join("+"))
            .collect();
        assert_eq!(found[0], LEXICON.split(case[0]).join("+"));
        if found[0] != case[1]
            || !case[2..]
                .iter()
                .all(|other| found.iter().any(|f| f == other))
        {
            faults.push(format!("{case:?}: found {found:?}"));
        }
    }
    assert_none(&faults);
    assert_eq!(LEXICON.splits("Mannschaft"), [["Mannschaft"]]);
}

#[test]
fn lemmas_generate_their_forms() {
    let mut faults = Vec::new();
    for case in cases(include_str!("../data/morphology/paradigms.tsv")) {
        let paradigms = LEXICON.generate(case[0]).0;
        for cell in &case[1..] {
            let (tags, wanted) = cell.split_once('=').unwrap();
            let variants = paradigms.iter().flat_map(|paradigm| paradigm.variants());
            let variants = variants.filter(|variant| has(variant.tag, tags) && !variant.rare);
            let found: BTreeSet<&str> = variants.map(|variant| variant.form.as_str()).collect();
            if found != wanted.split_terminator(',').collect() {
                faults.push(format!("{} {cell}: found {found:?}", case[0]));
            }
        }
    }
    assert_none(&faults);
}

#[test]
fn a_verb_has_the_perfect_with_its_auxiliaries() {
    let perfect = |lemma| LEXICON.perfect(&LEXICON.generate(lemma).0[0]).join(", ");
    assert_eq!(perfect("spielen"), "hat gespielt");
    assert_eq!(perfect("einschlafen"), "ist eingeschlafen");
    assert_eq!(perfect("anziehen"), "hat angezogen");
    assert_eq!(perfect("fahren"), "ist gefahren, hat gefahren");
    assert_eq!(perfect("hinauskriechen"), "ist hinausgekrochen");
    assert_eq!(perfect("Haus"), "");
}

#[test]
fn a_joined_particle_takes_ge_and_zu_but_never_stands_apart() {
    let paradigms = LEXICON.generate("notlanden").0;
    let variants = paradigms[0].variants();
    for form in ["notgelandet", "notzulanden", "notlandete"] {
        assert!(variants.iter().any(|v| v.form == form), "{form}");
    }
    assert!(
        variants
            .iter()
            .all(|v| v.separated.is_none() && !v.form.contains(' '))
    );
}

#[test]
fn a_noun_may_have_a_foreign_plural_beside_a_german_one() {
    let paradigms = LEXICON.generate("Atlas").0;
    let variants: Vec<_> = paradigms.iter().flat_map(|p| p.variants()).collect();
    for form in ["Atlanten", "Atlasse"] {
        assert!(variants.iter().any(|v| v.form == form), "{form}");
    }
}

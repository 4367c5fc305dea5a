//! Runs the files in `tests/cases`. A case is a text, a tab, and expectations separated by spaces:
//!
//! | Expectation | Holds if |
//! |---|---|
//! | `form=lemma/STTS` | the next token with this form has that lemma and tag; `*` allows any, `a\|b` both |
//! | `form:Feat=Value` | the next token with this form has that feature |
//! | `tokens=N`, `sentences=N` | the text has that many |
//! | `word>A+B`, `word>-` | `vollform split` gives those parts, or leaves the word whole |

use std::collections::HashMap;
use std::fs;
use std::io::Write;

use crate::common::{pairs, project, run, unescape};

fn allows(wanted: &str, found: &str) -> bool {
    wanted == "*" || wanted.split('|').any(|one| one == found)
}

fn split_fault(word: &str, wanted: &str) -> Option<String> {
    let output = run(&format!("split {word}"), "").out;
    let parts = output
        .trim_end()
        .split('\t')
        .skip(1)
        .collect::<Vec<_>>()
        .join("+");
    let wanted = if wanted == "-" { word } else { wanted };
    (!allows(&wanted.to_lowercase(), &parts.to_lowercase())).then_some(parts)
}

/// What was found in place of `wanted`, which moves on through `rows`.
fn token_fault<'a>(
    wanted: &str,
    rows: &mut impl Iterator<Item = &'a Vec<&'a str>>,
) -> Option<String> {
    let is_feature = |(_, feature): &(&str, &str)| {
        let is_plain = feature
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '=');
        is_plain && feature.starts_with(char::is_uppercase) && feature.contains('=')
    };
    let feature = wanted.rsplit_once(':').filter(is_feature);
    let (form, value) = feature.or(wanted.rsplit_once('=')).expect("an expectation");
    let Some(row) = rows.find(|row| row[0] == form) else {
        return Some("no such token".into());
    };
    if feature.is_some() {
        return (!row[3].split('|').any(|found| found == value)).then(|| row[3].into());
    }
    let (lemma, tag) = value.rsplit_once('/').expect("lemma/TAG");
    (!allows(lemma, row[2]) || !allows(tag, row[1])).then(|| format!("{}/{}", row[2], row[1]))
}

fn faults(text: &str, expectations: &str) -> Vec<String> {
    let output = run("tag --format tsv --tagset stts", text).clean();
    let lines = output.lines().filter(|line| !line.is_empty());
    let rows: Vec<Vec<&str>> = lines.map(|line| line.split('\t').collect()).collect();
    let mut rest = rows.iter();
    let is_word =
        |word: &str| !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || c == '-');
    let count =
        |found: usize, wanted: &str| (found.to_string() != wanted).then(|| found.to_string());
    let check = |wanted: &str| {
        let found = match (wanted.split_once('='), wanted.split_once('>')) {
            (Some(("tokens", n)), _) => count(rows.len(), n),
            (Some(("sentences", n)), _) => count(output.matches("\n\n").count(), n),
            (_, Some((word, parts))) if is_word(word) => split_fault(word, parts),
            _ => token_fault(wanted, &mut rest),
        };
        found.map(|found| format!("{wanted}, found {found}"))
    };
    expectations.split(' ').filter_map(check).collect()
}

#[test]
fn every_case_passes_or_is_a_known_failure() {
    let known = fs::read_to_string(project("tests/cases/known-failures.txt")).unwrap();
    let mut known: HashMap<_, _> = pairs(&known).collect();
    let (mut cases, mut report) = (0, Vec::new());
    for entry in fs::read_dir(project("tests/cases")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|extension| extension != "tsv") {
            continue;
        }
        for (text, expectations) in pairs(&fs::read_to_string(path).unwrap()) {
            cases += 1;
            let faults = faults(&unescape(text), &unescape(expectations)).join("; ");
            match (known.remove(text), faults.is_empty()) {
                (None, true) => {}
                (None, false) => report.push(format!("{text}\n    {faults}")),
                (Some(_), true) => report.push(format!(
                    "{text}\n    passes; remove it from known-failures.txt"
                )),
                // The test harness hides what `eprintln!` prints.
                (Some(why), false) => {
                    writeln!(std::io::stderr(), "known failure: {text} {faults} ({why})").unwrap()
                }
            }
        }
    }
    report.extend(
        known
            .keys()
            .map(|text| format!("{text}\n    is in known-failures.txt, but is no case")),
    );
    assert!(
        cases > 0 && report.is_empty(),
        "{cases} cases\n{}",
        report.join("\n")
    );
}

#[test]
fn each_kind_of_expectation_can_fail() {
    let wrong = "tokens=9 sentences=2 Das=der/NN Haus:Number=Plur fehlt=*/*";
    assert_eq!(faults("Das Haus steht.", wrong).len(), 5);
}

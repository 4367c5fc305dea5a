//! The transducer, the root-based analyser and the generator agree.

use std::sync::Mutex;

use proptest::prelude::*;
use rayon::prelude::*;
use vollform_runtime::analysis::{Options, Readings};
use vollform_runtime::lexicon::Lexicon;

use crate::{LEXICON, lot};

fn described(lexicon: &Lexicon, form: &str, via_roots: bool) -> Vec<String> {
    let mut readings = Readings::default();
    lexicon.analyze_into(
        form,
        Options {
            via_roots,
            ..Options::FULL
        },
        &mut readings,
    );
    readings
        .groups()
        .map(|group| format!("{group:?}"))
        .collect()
}

/// Checks one form in `step`, and gives their number.
pub fn check(lexicon: &Lexicon, step: u64) -> usize {
    let faults = Mutex::new(Vec::new());
    let forms = lexicon
        .forms()
        .filter(|(form, _)| lot(form).is_multiple_of(step));
    let mut by_lemma: Vec<_> = forms
        .par_bridge()
        .map(|(form, readings)| {
            if readings.is_empty()
                || described(lexicon, &form, true) != described(lexicon, &form, false)
            {
                faults
                    .lock()
                    .unwrap()
                    .push(format!("{form}: the analysers differ"));
            }
            let groups = readings
                .groups()
                .map(|g| (g.lemma.to_owned(), form.clone(), g.tags.to_vec()));
            groups.collect::<Vec<_>>()
        })
        .collect();
    let count = by_lemma.len();
    let mut by_lemma: Vec<_> = by_lemma.drain(..).flatten().collect();
    by_lemma.par_sort_unstable();
    by_lemma
        .par_chunk_by(|a, b| a.0 == b.0)
        .for_each(|readings| {
            let paradigms = lexicon.generate(&readings[0].0).0;
            let variants: Vec<_> = paradigms
                .iter()
                .flat_map(|paradigm| paradigm.variants())
                .collect();
            for (lemma, form, tags) in readings {
                if !tags
                    .iter()
                    .all(|&tag| variants.iter().any(|v| v.tag == tag && v.form == *form))
                {
                    faults
                        .lock()
                        .unwrap()
                        .push(format!("{form}: not generated from {lemma}"));
                }
            }
        });
    let faults = faults.into_inner().unwrap();
    assert!(
        faults.is_empty(),
        "{} faults: {:#?}",
        faults.len(),
        &faults[..faults.len().min(60)]
    );
    count
}

#[test]
fn a_sample_of_forms_agrees() {
    assert!(check(&LEXICON, 200) > 4000);
}

#[test]
#[ignore = "takes a minute or two; CI runs it"]
fn all_forms_agree() {
    println!("{} forms agree", check(&LEXICON, 1));
}

#[test]
fn a_word_of_a_hundred_parts_keeps_its_head() {
    let word = format!("Haus{}tür", "boot".repeat(98));
    let readings = LEXICON.analyze(&format!("{word}schlüsseln"));
    assert_eq!(
        readings.groups().next().unwrap().lemma,
        format!("{word}schlüssel")
    );
    assert_eq!(
        LEXICON.split(&format!("Haus{}", "boot".repeat(50))).len(),
        51
    );
    assert!(LEXICON.analyze(&"a".repeat(200_000)).is_empty());
}

const PIECES: &str = "(Haus|häuser|ein|ge|zu|un|in|In|innen|ung|chen|er|ss|ß|ẞ|ae|ff|schiff|zwei|und|nahm|s|İ|Ⱥ|ŉ|ſ|ﬁ|Ä|\u{308}|\u{ad}|[-'’*:/()._ ]|[0-9]|[A-Z]|\\PC){0,7}";

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 6000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1996),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_string_gets_sound_readings(form in PIECES) {
        for group in LEXICON.analyze(&form).groups() {
            prop_assert!(!group.lemma.is_empty() && !group.tags.is_empty() && !group.structure.is_empty());
        }
        prop_assert_eq!(described(&LEXICON, &form, true), described(&LEXICON, &form, false));
        prop_assert!(!LEXICON.splits(&form).is_empty());
        if lot(&form).is_multiple_of(10) {
            prop_assert!(LEXICON.generate(&form).0.iter().all(|paradigm| !paradigm.tables.is_empty()));
        }
    }
}

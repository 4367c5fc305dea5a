//! Fails if a change to the lexicon, the analyser or the model costs accuracy.

use std::collections::HashSet;

use vollform_runtime::analysis::Source;
use vollform_runtime::tagger::{Algorithm, Request};
use vollform_train::eval::{Measure, score};
use vollform_train::labelled::LabelledSentence;

use crate::{forms, held_out, tagger};

fn assert_floors(algorithm: Algorithm, sentences: &[LabelledSentence], floors: [f64; 3]) {
    let scores = score(&tagger().with_algorithm(algorithm), sentences);
    let found = [Measure::Stts, Measure::Full, Measure::Lemma].map(|m| scores.percent(m).unwrap());
    assert!(
        found
            .iter()
            .zip(floors)
            .all(|(&found, floor)| found >= floor),
        "{algorithm}: {found:.2?} is below {floors:?}"
    );
}

#[test]
fn each_algorithm_keeps_its_accuracy() {
    assert_floors(Algorithm::Trigram, &held_out(), [98.7, 96.9, 98.8]);
    assert_floors(Algorithm::Church, &held_out(), [97.7, 92.8, 98.6]);
    assert_floors(Algorithm::VariableContext, &held_out(), [97.5, 92.0, 98.5]);
}

#[test]
fn the_held_out_sentences_have_many_unlisted_words() {
    let (tagger, sentences) = (tagger(), held_out());
    let is_unlisted = |form: &&str| {
        let readings = tagger.lexicon().analyze(form);
        let mut sources = readings.groups().map(|group| group.source);
        !sources
            .any(|source| matches!(source, Source::Lexicon | Source::Spelling | Source::Pattern))
    };
    let unlisted: HashSet<&str> = sentences
        .iter()
        .flat_map(forms)
        .filter(is_unlisted)
        .collect();
    assert!(unlisted.len() >= 200, "only {}", unlisted.len());
}

#[test]
fn lower_case_text_keeps_its_accuracy() {
    let mut sentences = held_out();
    for token in sentences
        .iter_mut()
        .flat_map(|sentence| &mut sentence.tokens)
    {
        token.form = token.form.to_lowercase();
    }
    assert_floors(Algorithm::Trigram, &sentences, [98.2, 96.1, 98.4]);
}

#[test]
fn most_tokens_are_sure_and_those_are_right() {
    let mut worker = tagger().worker();
    let (mut all, mut sure, mut right) = (0.0, 0.0, 0.0);
    for sentence in held_out() {
        let tagged = worker.tag_with(
            forms(&sentence),
            Request {
                confidence: true,
                ..Request::default()
            },
        );
        for (at, token) in sentence.tokens.iter().enumerate() {
            all += 1.0;
            if tagged.class_probability(at) > 0.99 {
                sure += 1.0;
                right += f64::from(token.label.allows_class(tagged.get(at).tag.stts()));
            }
        }
    }
    assert!(
        sure / all > 0.8 && right / sure > 0.995,
        "{right} right of {sure} sure of {all}"
    );
}

#[test]
fn the_held_out_sentences_are_not_trained_on() {
    let text = |sentence: &LabelledSentence| forms(sentence).collect::<Vec<_>>().join(" ");
    let held_out: HashSet<String> = held_out().iter().map(text).collect();
    let files = std::fs::read_dir("training")
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let tables = files.filter(|path| path.extension() == Some("tsv".as_ref()));
    let trained: HashSet<String> = tables
        .flat_map(|path| crate::read_corpus(&path))
        .map(|s| text(&s))
        .collect();
    assert!(trained.len() > 1000);
    assert_eq!(trained.intersection(&held_out).next(), None);
}

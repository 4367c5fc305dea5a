use vollform_runtime::tag::{Case, Label, Stts, Tag};
use vollform_runtime::tagger::{Algorithm, InstructionSet, Model, Request, Tagger, Worker};

use crate::model_file::version_1;
use crate::{forms, held_out, lexicon, precompiled, tagger, types};

const CONFIDENCE: Request<'_> = Request {
    pins: &[],
    confidence: true,
};

fn all_readings(worker: &mut Worker) -> String {
    let mut out = String::new();
    for sentence in held_out() {
        let tagged = worker.tag_with(forms(&sentence), CONFIDENCE);
        out.extend((0..tagged.len()).map(|at| format!("{:?}\n", tagged.alternatives(at))));
    }
    out
}

#[test]
fn every_instruction_set_gives_the_same_readings_and_probabilities() {
    let mut results = InstructionSet::available()
        .map(|set| all_readings(&mut tagger().with_instructions(set).worker()));
    let plain = results.next().unwrap();
    assert!(plain.lines().count() > 1000);
    assert!(results.all(|result| result == plain));
}

#[test]
fn the_result_does_not_depend_on_what_is_cached() {
    for algorithm in [Algorithm::Trigram, Algorithm::Church] {
        fill_the_cache_and_compare(precompiled(lexicon()).with_algorithm(algorithm).worker());
    }
}

fn fill_the_cache_and_compare(mut worker: Worker) {
    let cold = all_readings(&mut worker);
    for start in (0..900_000).step_by(50) {
        let numbers: Vec<String> = (start..start + 50).map(|n| n.to_string()).collect();
        worker.tag(numbers.iter().map(String::as_str));
    }
    let misses = worker.cache_misses();
    assert!(all_readings(&mut worker) == cold);
    assert!(worker.cache_misses() > misses, "the cache was never full");
}

#[test]
fn precompiled_types_spare_most_misses_and_change_no_result() {
    for algorithm in [Algorithm::Trigram, Algorithm::Church] {
        let [mut plain, mut ahead] = [tagger(), precompiled(lexicon())]
            .map(|tagger| tagger.with_algorithm(algorithm).worker());
        assert!(all_readings(&mut ahead) == all_readings(&mut plain));
        assert!(2 * ahead.cache_misses() < plain.cache_misses());
    }
}

#[test]
fn precompiled_types_give_way_to_a_user_lexicon_and_to_another_model() {
    let sentence = ["Die", "Häuser", "stehen", "."];
    let lemma = |tagger: Tagger| tagger.worker().tag(sentence).get(1).lemma.to_owned();
    assert_eq!(lemma(precompiled(lexicon())), "Haus");
    let entries = "!Haus\nHäuser name\n";
    let edited = lexicon().with_user_entries("test", entries).unwrap();
    assert_ne!(lemma(precompiled(edited)), "Haus");

    let old = || Tagger::new(lexicon(), Model::from_bytes(version_1()).unwrap());
    let ahead = old().with_precompiled(&types());
    assert!(all_readings(&mut ahead.worker()) == all_readings(&mut old().worker()));
}

#[test]
fn workers_share_what_they_have_prepared() {
    let tagger = tagger().with_algorithm(Algorithm::Trigram);
    let mut workers: Vec<_> = (0..4).map(|_| tagger.worker()).collect();
    let alone = all_readings(&mut crate::tagger().with_algorithm(Algorithm::Trigram).worker());
    std::thread::scope(|scope| {
        for worker in &mut workers {
            scope.spawn(|| assert!(all_readings(worker) == alone));
        }
    });
    let mut late = tagger.worker();
    assert!(all_readings(&mut late) == alone);
    assert_eq!(late.cache_misses(), 0);
}

#[test]
fn one_sentence_can_hold_more_than_a_full_cache() {
    let long = (0..40).map(|n| format!("{n}{}", "x".repeat(1 << 20)));
    let forms: Vec<String> = long.chain(["Häusern".into()]).collect();
    let mut worker = tagger().worker();
    let tagged = worker.tag(forms.iter().map(String::as_str));
    assert!(tagged.get(0).lemma == forms[0] && tagged.get(39).lemma == forms[39]);
    assert_eq!(worker.tag(["den", "Kindern"]).get(1).lemma, "Kind");
}

#[test]
fn confidence_changes_no_choice_and_sums_to_one() {
    for &algorithm in Algorithm::ALL {
        let tagger = tagger().with_algorithm(algorithm);
        let (mut plain, mut weighing) = (tagger.worker(), tagger.worker());
        for sentence in held_out() {
            let tagged = weighing.tag_with(forms(&sentence), CONFIDENCE);
            assert!(tagged.iter().eq(plain.tag(forms(&sentence)).iter()));
            for at in 0..tagged.len() {
                let alternatives = tagged.alternatives(at);
                assert_eq!(
                    (alternatives[0].tag, alternatives[0].lemma),
                    (tagged.get(at).tag, tagged.get(at).lemma)
                );
                let sum: f32 = alternatives.iter().map(|other| other.probability).sum();
                assert!((sum - 1.0).abs() < 0.001, "{algorithm}: {alternatives:?}");
            }
        }
    }
}

#[test]
fn a_pin_holds_even_if_no_reading_fits_it_and_is_then_forgotten() {
    let accusative = Label::of_tag(Tag::new(Stts::Nn).with_case(Case::Acc));
    let pins = [None, Some(accusative), Some(Label::of_classes([Stts::Itj]))];
    for &algorithm in Algorithm::ALL {
        let mut worker = tagger().with_algorithm(algorithm).worker();
        let tagged = worker.tag_with(
            ["Das", "Kind", "schläft", "."],
            Request {
                pins: &pins,
                confidence: false,
            },
        );
        assert_eq!(tagged.get(1).tag.case(), Some(Case::Acc));
        assert_eq!(tagged.get(2).tag.stts(), Stts::Itj);
        assert_eq!(
            worker.tag(["Das", "Kind", "schläft", "."]).get(2).lemma,
            "schlafen"
        );
    }
}

#[test]
fn an_empty_sentence_or_token_is_no_fault() {
    for &algorithm in Algorithm::ALL {
        let mut worker = tagger().with_algorithm(algorithm).worker();
        assert!(worker.tag_with([], CONFIDENCE).is_empty());
        assert_eq!(worker.tag_with([""], CONFIDENCE).get(0).lemma, "");
    }
}

#[test]
fn a_particle_joins_the_verb_of_its_own_clause() {
    let mut worker = tagger().worker();
    for (text, wanted) in [
        ("Der Film fängt um acht Uhr an .", "anfangen"),
        (
            "Sie holt den Mann , der im Regen steht , am Bahnhof ab .",
            "abholen",
        ),
        (
            "Er steht früh auf und macht das Licht an .",
            "aufstehen anmachen",
        ),
        ("Wir haben heute noch viel vor .", "vorhaben"),
        ("Ruf mich , wenn du magst , morgen an !", "anrufen"),
    ] {
        let tagged = worker.tag(text.split(' '));
        let joined: Vec<_> = (0..tagged.len())
            .filter_map(|at| tagged.joined_lemma(at))
            .collect();
        assert_eq!(joined.join(" "), wanted, "{text}");
    }
}

#[test]
fn a_token_past_the_limit_is_a_non_word_with_itself_as_lemma() {
    let form = "haus".repeat(300);
    let mut worker = tagger().worker();
    let choice = worker.tag(["Das", &form, "steht"]).get(1);
    assert_eq!((choice.tag.stts(), choice.lemma), (Stts::Xy, &*form));
}

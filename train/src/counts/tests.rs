use vollform_runtime::tag::{Case, Stts, Tag};
use vollform_runtime::tagger::model::counts::{
    CountedCandidate, Counts, CountsError, Origin, with_governed_cases,
};
use vollform_runtime::tagger::step3_choice::{CountsDecoder, Method};

use super::build::adapt;
use super::*;
use crate::labelled;

const METHODS: [Method; 2] = [Method::Church, Method::VariableContext];

/// Every word can be any of these, so only the counts can tell.
fn candidates(_form: &str) -> Vec<CountedCandidate> {
    use Stts::*;
    let nouns = Case::ALL.iter().map(|&case| Tag::new(Nn).with_case(case));
    let tags = [Pper, Vvfin, Pposat, Appr, Stop]
        .map(Tag::new)
        .into_iter()
        .chain(nouns);
    let candidate = |tag| CountedCandidate {
        tag,
        origin: Origin::Listed,
        commonness: 0,
    };
    tags.flat_map(with_governed_cases).map(candidate).collect()
}

fn resolved(rows: &str, base: Option<Counts<'_>>) -> Resolved {
    let text = format!("{}\n\n", rows.replace(' ', "\n").replace('/', "\t")).repeat(5);
    resolve(
        &labelled::parse(&text, None, |_| {}).unwrap(),
        candidates,
        base,
    )
}

fn trained() -> Vec<u8> {
    let rows =
        "Ich/PPER meine/VVFIN meine/PPOSAT Frau/NN/_/Case=Acc mit/APPR Hut/NN/_/Case=Dat ./$.";
    let Resolved { words, sentences } = resolved(rows, None);
    count_resolved(&words, &sentences)
}

fn tags(counts: Counts<'_>, method: Method, text: &str) -> Vec<Tag> {
    let mut decoder = CountsDecoder::default();
    for (number, form) in (0..).zip(text.split(' ')) {
        decoder.push(&counts, (number, form), candidates(form).into_iter());
    }
    decoder.decode(&counts, method, true);
    let tag = |(i, _)| {
        assert!((decoder.probabilities(i).iter().sum::<f32>() - 1.0).abs() < 1e-3);
        decoder.tag(i)
    };
    text.split(' ').enumerate().map(tag).collect()
}

#[test]
fn context_tells_two_readings_apart_and_tags_an_unseen_word() {
    let bytes = trained();
    for method in METHODS {
        let tags = tags(
            Counts::new(&bytes).unwrap(),
            method,
            "Ich meine meine Katze mit Hut .",
        );
        assert_eq!(
            (tags[1].stts(), tags[2].stts()),
            (Stts::Vvfin, Stts::Pposat)
        );
        assert_eq!(tags[3], Tag::new(Stts::Nn).with_case(Case::Acc));
        assert_eq!(tags[4], Tag::new(Stts::Appr).with_case(Case::Dat));
    }
}

#[test]
fn trigram_probabilities_sum_to_one() {
    let bytes = trained();
    let counts = Counts::new(&bytes).unwrap();
    let [pronoun, verb, preposition] =
        [Stts::Pper, Stts::Vvfin, Stts::Appr].map(|c| counts.symbol(Tag::new(c)));
    for (a, b) in [(0, 0), (pronoun, verb), (verb, verb), (verb, preposition)] {
        let symbols = (0..counts.sections().unigrams.len() as u16).filter(|&c| c != preposition);
        let sum: f32 = symbols.map(|c| counts.trigram(a, b, c).exp()).sum();
        assert!((sum - 1.0).abs() < 0.06, "{a} {b}: {sum}");
    }
}

#[test]
fn adapting_learns_the_new_and_keeps_the_old() {
    let bytes = trained();
    let base = Counts::new(&bytes).unwrap();
    let adapted = adapt(&resolved("Hut/VVFIN ./$.", Some(base)), base);
    let counts = Counts::new(&adapted).unwrap();
    assert_eq!(tags(counts, Method::Church, "Hut .")[0].stts(), Stts::Vvfin);
    assert_eq!(
        tags(counts, Method::Church, "Ich meine meine Frau")[1].stts(),
        Stts::Vvfin
    );
}

#[test]
fn damaged_counts_never_panic() {
    let bytes = trained();
    assert_eq!(
        Counts::new(&bytes[..bytes.len() - 1]).unwrap_err(),
        CountsError::Damaged
    );
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..200 {
        let mut damaged = bytes.clone();
        (0..round * 5).for_each(|_| damaged[random.usize(..bytes.len())] = random.u8(..));
        if let Ok(counts) = Counts::new(&damaged) {
            for method in METHODS {
                assert_eq!(tags(counts, method, "Ich meine Hut").len(), 3);
            }
        }
    }
}

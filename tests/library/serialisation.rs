//! The feature `serde`.

use std::fmt::Debug;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{from_value, json, to_value};
use vollform::{Lexicon, Sentence, Tagger};

use crate::tagging::prose;

fn assert_round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    let text = serde_json::to_string(&value).unwrap();
    assert_eq!(serde_json::from_str::<T>(&text).unwrap(), value);
}

#[test]
fn sentences_come_back_unchanged() {
    for confidence in [false, true] {
        let mut tagger = Tagger::default().with_confidence(confidence);
        tagger.tag(&prose()).for_each(assert_round_trip);
        assert_round_trip(tagger.tag_tokens([""; 0]));
        assert_round_trip(tagger.tag_tokens(["", "New York", ""]));
    }
}

#[test]
fn readings_and_forms_come_back_unchanged() {
    let lexicon = Lexicon::default();
    for word in prose().split_whitespace() {
        assert_round_trip(lexicon.analyze(word));
    }
    for lemma in ["Bauernhaus", "einnehmen", "schnurgeln"] {
        assert_round_trip(lexicon.generate(lemma));
    }
}

#[test]
fn fields_have_the_names_of_the_methods() {
    let sentence = Tagger::default().tag(" Häusern").next().unwrap();
    let features = json!({"Case": "Dat", "Gender": "Neut", "Number": "Plur"});
    let tag = json!({"stts": "NN", "upos": "NOUN", "features": features, "subclass": null});
    let token = json!({
        "form": "Häusern", "lemma": "Haus", "joined_lemma": null, "is_joined_particle": false,
        "tag": tag, "source": "lexicon",
        "range": {"start": 1, "end": 9}, "char_range": {"start": 1, "end": 8},
        "tag_confidence": null, "confidence": null, "alternatives": [],
    });
    let wanted = json!({"text": "Häusern", "range": {"start": 1, "end": 9}, "tokens": [token]});
    assert_eq!(to_value(&sentence).unwrap(), wanted);
    let reading = json!({"lemma": "Haus", "tag": tag, "structure": "Haus", "source": "lexicon"});
    assert_eq!(
        to_value(&Lexicon::default().analyze("Häusern")[0]).unwrap(),
        reading
    );
}

#[test]
fn a_damaged_sentence_is_an_error() {
    let sentence = to_value(Tagger::default().tag(" Häusern").next()).unwrap();
    for (field, value, message) in [
        ("/text", json!("Haus"), "range"),
        ("/range/end", json!(0), "range"),
        ("/range/end", json!(99), "range"),
        ("/tokens/0/form", json!("Haus"), "range"),
        ("/tokens/0/range/start", json!(0), "range"),
        ("/tokens/0/range/end", json!(3), "range"),
        ("/tokens/0/source", json!("oracle"), "oracle"),
        ("/tokens/0/tag/stts", json!("NM"), "NM"),
        ("/tokens/0/tag/upos", json!("NM"), "NM"),
        ("/tokens/0/tag/subclass", json!("NM"), "NM"),
        ("/tokens/0/tag/features/Case", json!("Abl"), "Case=Abl"),
    ] {
        let mut damaged = sentence.clone();
        *damaged.pointer_mut(field).unwrap() = value;
        let error = from_value::<Sentence>(damaged).unwrap_err().to_string();
        assert!(error.contains(message), "{field}: {error}");
    }
}

//! The feature `serde`.

use serde_json::{json, to_value};
use vollform::{Lexicon, Tagger};

#[test]
fn fields_have_the_names_of_the_methods() {
    let sentence = Tagger::default().tag(" Häusern").next().unwrap();
    let features = json!({"Case": "Dat", "Gender": "Neut", "Number": "Plur"});
    let tag = json!({"stts": "NN", "upos": "NOUN", "features": features});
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
fn a_form_has_its_lemma_and_tag() {
    let cell = &Lexicon::default().generate("oder")[0];
    let tag = json!({"stts": "KON", "upos": "CCONJ", "features": {}});
    let wanted = json!({"form": "oder", "lemma": "oder", "tag": tag, "source": "lexicon"});
    assert_eq!(to_value(cell).unwrap(), wanted);
}

#[test]
fn joined_lemmas_and_confidence_are_written() {
    let mut tagger = Tagger::default().with_confidence(true);
    let tokens = &to_value(tagger.tag_tokens(["Er", "kam", "an", "."])).unwrap()["tokens"];
    assert_eq!(tokens[1]["joined_lemma"], "ankommen");
    assert_eq!(tokens[2]["is_joined_particle"], true);

    let sentence = tagger.tag_tokens(["Frauen"]);
    let token = sentence.get(0).unwrap();
    let (written, other) = (to_value(token).unwrap(), &token.alternatives()[0]);
    assert_eq!(written["tag_confidence"], token.tag_confidence().unwrap());
    assert_eq!(written["confidence"], token.confidence().unwrap());
    let wanted = json!({"lemma": "Frau", "tag": other.tag, "confidence": other.confidence});
    assert_eq!(written["alternatives"][0], wanted);
}

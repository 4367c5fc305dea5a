use std::io::ErrorKind;

use vollform::{Error, Lexicon, Model, Source, Tagger};

const ARTIFACT: &str = concat!(env!("OUT_DIR"), "/german.lexicon");
const MODEL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/artifacts/german.model");

#[test]
fn files_stand_in_for_the_built_in_data() {
    let mut tagger = Tagger::new(
        Lexicon::open(ARTIFACT).unwrap(),
        Model::open(MODEL).unwrap(),
    );
    assert_eq!(tagger.lemmatize("Züge fuhren"), [["Zug", "fahren"]]);
}

#[test]
fn a_lexicon_from_bytes_outlives_the_truncation_of_its_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::copy(ARTIFACT, &file).unwrap();
    let lexicon = Lexicon::from_bytes(std::fs::read(&file).unwrap()).unwrap();
    file.as_file().set_len(0).unwrap();
    assert_eq!(lexicon.split("Bauernhäusern"), ["Bauer", "Haus"]);
}

#[test]
fn a_user_lexicon_may_be_in_a_legacy_encoding() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, b"Kn\xf6rz m/es/e\r\n").unwrap();
    let lexicon = Lexicon::default().with_user_lexicon(&file).unwrap();
    let reading = &lexicon.analyze("Knörzen")[0];
    assert_eq!(
        (&*reading.lemma, reading.source),
        ("Knörz", Source::Lexicon)
    );
}

#[test]
fn a_missing_file_is_a_read_error() {
    for error in [
        Lexicon::open("absent").unwrap_err(),
        Lexicon::default().with_user_lexicon("absent").unwrap_err(),
        Model::open("absent").unwrap_err(),
    ] {
        assert!(error.to_string().starts_with("absent: "));
        assert!(matches!(error, Error::Read { cause, .. } if cause.kind() == ErrorKind::NotFound));
    }
}

#[test]
fn a_file_of_another_kind_is_named() {
    let (lexicon, model) = (Lexicon::open(MODEL), Model::open(ARTIFACT));
    assert!(matches!(lexicon, Err(Error::Artifact { message, .. }) if message.starts_with(MODEL)));
    assert!(matches!(model, Err(Error::Model { message, .. }) if message.starts_with(ARTIFACT)));
}

#[test]
fn faulty_entries_are_reported_with_their_lines() {
    let lexicon = Lexicon::default().with_user_entries("mine", "Wuzz m/es/e\nWazz m/oops");
    let Err(Error::UserLexicon { message, lines, .. }) = lexicon else {
        panic!("{lexicon:?}");
    };
    assert!(message.starts_with("mine:2: "), "{message}");
    assert_eq!(lines, [2]);
}

#[test]
fn every_type_can_cross_threads() {
    fn check<T: Send + Sync + 'static>() {}
    check::<(Lexicon, Model, Tagger, vollform::Sentence, Error)>();
}

//! The source format, its errors, and user lexicons.

use vollform_build_lexicon::compile;
use vollform_runtime::analysis::Source;
use vollform_runtime::lexicon::Lexicon;

use crate::{CHECKED, LEXICON, consistency, small_source};

fn first(lexicon: &Lexicon, form: &str) -> Option<(String, Source)> {
    let readings = lexicon.analyze(form);
    readings
        .groups()
        .next()
        .map(|group| (group.lemma.to_owned(), group.source))
}

#[test]
fn every_entry_prints_as_a_line_that_reads_back() {
    for entry in &CHECKED.entries {
        assert_eq!(
            CHECKED
                .grammar
                .parse_entry(&entry.to_string())
                .as_ref()
                .ok(),
            Some(entry)
        );
    }
}

#[test]
fn all_faults_are_reported_with_line_and_suggestion() {
    let lines = [
        (
            "Haus n/es/umler",
            "unknown plural 'umler'; did you mean 'uml-er'?",
        ),
        ("spielen waek", "did you mean 'weak'?"),
        ("singen strong past=sang", "add pp=…"),
        ("Kind n/es/uml-er", "cannot form 'pl' of 'Kind'"),
        ("Tisch", "expected a word and its type"),
        ("Tisch m/es/e frq=2", "did you mean 'freq'?"),
        ("Tisch m/es/e freq=9", "expected freq=0, 1, 2 or 3"),
        ("Tisch m/es/e pl=", "or - for none"),
        ("und KONN", "did you mean 'KON'?"),
        ("(einnehmen weak", "expected a verb such as"),
        ("!Stuhl", "no entry 'Stuhl'"),
    ];
    let source = small_source(&lines.map(|line| line.0).join("\n"));
    let errors = source.check().err().unwrap().0;
    assert_eq!(errors.len(), lines.len());
    for (index, (error, (_, hint))) in errors.iter().zip(lines).enumerate() {
        let message = error.to_string();
        assert!(
            message.contains(&format!("words.txt:{}: ", index + 1)) && message.contains(hint),
            "{message}"
        );
    }
}

#[test]
fn a_new_type_is_data() {
    let mut source = small_source("Cherub hebrew");
    let class = "class loan \"Lehnwort\" \"loan\"\n pl = +im\n choice kind\n option hebrew Cherub; tag Masc\n\
        table \"Formen\" \"Forms\"\n NN.Case.Sing : lemma\n NN.Case.Plur : pl\n";
    source.files.push(("types/loans.txt".into(), class.into()));
    let lexicon = Lexicon::from_bytes(compile(&source).unwrap()).unwrap();
    assert_eq!(
        first(&lexicon, "Cherubim"),
        Some(("Cherub".into(), Source::Lexicon))
    );
    assert_eq!(consistency::check(&lexicon, 1), 2);

    source.files.last_mut().unwrap().1 = class.replace(": pl", ": pll");
    let message = source.check().err().unwrap().to_string();
    assert!(
        message.contains("loans.txt:7: ") && message.contains("did you mean 'pl'?"),
        "{message}"
    );
}

#[test]
fn user_entries_apply_to_forms_compounds_and_roots() {
    let text = "Knorz m/es/uml-e\n(durch)knorzen weak\n(zer)singen strong # stems of singen\n-oid adj from=noun";
    let lexicon = LEXICON.with_user_entries("user", text).unwrap();
    assert_eq!(
        first(&lexicon, "Knörzen"),
        Some(("Knorz".into(), Source::Lexicon))
    );
    assert_eq!(
        first(&lexicon, "Baumknörze"),
        Some(("Baumknorz".into(), Source::Compound))
    );
    assert_eq!(
        first(&lexicon, "zergesungen"),
        Some(("zersingen".into(), Source::Lexicon))
    );
    assert_eq!(
        first(&lexicon, "tischoide"),
        Some(("tischoid".into(), Source::Derivation))
    );
    assert_eq!(lexicon.split("Knorzsuppe"), ["Knorz", "Suppe"]);
    assert_eq!(lexicon.generate("durchknorzen").1, Source::Lexicon);
    assert_ne!(first(&LEXICON, "Knörzen").unwrap().1, Source::Lexicon);
}

#[test]
fn user_lexicons_suppress_and_stack() {
    let entries = "Teil m/es/e freq=2\nTeil n/es/e freq=2\nteilen weak\nBank f/-/en freq=2\nPark m/s/s freq=2";
    let base = Lexicon::from_bytes(compile(&small_source(entries)).unwrap()).unwrap();
    let once = base
        .with_user_entries("one", "!Teil m/es/e\n!Bank\nBank f/-/uml-e\nTisch m/es/e")
        .unwrap();
    let types: Vec<_> = once
        .entries("Teil")
        .iter()
        .map(|entry| entry.type_name().to_owned())
        .collect();
    assert_eq!(types, ["n/es/e"]);
    assert_eq!(
        once.analyze("Teile").groups().count(),
        base.analyze("Teile").groups().count() - 1
    );
    assert_eq!(
        first(&once, "Parkbänke"),
        Some(("Parkbank".into(), Source::Compound))
    );
    assert!(
        once.analyze("Parkbanken")
            .groups()
            .all(|group| group.source == Source::Guess)
    );
    consistency::check(&once, 1);

    let twice = once.with_user_entries("two", "!Tisch").unwrap();
    assert!(twice.entries("Tisch").is_empty() && twice.entries("Bank").len() == 1);
    let error = twice.with_user_entries("three", "\n!Tisch").unwrap_err();
    assert!(
        error
            .to_string()
            .starts_with("three:2: the lexicon has no entry 'Tisch'")
    );
}

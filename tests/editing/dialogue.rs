use vollform_build_lexicon::dialogue::{Choice, Dialogue, DialogueError, DialogueStep, Language};
use vollform_build_lexicon::{SourceFolder, compile};
use vollform_runtime::inflection::content_lines;
use vollform_runtime::lexicon::Lexicon;

use crate::{LEXICON, SOURCE};

/// Runs a line of `dialogues.txt`.
fn check(dialogue: &Dialogue, line: &str) {
    let fields: Vec<_> = line.split('|').map(str::trim).collect();
    let [word, spoken @ .., expected] = &fields[..] else {
        panic!("no word and entry in {line}");
    };
    let mut answers = Vec::new();
    for text in spoken {
        let DialogueStep::Ask(question) = dialogue.step(word, &answers, Language::German).unwrap()
        else {
            panic!("{word}: no question for {text}");
        };
        let is_spoken = |choice: &Choice| choice.label(Language::German) == *text;
        answers.push(match question.choices.iter().position(is_spoken) {
            Some(index) => (index + 1).to_string(),
            None if question.choices.is_empty() => text.to_string(),
            None => panic!("{word}: {text} is not on offer in {question:?}"),
        });
    }
    match dialogue.step(word, &answers, Language::English).unwrap() {
        DialogueStep::Done(entry) => assert_eq!(entry.to_string(), *expected),
        DialogueStep::Ask(question) => panic!("{word}: still asks {question:?}"),
    }
}

#[test]
fn dialogues_lead_to_their_entries() {
    let dialogue = Dialogue::new(&LEXICON);
    for (_, line) in content_lines(include_str!("../data/dialogues.txt")) {
        check(&dialogue, line);
    }
}

#[test]
fn a_new_type_is_offered_without_new_code() {
    let mut files = SOURCE.files.clone();
    files.retain(|(name, _)| name != "imported/verbs.txt");
    for (_, text) in files.iter_mut().filter(|file| file.0 == "types/nouns.txt") {
        *text = text.replace("option ta ", "option im Cherub; pl = +im\n    option ta ");
    }
    let source = SourceFolder {
        files,
        ..SOURCE.clone()
    };
    let lexicon = Lexicon::from_bytes(compile(&source).unwrap()).unwrap();
    let line = "Knorzent | das Knorzent | die Knorzentim | des Knorzents | Knorzent n/s/im";
    check(&Dialogue::new(&lexicon), line);
}

#[test]
fn unusable_words_and_answers_are_errors() {
    let dialogue = Dialogue::new(&LEXICON);
    let error =
        |word, answers: &[&str]| dialogue.step(word, answers, Language::English).unwrap_err();
    for word in [
        "",
        "zwei Wörter",
        "#Haus",
        "!Haus",
        "-ung",
        "42",
        "a=b",
        "Haus\nMaus f",
    ] {
        assert!(
            matches!(error(word, &[]), DialogueError::NotAWord(_)),
            "{word}"
        );
    }
    for answer in ["0", "99", "der", ""] {
        assert!(matches!(
            error("Flurb", &[answer]),
            DialogueError::NoSuchChoice { .. }
        ));
    }
    assert!(matches!(
        error("flurbig", &["1", "1"]),
        DialogueError::TooManyAnswers(1)
    ));
}

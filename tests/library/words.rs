use vollform::{Lexicon, Tag};

use crate::program;

const WORDS: [&str; 5] = [
    "Bauernhaus",
    "einnehmen",
    "meine",
    "Staubecken",
    "schnurgeln",
];

fn row(form: &str, tag: Tag, lemma: &str) -> String {
    format!("{form}\t{}\t{lemma}\t{}", tag.large(), tag.features())
}

fn printed(command: &str, word: &str) -> Vec<String> {
    let mut arguments: Vec<_> = command.split(' ').collect();
    arguments.push(word);
    program(&arguments, "").lines().map(str::to_owned).collect()
}

#[test]
fn readings_are_those_of_the_command_line() {
    for word in WORDS {
        let readings = Lexicon::default().analyze(word).into_iter();
        let rows = readings
            .map(|r| [&row(word, r.tag, &r.lemma), &r.structure, r.source.as_str()].join("\t"));
        let wanted = printed("analyze --tagset=large", word);
        assert_eq!(rows.collect::<Vec<_>>(), wanted);
    }
}

#[test]
fn forms_are_those_of_the_command_line() {
    for word in WORDS {
        let forms = Lexicon::default().generate(word).into_iter();
        let rows: Vec<_> = forms.map(|f| row(&f.form, f.tag, &f.lemma)).collect();
        assert_eq!(rows, printed("generate --tagset=large", word));
    }
}

#[test]
fn splits_are_those_of_the_command_line() {
    for word in WORDS {
        let splits = Lexicon::default().splits(word);
        assert_eq!(splits[0], Lexicon::default().split(word));
        let rows = splits.iter().map(|p| format!("{word}\t{}", p.join("\t")));
        assert_eq!(rows.collect::<Vec<_>>(), printed("split --all", word));
    }
}

#[test]
fn readings_and_forms_display_as_the_command_line_prints_them() {
    for word in WORDS {
        let readings = Lexicon::default().analyze(word).into_iter();
        let rows: Vec<_> = readings
            .map(|reading| format!("{word}\t{reading}"))
            .collect();
        assert_eq!(rows, printed("analyze", word));
        let forms = Lexicon::default().generate(word);
        let rows: Vec<_> = forms.iter().map(ToString::to_string).collect();
        assert_eq!(rows, printed("generate", word));
    }
}

#[test]
fn a_tag_displays_with_its_features() {
    let tag = |word| Lexicon::default().analyze(word)[0].tag;
    assert_eq!(
        tag("Häusern").to_string(),
        "NN Case=Dat|Gender=Neut|Number=Plur"
    );
    assert_eq!(format!("{:5}|", tag("oder")), "KON  |");
}

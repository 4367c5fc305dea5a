//! In TreeTagger's place.

use crate::common::{columns, run, run_in};
use crate::pipes::Dialogue;

const INPUT: &str = "<p>\nDarauf\nwarten\n<b>\nKinder\n</b>\nflurbig\n.\n</p>\n";

#[test]
fn the_switches_choose_the_columns() {
    let tag = |switches: &str| {
        run(
            &format!("tree-tagger -quiet -sgml {switches}german.par"),
            INPUT,
        )
        .clean()
    };
    assert_eq!(
        tag(""),
        "<p>\nPROAV\nVVFIN\n<b>\nNN\n</b>\nADJD\n$.\n</p>\n"
    );
    assert_eq!(
        columns(&tag("-token -lemma "), &[0, 2]).join(","),
        "<p>,Darauf darauf,warten warten,<b>,Kinder Kind,</b>,flurbig <unknown>,. .,</p>"
    );
    assert!(tag("-lemma -no-unknown ").contains("\nADJD\tflurbig\n"));
    assert!(tag("-token -lemma -prob -threshold 0.1 ").contains("\n.\t$. . 1.000000\n"));
    assert!(
        run("tree-tagger -token german.par", INPUT)
            .clean()
            .starts_with("<p>\t")
    );
    run("tree-tagger -proto german.par", INPUT).fails_with("-proto is not supported");
}

#[test]
fn a_given_tag_is_kept() {
    let output = run(
        "tree-tagger -token -lemma x.par",
        "Die\nWinde\tVVFIN\nHaus\tITJ\n",
    )
    .clean();
    assert!(
        output.contains("\nWinde\tVVFIN\twinden\nHaus\tITJ\t"),
        "{output}"
    );
    let output = run(
        "tree-tagger -lemma -pt-with-lemma x.par",
        "Winde\tNN Wind\n",
    )
    .clean();
    assert_eq!(output, "NN\tWind\n");
    run("tree-tagger x.par", "Ja\nHaus\tNOMEN\n").fails_with("line 2: 'NOMEN' is no tag");
}

#[test]
fn markup_and_stops_are_answered_before_the_input_ends() {
    let mut dialogue = Dialogue::new("tree-tagger -token -lemma -sgml -quiet german.par");
    dialogue.ask("<start/>\n", "<start/>");
    dialogue.ask("ohne\nPunkt\n<end/>\n", "<end/>");
    dialogue.ask("Es\nregnet\n.\n", "$.");
}

#[test]
fn the_installed_folder_works_under_the_other_name() {
    let folder = tempfile::tempdir().unwrap();
    for _ in 0..2 {
        assert_eq!(
            run_in(folder.path(), "tree-tagger --install tt", "").code,
            Some(0)
        );
    }
    std::fs::write(folder.path().join("in.txt"), "Kinder\n").unwrap();
    let mut command = std::process::Command::new(folder.path().join("tt/bin/tree-tagger"));
    command
        .args(["-lemma", "tt/lib/german.par", "in.txt", "out.txt"])
        .current_dir(folder.path());
    assert!(command.status().unwrap().success());
    assert_eq!(
        std::fs::read_to_string(folder.path().join("out.txt")).unwrap(),
        "NN\tKind\n"
    );

    std::fs::write(folder.path().join("tt/lib/german.par"), "a real model").unwrap();
    run_in(folder.path(), "tree-tagger --install tt", "").fails_with("another TreeTagger");
}

#[test]
fn every_token_is_answered_as_it_was_sent() {
    let tokens = [
        "Ein",
        "\u{a0}",
        "\u{200b}",
        "\u{3000}",
        "\u{1}",
        "Haus\u{a0}",
        ".",
    ];
    let output = run(
        "tree-tagger -token -lemma -eps 0.00000001 x.par",
        tokens.join("\n"),
    )
    .clean();
    assert_eq!(columns(&output, &[0]), tokens);
    assert!(output.contains("\n\u{a0}\tXY\t") && output.contains("\tNN\tHaus\n"));
    run("tree-tagger -eps x.par", "").fails_with("-eps needs a number");
}

#[test]
fn a_given_lemma_may_have_spaces_and_goes_with_its_tag() {
    for (line, wanted) in [
        ("New York\tNE New York", "NE\tNew York\n"),
        ("Häuser\tNN\tHeim", "NN\tHeim\n"),
        ("Häuser\tKOUS ob\tNN mein Heim", "NN\tmein Heim\n"),
        ("Häuser\tKOUS ob NN Heim", "NN\tHeim\n"),
    ] {
        let output = run("tree-tagger -lemma -pt-with-lemma x.par", line);
        assert_eq!(output.clean(), wanted, "{line}");
    }
}

#[test]
fn latin1_is_answered_in_latin1_if_the_parameter_file_says_so() {
    let answer = |parameters: &str, input: &[u8]| {
        let mut command = assert_cmd::Command::new(crate::common::PROGRAM);
        command.args(["tree-tagger", "-token", "-lemma", "-sgml", parameters]);
        command.write_stdin(input).output().unwrap()
    };
    let old = answer("lib/german-latin1.par", b"<\xfc>\nZ\xfcge\n");
    assert_eq!(old.stdout, b"<\xfc>\nZ\xfcge\tNN\tZug\n");
    assert!(old.stderr.is_empty());
    let plain = answer("german-ISO-8859-1.par", b"musste\n");
    assert_eq!(plain.stdout, b"musste\tVMFIN\tm\xfcssen\n");
    let unicode = "Züge\tNN\tZug\n".as_bytes();
    assert_eq!(
        answer("german-latin1.par", "Züge\n".as_bytes()).stdout,
        unicode
    );
    assert_eq!(answer("latin1/german.par", b"Z\xfcge\n").stdout, unicode);
}

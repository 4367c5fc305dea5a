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

//! `eval` and `train` read what `tag` reads, and what it writes.

use crate::Desk;

const GOLD: &str = "Grüße\tNN\tGruß\naus\tAPPR\nKöln\tNE\tKöln\n";

#[test]
fn a_folder_stands_for_the_corpora_in_all_its_subfolders() {
    let desk = Desk::new();
    desk.write("gold/a.tsv", GOLD);
    desk.write(
        "gold/news/2020/b.TSV.zstd",
        zstd::encode_all(GOLD.as_bytes(), 1).unwrap(),
    );
    desk.write("gold/news/README.md", "This is no corpus.");
    desk.write("gold/.trash/c.tsv", "Nor is this.");
    assert_eq!(desk.eval("gold")["tokens"], 6);

    let [_, log] = desk.outputs("train gold --held-out gold/news -o model", true);
    assert!(log.contains("Training on 6 tokens"), "{log}");
    assert!(log.contains("Held out (3 tokens)"), "{log}");

    desk.write("other/notes/README.md", "This is no corpus.");
    assert!(
        desk.error("eval other")
            .contains("other: the folder has no")
    );
}

#[test]
fn every_encoding_gives_the_same_tokens() {
    let desk = Desk::new();
    // The tags are wrong, so that the list of errors shows each form as it was read.
    let forms = |arguments: &str| {
        let errors = desk.run(&format!("eval --format errors {arguments}"));
        let forms = errors.lines().map(|row| row.split('\t').nth(2).unwrap());
        forms.collect::<Vec<_>>().join(" ")
    };
    desk.write("latin9.tsv", b"Gr\xfc\xdfe\tITJ\r\xa4\tITJ\r");
    assert_eq!(forms("--encoding iso-8859-15 latin9.tsv"), "Grüße €");
    let declared = b"<?xml version='1.0' encoding='ISO-8859-15'?>\nGr\xfc\xdfe\tITJ\n\xa4\tITJ\n";
    desk.write("declared.vrt", declared);
    assert_eq!(forms("declared.vrt"), "Grüße €");
    desk.write("joined.tsv", "Grüße\tITJ\n\n\u{feff}€\tITJ\n");
    assert_eq!(forms("joined.tsv"), "Grüße €");

    desk.write("pasted.tsv", b"Gr\xc3\xbc\xc3\x9fe\tITJ\n\x80\tITJ\n");
    assert_eq!(forms("pasted.tsv"), "Grüße €");
    let [_, log] = desk.outputs("eval pasted.tsv", true);
    assert!(log.contains("pasted.tsv: line 2: byte 0x80"), "{log}");
}

#[test]
fn raw_text_may_be_packed_too() {
    let desk = Desk::new();
    desk.write("gold.tsv", GOLD);
    desk.write(
        "raw.zst",
        zstd::encode_all("Grüße aus Köln".as_bytes(), 1).unwrap(),
    );
    let report = desk.eval("gold.tsv --text raw.zst");
    assert_eq!(report["segmentation"]["tokens"]["f1"], 100.0);
}

#[test]
fn our_own_output_is_read_with_any_extra_columns() {
    let desk = Desk::new();
    let forms = ["1990", "kaufte", "H&amp;M", "die", "Häuser", "."];
    // Each pattern goes round the tokens, so the last one gives lines of unequal length.
    let patterns: [&[&str]; 7] = [
        &[""],
        &["\tTag", "\t7"],
        &["\tNN"],
        &["\tNN\tHaus"],
        &["\t_\t_\t_"],
        &["\ta\t\t0.5\tb&lt;\t0.5\tc"],
        &["", "", "\tremark"],
    ];
    for pattern in patterns {
        let extras = pattern.iter().cycle();
        let lines = forms
            .iter()
            .zip(extras)
            .map(|(form, extra)| format!("{form}{extra}\n"));
        desk.write(
            "in.vrt",
            format!("<s n=\"1\">\n{}</s>\n", String::from_iter(lines)),
        );
        for options in [
            "vrt",
            "vrt --confidence",
            "vrt --tagset large",
            "tsv --confidence",
        ] {
            desk.write(
                "out.vrt",
                desk.run(&format!("tag in.vrt --format {options}")),
            );
            let report = desk.eval("out.vrt");
            let figures = ["tokens", "full", "lemma"].map(|name| report[name].as_f64());
            assert_eq!(
                figures,
                [6.0, 100.0, 100.0].map(Some),
                "{pattern:?} {options}"
            );
        }
    }
}

#[test]
fn reading_the_appended_columns_is_pointed_out() {
    let desk = Desk::new();
    desk.write(
        "out.vrt",
        "<s>\nDer\t1\tART\tder\t_\nZug\t2\tNN\tZug\t_\n</s>\n",
    );
    let [_, log] = desk.outputs("train out.vrt -o model", true);
    assert!(log.contains("out.vrt: columns 2 to 4 are not"), "{log}");
    assert!(log.contains("2 tokens, tag set stts"), "{log}");
}

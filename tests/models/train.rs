use std::io::Write;

use crate::Desk;

const ALGORITHMS: [&str; 3] = ["trigram", "church", "variable-context"];

#[test]
fn the_seed_alone_decides_the_bytes() {
    let desk = Desk::new();
    desk.write_corpus("corpus.tsv", "stts");
    let train = |options: &str| {
        desk.run(&format!("train corpus.tsv -o model --epochs 1 {options}"));
        desk.read("model")
    };
    let first = train("--seed 5 --threads 1");
    assert!(first == train("--seed 5 --threads 3"));
    assert!(first != train("--seed 6 --threads 1"));
}

#[test]
fn every_tag_set_trains_every_algorithm() {
    let desk = Desk::new();
    desk.write_corpus("gold.tsv", "stts");
    for tagset in ["stts", "upos", "small", "large"] {
        desk.write_corpus("corpus.tsv", tagset);
        let [_, log] = desk.outputs("train corpus.tsv -o model --epochs 4", true);
        assert!(
            log.contains(&format!("1920 tokens, tag set {tagset}")),
            "{log}"
        );
        assert!(
            log.contains("Held out") && log.contains("epoch 4 of 4"),
            "{log}"
        );
        for algorithm in ALGORITHMS {
            let report = desk.eval(&format!("gold.tsv --model model --algorithm {algorithm}"));
            assert!(
                report["full"].as_f64().unwrap() > 90.0,
                "{tagset}, {algorithm}: {report}"
            );
        }
    }
}

#[test]
fn adapting_learns_a_correction_and_keeps_the_rest() {
    let desk = Desk::new();
    desk.write_corpus("general.tsv", "stts");
    // In this text, Gurken is a town.
    let rows = |text: &str| text.replace(' ', "\n").replace('/', "\t") + "\n\n";
    let corrected = [
        "Gurken/NE wächst/VVFIN ./$.",
        "Wir/PPER lieben/VVFIN Gurken/NE ./$.",
        "In/APPR Gurken/NE regnet/VVFIN es/PPER ./$.",
        "Heute/ADV feiert/VVFIN Gurken/NE ./$.",
    ];
    desk.write("corrected.tsv", corrected.map(rows).concat());
    desk.write("new.tsv", rows("Wir/_ lieben/_ Gurken/NE !/_"));
    desk.run("train --adapt corrected.tsv --repeat 4:corrected.tsv --epochs 60 -o model");
    for algorithm in ALGORITHMS {
        let score = |arguments: &str, measure: &str| {
            desk.eval(&format!("{arguments} --algorithm {algorithm}"))[measure]
                .as_f64()
                .unwrap()
        };
        assert_eq!(score("new.tsv", "stts"), 0.0, "{algorithm}");
        assert_eq!(score("new.tsv --model model", "stts"), 100.0, "{algorithm}");
        assert!(score("general.tsv --model model", "full") > score("general.tsv", "full") - 3.0);
    }
}

#[test]
fn packing_encoding_and_repeating_change_nothing_else() {
    let desk = Desk::new();
    let text = "Grüße\tNN\naus\tAPPR\nKöln\tNE\n";
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(text.as_bytes()).unwrap();
    let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    desk.write("plain.tsv", text);
    desk.write("a.tsv.gz", gzip.finish().unwrap());
    desk.write("b.tsv.zst", zstd::encode_all(text.as_bytes(), 1).unwrap());
    desk.write(
        "c.tsv",
        windows
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<_>>(),
    );
    desk.run("train plain.tsv --repeat 2:plain.tsv -o first");
    desk.run("train a.tsv.gz b.tsv.zst c.tsv -o second");
    assert!(desk.read("first") == desk.read("second"));
}

#[test]
fn bad_input_gets_one_line_and_no_model() {
    let desk = Desk::new();
    desk.write("good.tsv", "Der\tART\nZug\tNN\n");
    desk.write("bad.tsv", "Der\tART\n\nZug\tNM\n");
    desk.write("empty.tsv", "");
    for (arguments, message) in [
        (
            "good.tsv bad.tsv -o model",
            "bad.tsv:3: 'NM' is no tag of the stts tag set",
        ),
        (
            "good.tsv --tagset upos -o model",
            "good.tsv:1: 'ART' is no tag of the upos",
        ),
        ("empty.tsv -o model", "empty.tsv: no token has a tag"),
        ("missing.tsv -o model", "missing.tsv: "),
        ("good.tsv -o nowhere/model", "cannot write nowhere/model"),
        (
            "good.tsv -o good.tsv",
            "good.tsv: the output is also an input",
        ),
    ] {
        let error = desk.error(&format!("train {arguments}"));
        assert!(
            error.contains(message) && error.lines().count() == 1,
            "{error}"
        );
        assert!(!desk.has("model"));
    }
}

#[test]
fn a_label_that_no_reading_fits_is_pointed_out() {
    let desk = Desk::new();
    desk.write("corpus.tsv", "Der\tART\nZug\tVVFIN\n");
    let [_, log] = desk.outputs("train corpus.tsv -o model", true);
    assert!(log.contains(": 1, as on 'Zug' (line 2)."), "{log}");
}

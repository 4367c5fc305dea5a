//! An output has what its name promises.

use crate::common::run_in;

#[test]
fn a_name_that_promises_something_else_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("gold.tsv"), "Haus\tNN\n").unwrap();
    let commands = [
        "tag",
        "tag a b",
        "lemmatize",
        "sentences",
        "analyze Haus",
        "generate Haus",
        "split Haus",
        "unknown",
        "diff a",
        "export forms",
        "add Haus",
        "build",
        "train gold.tsv",
    ];
    let extensions = "json XLSX html docx parquet xz tsv.bz2 zip tar.gz json.gz";
    for command in commands {
        for extension in extensions.split(' ') {
            let name = format!("x.{extension}");
            run_in(folder.path(), &format!("{command} -o {name}"), "Ja").fails_with(&name);
        }
    }
    for (line, message) in [
        (
            "tag -o x.json",
            "it writes .conllu, .tsv, .csv, .vrt, .jsonl",
        ),
        ("tag -o x.csv --format conllu", "--format asks for .conllu"),
        ("tag -o x.xlsx --format csv", "promises .xlsx"),
        ("tag -o x.gz --compress zst", "another packing"),
        ("lemmatize -o x.conllu", "does not write .conllu"),
        ("sentences -o x.csv", "does not write .csv"),
        ("split Haus -o x.tsv.gz", "leave out .gz"),
        ("tree-tagger german.par - x.xz", "does not pack as .xz"),
    ] {
        run_in(folder.path(), line, "Ja").fails_with(message);
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 1);
}

#[test]
fn a_name_picks_the_format_or_leaves_it_open() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("gold.tsv"), "Haus\tNN\n").unwrap();
    for (line, name, start) in [
        ("tag", "x.CSV", "\u{feff}document,sentence,"),
        ("tag", "x.2024", "# newdoc"),
        ("tag --format tsv", "x.txt", "Haus\tNN"),
        ("tag --format tsv", "x.csv", "Haus\tNN"),
        ("tag --format jsonl", "x.json", "{\"id\":1"),
        ("lemmatize", "x.tsv", "Haus\n"),
        ("lemmatize", "x.csv", "\u{feff}document,lemmas\n"),
        ("lemmatize", "x.jsonl", "{\"document\":"),
        ("analyze", "x.jsonl", "{\"form\":\"Haus\""),
        (
            "analyze",
            "x.csv",
            "\u{feff}form,tag,lemma,features,structure,source\nHaus,NN,",
        ),
        (
            "generate Haus",
            "x.csv",
            "\u{feff}form,tag,lemma,features\nHaus,NN,",
        ),
        ("eval gold.tsv", "x.json", "{\""),
    ] {
        run_in(folder.path(), &format!("{line} -o {name}"), "Haus").clean();
        let written = std::fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(written.starts_with(start), "{line} -o {name}: {written}");
    }
    run_in(folder.path(), "tag -o site.html/", "Haus").clean();
    assert!(folder.path().join("site.html/stdin.conllu").is_file());
}

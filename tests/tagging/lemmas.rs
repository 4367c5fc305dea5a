//! `lemmatize` for topic modelling: content words, and a row for each document.

use std::fs;

use serde_json::json;

use crate::common::{SAMPLE, json_lines, run, run_in};

const RECORDS: &str = r#"{"id":1,"text":"Die Züge kamen an. Gut, sagt sie."}
{"id":2,"text":null}
{"id":3,"text":"=Häuser"}
"#;

#[test]
fn only_keeps_content_words_and_all_lines() {
    let lines = "Die Züge kamen an.\nJa!\n\nHäuser\n";
    let kept = run("lemmatize --input lines --only NOUN,verb", lines);
    assert_eq!(kept.clean(), "Zug ankommen\n\n\nHaus\n");
    let rows = run("lemmatize --input lines --only NOUN --format csv", lines);
    assert_eq!(
        rows.clean(),
        "text,lemmas\nDie Züge kamen an.,\"Zug\"\nJa!,\"\"\n,\"\"\nHäuser,\"Haus\"\n"
    );
    let wrong = run("lemmatize --only NN", lines);
    assert!(wrong.code == Some(2) && wrong.err.contains("NOUN"));
}

#[test]
fn every_record_comes_back_with_its_lemmas() {
    let lemmatize = |rest: &str| run(&format!("lemmatize --input jsonl {rest}"), RECORDS).clean();
    assert_eq!(
        lemmatize("--format csv"),
        "id,text,lemmas\n\
        1,\"Die Züge kamen an. Gut, sagt sie.\",\"der Zug ankommen . gut , sagen sie .\"\n\
        2,,\"\"\n\
        3,'=Häuser,\"'= Haus\"\n"
    );
    assert_eq!(
        lemmatize("--format csv --only VERB --columns lemmas,document"),
        "lemmas,document\n\"ankommen sagen\",1\n\"\",2\n\"\",3\n"
    );
    let objects = json_lines(&lemmatize("--format jsonl --only NOUN,VERB"));
    assert_eq!(objects[0]["lemmas"], json!(["Zug", "ankommen", "sagen"]));
    assert_eq!(objects[1], json!({"id": 2, "text": null, "lemmas": []}));
}

#[test]
fn a_field_is_neither_overwritten_nor_lost_in_silence() {
    let taken = run(
        "lemmatize --input jsonl --format csv",
        r#"{"lemmas":1,"text":"Ja"}"#,
    );
    assert_eq!(taken.clean(), "lemmas,text,_lemmas\n1,Ja,\"ja\"\n");
    let late = RECORDS.repeat(2000) + r#"{"ort":"Köln","text":"Ja"}"#;
    let late = run("lemmatize --input jsonl --format csv", late);
    assert_eq!((late.code, late.out.lines().count()), (Some(0), 6002));
    assert!(
        late.err.contains("fields that the header lacks"),
        "{}",
        late.err
    );
}

#[test]
fn a_file_is_one_row_however_many_blocks_it_has() {
    let root = tempfile::tempdir().unwrap();
    let long = "Ja, gut.\n\n".repeat(20_000) + &SAMPLE.repeat(1000);
    fs::write(root.path().join("a.txt"), long).unwrap();
    fs::write(root.path().join("b.txt"), "").unwrap();
    let lemmatize = |format: &str| {
        let line = format!("lemmatize a.txt b.txt --threads 3 --only NOUN --format {format}");
        run_in(root.path(), &line, "").clean()
    };
    let lines = lemmatize("text");
    let lemmas: Vec<_> = lines.split_whitespace().collect();
    assert!(lemmas.len() > 3000);
    let joined = lemmas.join(" ");
    assert!(lemmatize("csv") == format!("document,lemmas\na.txt,\"{joined}\"\nb.txt,\"\"\n"));
    let wanted = [
        json!({"document": "a.txt", "lemmas": lemmas}),
        json!({"document": "b.txt", "lemmas": []}),
    ];
    assert!(json_lines(&lemmatize("jsonl")) == wanted);
}

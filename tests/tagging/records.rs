//! CoNLL-U and JSONL as input.

use crate::common::{columns, json_lines, run, span, tokens};

const TREEBANK: &str = "\
# sent_id = a-1
# text = Gibt's das im Ort?
# note = kept
1-2\tGibt's\t_\t_\t_\t_\t_\t_\t_\t_
1\tGibt\tx\tX\tXY\t_\t0\troot\t0:root\tOwn=1
2\tes\tx\tX\tXY\t_\t1\texpl\t1:expl\t_
3\tdas\tx\tX\tXY\t_\t1\tobj\t1:obj\t_
3.1\tist\tsein\tAUX\t_\t_\t_\t_\t1:conj\tCopyOf=1
4-5\tim\t_\t_\t_\t_\t_\t_\t_\t_
4\tin\tx\tX\tXY\t_\t6\tcase\t6:case\t_
5\tdem\tx\tX\tXY\t_\t6\tdet\t6:det\t_
6\tOrt\tx\tX\tXY\t_\t1\tobl\t1:obl\tSpaceAfter=No
7\t?\tx\tX\tXY\t_\t1\tpunct\t1:punct\t_

";

#[test]
fn conllu_keeps_all_but_the_readings() {
    let output = run("tag --input conllu", TREEBANK).clean();
    let kept = [0, 1, 6, 7, 8, 9];
    assert_eq!(columns(&output, &kept), columns(TREEBANK, &kept));
    let lemmas = columns(&output, &[2])[3..13].join(" ");
    assert_eq!(lemmas, "_ geben es der sein _ in der Ort ?");
    assert_eq!(run("tag --input conllu", &output).clean(), output);
}

#[test]
fn broken_conllu_names_its_line() {
    let broken = |from: &str, to: &str| {
        run(
            "tag --input conllu",
            TREEBANK.repeat(500) + &TREEBANK.replace(from, to),
        )
    };
    broken("2\tes\tx\t", "2 es x\t").fails_with("line 7006: a CoNLL-U row has 10 columns");
    broken("6\tOrt", "8\tOrt").fails_with("line 7012: expected word 6");
    broken("4-5", "4-9").fails_with("line 7009: the sentence ends before word 9");
}

const RECORDS: &str = r#"{"id": 12345678901234567890123, "body": "Süße\u00a0Grüße. Bis bald!", "tags": ["a", {"b": 1.50}]}

{"id": "leer", "body": null, "sentences": 0}
"#;

#[test]
fn jsonl_keeps_its_other_fields_byte_for_byte() {
    let output = run("tag --text-field body --format jsonl", RECORDS).clean();
    let first = RECORDS.lines().next().unwrap();
    assert!(output.starts_with(&first[..first.len() - 1]));
    let records = json_lines(&output);
    let (body, sentences) = (
        records[0]["body"].as_str().unwrap(),
        records[0]["sentences"].as_array().unwrap(),
    );
    assert_eq!((records.len(), sentences.len()), (2, 2));
    assert!(tokens(sentences).all(|token| token["form"] == body[span(token, "byte_")]));
    assert_eq!(records[1]["sentences"], 0);
    assert_eq!(records[1]["_sentences"], serde_json::json!([]));
}

#[test]
fn jsonl_fields_reach_the_other_formats() {
    let record = r#"{"id": "a", "Ort & Zeit": "\"Köln\"\n<1>", "text": "Ja."}"#;
    let conllu = run("tag --input jsonl", record).clean();
    assert!(conllu.starts_with("# newdoc id = a\n# meta::Ort & Zeit = \"Köln\" <1>\n"));
    let vrt = run("tag --input jsonl --format vrt", record).clean();
    assert!(
        vrt.starts_with("<corpus>\n<text ort___zeit=\"&quot;Köln&quot; &lt;1&gt;\" id=\"a\">\n")
    );
}

#[test]
fn broken_jsonl_names_its_line() {
    run("tag --input jsonl", RECORDS)
        .fails_with(r#"line 1: no field "text" among ["body", "id", "tags"]"#);
    run("tag --text-field body", format!("{RECORDS}{{\"body\": "))
        .fails_with("line 4: not valid JSON");
    run("tag --text-field tags", RECORDS).fails_with("line 1: the field \"tags\" is no string");
}

#[test]
fn unknown_words_are_counted_in_the_named_field() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.csv"), "wer;antwort\nzorgig;flurbig\n").unwrap();
    let unknown =
        |options| crate::common::run_in(folder.path(), &format!("unknown a.csv{options}"), "");
    let named = unknown(" --text-field antwort").clean();
    assert!(named.contains("flurbig") && !named.contains("zorgig"));
    let whole = unknown("");
    assert!(whole.out.contains("zorgig") && whole.err.contains("read as running text"));
}

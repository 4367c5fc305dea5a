//! CSV, and `--columns`.

use std::fs;

use crate::common::{SAMPLE, json_lines, run, run_in, span, tokens};

const HEADER: &str = "document,sentence,position,form,lemma,tag,upos,features,start,end\n";

#[test]
fn csv_has_a_header_and_a_row_for_each_token() {
    assert_eq!(
        run("tag --format csv", "Ja, \"").clean(),
        format!(
            "{HEADER}\
            standard input,1,1,Ja,ja,PTKANT,INTJ,_,0,2\n\
            standard input,1,2,\",\",\",\",\"$,\",PUNCT,_,2,3\n\
            standard input,1,3,\"\"\"\",\"\"\"\",$(,PUNCT,_,4,5\n"
        )
    );
    assert_eq!(run("tag --format csv", "").clean(), HEADER);
    let sure = run("tag --format csv --confidence --separator ;", "").clean();
    assert!(sure.ends_with(";end;tag_confidence;confidence;alternatives\n"));
}

#[test]
fn only_what_a_spreadsheet_would_run_is_guarded() {
    let forms = "=1+1\n@du\n+A1\n-e\n=A(1,2)\n-\n-5\n+49\nNA\n";
    let line = "tag --input tokens --format csv --columns form";
    assert_eq!(
        run(line, forms).clean(),
        "form\n'=1+1\n'@du\n'+A1\n'-e\n\"'=A(1,2)\"\n-\n-5\n+49\nNA\n"
    );
    let exact = run(&format!("{line} --exact"), forms).clean();
    assert!(exact.starts_with("form\n=1+1\n@du\n") && !exact.contains('\''));
    let record = r#"{"=a":"\t=1","text":"Ja"}"#;
    let fields = run("tag --input jsonl --format csv --columns =a", record);
    assert_eq!(fields.clean(), "'=a\n\"'\t=1\"\n");
}

#[test]
fn offsets_and_probabilities_are_those_of_jsonl() {
    let text = SAMPLE.repeat(1000);
    let sentences = json_lines(&run("tag --format jsonl --confidence", &text).clean());
    let wanted = tokens(&sentences).map(|token| {
        let (characters, bytes) = (span(token, ""), span(token, "byte_"));
        let sure = token["confidence"].as_f64().unwrap();
        format!(
            "{},{},{},{},{sure:.4}",
            characters.start, characters.end, bytes.start, bytes.end
        )
    });
    let line = "tag --format csv --threads 3 --columns start,end,byte_start,byte_end,confidence";
    assert!(run(line, &text).clean().lines().skip(1).eq(wanted));
}

#[test]
fn columns_may_be_the_fields_of_a_record() {
    let records = r#"{"id":"a","tag":"Mo","wer":{"name":"Eva\tB"},"text":"Ja"}
        {"ort":"Köln","text":"Nein"}"#;
    let tag = |rest: &str| run(&format!("tag --input jsonl --format {rest}"), records);
    assert_eq!(
        tag("csv --columns document,ort,field:tag,form,end").clean(),
        "document,ort,tag,form,end\na,,Mo,Ja,2\n2,Köln,,Nein,4\n"
    );
    assert_eq!(
        tag("tsv --columns wer.name,tag").clean(),
        "Eva B\tPTKANT\n\n\tPTKANT\n\n"
    );
    assert_eq!(tag("csv --columns ort").clean(), "ort\n\"\"\nKöln\n");
    let unknown = tag("csv --columns form,lema");
    unknown.fails_with("\"lema\" is none of document, sentence, position, form, lemma,");
    assert!(unknown.err.contains(", ort") && unknown.out.is_empty());
    tag("csv --columns form,form").fails_with("named twice");
    tag("conllu --columns form").fails_with("--format csv");
}

#[test]
fn a_document_has_its_id_and_its_metadata() {
    let tag = |input: &str, text: &str| {
        let line = format!("tag --input {input} --format csv --columns document,title");
        let output = run(&line, text).clean();
        let mut rows: Vec<_> = output.lines().skip(1).collect();
        rows.dedup();
        rows.join(" ")
    };
    let sentences = "1\tJa\t_\t_\t_\t_\t_\t_\t_\t_\n\n".repeat(9000);
    let treebank = format!("# newdoc id = a\n{sentences}# newdoc id = b\n{sentences}");
    assert_eq!(tag("conllu", &treebank), "a, b,");
    let corpus = "<text id=\"a\">\nJa\n</text>\n<text n=\"2\" id='b'>\nNein\n</text>\n";
    assert_eq!(tag("vrt", corpus), "a, b,");
    let page = format!("<title>Wetter</title>{}", "<p>Es regnet.".repeat(9000));
    assert_eq!(tag("html", &page), "standard input,Wetter");
}

#[test]
fn every_output_has_one_header() {
    let root = tempfile::tempdir().unwrap();
    let read = |name: &str| fs::read_to_string(root.path().join(name)).unwrap();
    fs::create_dir_all(root.path().join("in/none")).unwrap();
    fs::write(root.path().join("in/a.txt"), "").unwrap();
    fs::write(root.path().join("in/b.txt"), SAMPLE.repeat(1000)).unwrap();
    fs::write(root.path().join("in/c.txt"), SAMPLE).unwrap();
    for line in [
        "in -o all.csv",
        "in -o all.csv.gz",
        "in -o exact.csv --exact",
        "in -o out --format csv",
        "in/none -o none.csv",
    ] {
        run_in(root.path(), &format!("tag --threads 3 {line}"), "").clean();
    }
    for name in ["all.csv", "out/a.csv", "out/b.csv", "out/c.csv", "none.csv"] {
        assert!(
            read(name).starts_with(&format!("\u{feff}{HEADER}")),
            "{name}"
        );
        assert_eq!(read(name).matches(HEADER).count(), 1, "{name}");
    }
    assert_eq!(read("exact.csv"), read("all.csv")[3..]);
    let mut unzip = std::process::Command::new("gzip");
    let unzipped = unzip
        .arg("-dc")
        .arg(root.path().join("all.csv.gz"))
        .output();
    assert!(unzipped.unwrap().stdout == read("exact.csv").as_bytes());
}

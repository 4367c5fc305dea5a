//! CSV, TSV, XLSX and JSON arrays as input.

use vollform_corpus::{Format, Input, Options};

use crate::common::{json_lines, run, tag};
use crate::documents::zipped;
use crate::pipes::Dialogue;

fn sentences(options: &str, input: impl AsRef<[u8]>) -> String {
    let output = run(format!("sentences {options}").trim(), input).clean();
    Vec::from_iter(output.lines()).join(" | ")
}

#[test]
fn a_table_is_read_however_it_was_saved() {
    for table in [
        "id,text\n1,\"Ja, \"\"gut\"\".\"\n2,Nein.\n",
        "id;TEXT \r\n1;Ja, \"gut\".\r\n;\r\n  \r\n2;Nein.",
        "text\tid\r\"Ja, \"\"gut\"\".\"\t1\rNein.\t2\r",
        "id|text|\n1|Ja, \"gut\".|\n2|Nein.|\n",
        "\u{feff}sep=;\nid;text\n1;Ja, \"gut\".\n2;Nein.\n",
        "Umfrage, Mai;;\n;;\nNr;Text;Note\n1;Ja, \"gut\".;1,5\n2;Nein.;4,0\n",
        "Text\n\nid,text\n1,\"Ja,\n\"\"gut\"\".\"\n2,Nein.\n",
        "\"id\", \"text\"\n1, \"Ja, \\\"gut\\\".\"\n2, Nein.\n",
        "text\nJa, \"gut\".\nNein.\n",
    ] {
        assert_eq!(
            sentences("--input csv", table),
            "Ja, \"gut\". | Nein.",
            "{table}"
        );
        let read = |chunk| {
            tag(
                table.as_bytes(),
                Input::Csv,
                &Options::new(Format::Jsonl),
                chunk,
            )
        };
        assert_eq!(read(1).unwrap(), read(usize::MAX).unwrap(), "{table}");
    }
}

#[test]
fn quotes_in_a_table_without_quoting_are_text() {
    let tweets = "\"Nein\" sagt er\tA\n\"Offen bleibt es\tB\nEs endet\" hier\tA\n";
    assert_eq!(
        sentences("--no-header --text-field 1", tweets),
        "\"Nein\" sagt er | \"Offen bleibt es | Es endet\" hier"
    );
    let stray = format!("id\ttext\n1\t\"Ja\n{}3\tNein\"\n", "2\t\n".repeat(30_000));
    assert_eq!(sentences("--input csv", stray), "\"Ja | Nein\"");
    let table = "id\ttext\n1\t\"Es beginnt\n2\tEs endet\"\n";
    assert_eq!(sentences("--input csv", table), "\"Es beginnt | Es endet\"");
}

#[test]
fn an_unclear_column_is_asked_for() {
    let table = "Titel\n\nNr;Antwort;Antwort\n1;Ja.;Nein.\n";
    run("tag --input csv", table).fails_with(
        r#"line 3: no column "text" among 1 "Nr", 2 "Antwort", 3 "Antwort"; name the one with the text in --text-field"#,
    );
    run("tag --text-field antwort", table).fails_with("the columns [2, 3] are all named");
    assert_eq!(sentences("--text-field 3", table), "Nein.");
    let headless = run("sentences --text-field 2", "1;Es regnet.\n2;Es schneit.\n");
    assert!(headless.err.contains("--no-header"), "{}", headless.err);
    let tagged = run("tag --format tsv", "Es regnet. Wir bleiben.").clean();
    run("tag --input csv", tagged).fails_with("--input tokens");
}

#[test]
fn the_other_cells_are_metadata() {
    let table = "ID;Ort;Text;\n7;Köln;Ja.;\n";
    let conllu = run("tag --input csv", table).clean();
    assert!(
        conllu.starts_with("# newdoc id = 7\n# meta::Ort = Köln\n# newpar\n"),
        "{conllu}"
    );
}

#[test]
fn a_bad_record_fails_its_file_or_is_skipped() {
    for (input, records, cause) in [
        (
            "csv",
            "id,text\n1,Ja.\n2,So, so\n3,Nein.\n",
            "a row of 3 cells",
        ),
        ("csv", "id,text\n1,Ja.\n2\n3,Nein.\n", "a row of 1 cell"),
        (
            "csv",
            "id,text\n1,Ja.\n2,\"So\n3,Nein.\n",
            "a quote opens a cell",
        ),
        (
            "jsonl",
            "{\"text\":\"Ja.\"}\n\n{\"text\":\n{\"text\":\"Nein.\"}",
            "not valid JSON",
        ),
        (
            "json",
            "[\n{\"text\":\"Ja.\"},\n{\"text\":1},\n{\"text\":\"Nein.\"}]",
            "the field",
        ),
    ] {
        let failed = run(&format!("sentences --input {input}"), records);
        failed.fails_with(&format!("line 3: {cause}"));
        failed.fails_with("--skip-bad-records");
        let done = run(
            &format!("sentences --input {input} --skip-bad-records"),
            records,
        );
        assert_eq!((done.code, &*done.out), (Some(0), "Ja.\nNein.\n"));
        assert!(
            done.err.contains(&format!("line 3: {cause}")),
            "{}",
            done.err
        );
    }
    let broken_start = "{\"text\": \"So\n{\"text\": \"Ja.\"}\n";
    assert_eq!(
        run("sentences --skip-bad-records", broken_start).out,
        "Ja.\n"
    );
    run("tag --input json", "[{\"text\":\"Ja.\"},").fails_with("the file ends before");
}

#[test]
fn json_is_read_in_every_shape() {
    for json in [
        r#"[{"text": "Ja."}, {"a": [1, "]"], "Text": "Nein."}]"#,
        "[\r\n {\r\n  \"text\": \"Ja.\"\r\n },\r\n {\"text\": \"Nein.\", \"b\": -Infinity}\r\n]",
        "{\"text\": \"Ja.\", \"a\": NaN}\n{\"text\": \"Nein.\", \"cut\": \"\\ud83d\"}\n",
        "{\n \"text\": \"Ja. Nein.\"\n}",
        r#"["Ja.", "Nein."]"#,
    ] {
        assert_eq!(sentences("--input json", json), "Ja. | Nein.", "{json}");
        let read = |chunk| {
            tag(
                json.as_bytes(),
                Input::Json,
                &Options::new(Format::Jsonl),
                chunk,
            )
        };
        assert_eq!(read(1).unwrap(), read(usize::MAX).unwrap(), "{json}");
        assert!(json_lines(&read(1).unwrap().0)[0]["sentences"].is_array());
    }
    let nested = r#"{"data": [{"text": "Ja"}, {"text": "Nein"}], "meta": {"count": 2}}"#;
    assert_eq!(sentences("--text-field data.text", nested), "Ja | Nein");
    run("tag", nested).fails_with(r#"no field "text" among ["data.text", "meta.count"]"#);
    let lacking = run(
        "sentences",
        "{\"id\": 1}\n{\"text\": \"Ja.\"}\n{\"id\": 3}\n",
    );
    assert_eq!((&*lacking.out, lacking.err.lines().count()), ("Ja.\n", 1));
}

#[test]
fn records_past_a_limit_are_refused() {
    let long = "Haus ".repeat(2 << 20);
    run("tag --input csv", format!("id,text\n1,\"{long}"))
        .fails_with("line 2: a record of more than 8 MiB");
    run("tag --input json", format!("[{{\"text\":\"{long}"))
        .fails_with("a record of more than 8 MiB");
    run("tag --input json", "[".repeat(500) + &"]".repeat(500))
        .fails_with("nested more than 128 deep");
    run("tag --input csv", "a,".repeat(20_000) + "text\n").fails_with("more than 16384 columns");
    let lines = format!("{{\"text\":\"{long}\"}}\n{{\"text\":\"Ja.\"}}\n");
    let skipped = run("sentences --skip-bad-records", lines);
    assert_eq!((&*skipped.out, skipped.err.lines().count()), ("Ja.\n", 1));
}

#[test]
fn a_record_whose_output_is_written_in_parts_stays_one_line() {
    let record = |count| format!("{{\"text\":\"{}\"}}\n", "Das Haus steht. ".repeat(count));
    let counts = [3, 20_000, 1, 20_000];
    let output = run(
        "tag --format jsonl --threads 2",
        counts.map(record).concat(),
    )
    .clean();
    let lengths = output
        .lines()
        .map(|line| line.matches("\"tokens\":").count());
    assert_eq!(Vec::from_iter(lengths), counts);
}

#[test]
fn records_are_answered_while_the_pipe_is_open() {
    for (options, start, record) in [
        ("--input csv", "id;text\n", "1;\"Häuser\"\n"),
        ("--input json", "[", "{\"text\": \"Häuser\"},"),
    ] {
        let mut dialogue = Dialogue::new(&format!("tag {options} --format tsv"));
        dialogue.ask(&format!("{start}{}\n", record.repeat(5)), "Häuser\t");
        dialogue.ask(&record.replace("Häuser", "Züge"), "Züge\t");
    }
}

/// A workbook with these sheets, each given by its name and its rows.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let each = |part: &dyn Fn(&str) -> String| String::from_iter(sheets.iter().map(|s| part(s.0)));
    let list = each(&|name| format!("<x:sheet name='{name}' r:id='{name}'/>"));
    let links = each(&|name| format!("<Relationship Id='{name}' Target='/xl/{name}.xml'/>"))
        + "<Relationship Id='s' Type='/sharedStrings' Target='s.xml'/>\
           <Relationship Id='f' Type='/styles' Target='f.xml'/>";
    let strings = "<sst><si><t>text</t></si>\
        <si><r><t>Grü&#223;e &amp;</t></r><r><t> \"mehr\"_x000D_</t></r><rPh><t>nie</t></rPh></si></sst>";
    let styles = "<styleSheet><numFmt numFmtId='164' formatCode='00000'/><cellStyleXfs><xf/></cellStyleXfs>\
        <cellXfs><xf/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>";
    let names = Vec::from_iter(sheets.iter().map(|sheet| format!("xl/{}.xml", sheet.0)));
    let mut parts = vec![
        ("xl/workbook.xml", &list[..]),
        ("xl/_rels/workbook.xml.rels", &links),
        ("xl/s.xml", strings),
        ("xl/f.xml", styles),
    ];
    parts.extend(
        names
            .iter()
            .zip(sheets)
            .map(|(name, sheet)| (&name[..], sheet.1)),
    );
    zipped(&parts)
}

#[test]
fn a_workbook_gives_its_cells_as_they_are_shown() {
    let notes = "<row><c t='inlineStr'><is><t>Hinweise</t></is></c></row>";
    let rows = "<row r='2'><c r='A2' t='str'><v>Tag</v></c><c r='B2' t='str'><v>PLZ</v></c><c r='D2' t='s'><v>0</v></c></row>\
        <row r='4'><c s='1'><v>45413</v></c><c s='2'><v>1067</v></c><c r='D4' t='s'><v>1</v></c></row>\
        <row><c s='1'><v>45414</v></c></row>";
    let conllu = run(
        "tag",
        workbook(&[("Leer", "<sheetData/>"), ("Daten", rows)]),
    )
    .clean();
    assert!(
        conllu.contains("# meta::Tag = 2024-05-01\n# meta::PLZ = 01067\n"),
        "{conllu}"
    );
    assert!(conllu.contains("# text = Grüße & \"mehr\"\n"), "{conllu}");
    let several = run("tag", workbook(&[("Notiz", notes), ("Daten", rows)]));
    assert_eq!(several.out, conllu);
    assert!(
        several
            .err
            .contains(r#"only the sheet "Daten" is read; to tag ["Notiz"]"#)
    );
    run("tag", workbook(&[("A", &"<a>".repeat(100))])).fails_with("nested more than 64 deep");
    run("tag", workbook(&[("A", "<row r='9999999'/>")])).fails_with("more than 1048576 rows");
}

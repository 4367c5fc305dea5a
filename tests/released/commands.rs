//! Every command of the program, with each of its flags, their values and its output columns.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use serde_json::{Value, json};

use crate::folder::Folder;

const TEXT: &str = "Die Züge kamen mit den Häusern an.\n";
/// The columns form, tag, lemma and features.
const ROW: &str = "Häusern\tNN\tHaus\tCase=Dat|Gender=Neut|Number=Plur";
const CONLLU: &str = "\tHäusern\tHaus\tNOUN\tNN\tCase=Dat|Gender=Neut|Number=Plur\t_\t_\t_\t";
/// Each tag set, and its tag for *Häusern*.
const TAGSETS: [(&str, &str); 4] = [
    ("stts", "NN"),
    ("upos", "NOUN"),
    ("small", "SUB"),
    ("large", "SUB DAT PLU NEU"),
];
const ALGORITHMS: [&str; 3] = ["trigram", "church", "variable-context"];
const USER_LEXICONS: &str = "--user-lexicon wuzz.txt --user-lexicon knorz.txt";

fn parse(text: &str) -> Value {
    serde_json::from_str(text.lines().next().unwrap())
        .or_else(|_| serde_json::from_str(text))
        .unwrap()
}

/// The object has these fields with these values, and perhaps others.
fn assert_fields(found: &Value, wanted: Value) {
    for (key, value) in wanted.as_object().unwrap() {
        assert_eq!(found.get(key), Some(value), "{key} in {found}");
    }
}

fn assert_keys(found: &Value, keys: &str) {
    for key in keys.split_whitespace() {
        assert!(found.get(key).is_some(), "no {key} in {found}");
    }
}

/// The columns of the first line that has `form` as a column.
fn columns<'a>(out: &'a str, form: &str) -> Vec<&'a str> {
    let mut rows = out.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    rows.find(|row| row.contains(&form))
        .unwrap_or_else(|| panic!("no {form} in {out}"))
}

fn is_probability(text: &str) -> bool {
    text.parse().is_ok_and(|p: f64| (0.0..=1.0).contains(&p))
}

#[test]
fn help_version_and_exit_status() {
    let folder = Folder::new();
    let commands = "tag lemmatize tree-tagger analyze generate split build info add unknown diff \
        export train eval experiments bench serve completions man";
    for command in commands.split_whitespace() {
        for arguments in ["--help", "-h", "help"] {
            folder.prints(arguments, "", command);
        }
        for arguments in [
            format!("{command} --help"),
            format!("{command} -h"),
            format!("help {command}"),
        ] {
            folder.prints(&arguments, "", &format!("vollform {command}"));
        }
    }
    for flag in ["--version", "-V"] {
        assert!(folder.run(flag, "").starts_with("vollform "));
    }
    assert_eq!(folder.output("tag absent.txt", "").status.code(), Some(1));
    assert_eq!(
        folder.output("tag --no-such-flag", "").status.code(),
        Some(2)
    );
}

#[test]
fn tag_formats() {
    let folder = Folder::new();
    let tsv = folder.run("tag --format tsv", TEXT);
    assert!(
        tsv.contains(&format!("\n{ROW}\n")) && tsv.ends_with("\n.\t$.\t.\t_\n\n"),
        "{tsv}"
    );
    for (tagset, tag) in TAGSETS {
        let arguments = format!("tag --format tsv --tagset {tagset}");
        folder.prints(&arguments, TEXT, &format!("Häusern\t{tag}\tHaus\t"));
    }

    let conllu = folder.run("tag --format conllu", TEXT);
    assert_eq!(conllu, folder.run("tag", TEXT));
    for part in [
        "# sent_id = ",
        &format!("# text = {TEXT}"),
        &format!("\n6{CONLLU}"),
    ] {
        assert!(conllu.contains(part), "no {part} in {conllu}");
    }
    assert!(columns(&conllu, "kamen")[9].contains("JoinedLemma=ankommen"));
    assert!(columns(&conllu, "an")[9].contains("SpaceAfter=No"));
    folder.prints("tag", "Er ist im Haus.", "\n3-4\tim\t");

    for part in [
        "<text",
        "<p>\n",
        "<s>\n",
        &format!("\n{ROW}\n"),
        "</s>\n",
        "</text>\n",
    ] {
        folder.prints("tag --format vrt", TEXT, part);
    }
    let table = folder.run("tag --format table", TEXT);
    let mut rows = table.lines().map(|row| row.split_whitespace().take(3));
    assert!(rows.any(|row| row.eq(["Häusern", "NN", "Haus"])), "{table}");

    let sentence = parse(&folder.run("tag --format jsonl", TEXT));
    assert_fields(&sentence, json!({"id": 1, "text": TEXT.trim()}));
    assert_eq!(sentence["tokens"][2]["joined_lemma"], "ankommen");
    let token = json!({
        "form": "Häusern", "tag": "NN", "upos": "NOUN", "lemma": "Haus", "source": "lexicon",
        "features": {"Case": "Dat", "Gender": "Neut", "Number": "Plur"},
        "start": 23, "end": 30, "byte_start": 24, "byte_end": 32,
    });
    assert_fields(&sentence["tokens"][5], token);
}

#[test]
fn tag_confidence() {
    let folder = Folder::new();
    for format in ["tsv", "vrt"] {
        let out = folder.run(&format!("tag --confidence --format {format}"), TEXT);
        let row = columns(&out, "Häusern");
        assert_eq!((row[..4].join("\t"), row.len()), (ROW.into(), 7));
        assert!(is_probability(row[4]) && is_probability(row[5]), "{row:?}");
    }

    // Alone, *Frauen* could be in any case, so it has runners-up.
    let out = folder.run("tag --confidence --format tsv", "Frauen");
    let runner_up = columns(&out, "Frauen")[6].split(';').next().unwrap();
    let parts: Vec<_> = runner_up.split('/').collect();
    assert!(parts.len() == 4 && is_probability(parts[3]), "{runner_up}");
    let out = folder.run("tag --confidence", "Frauen");
    for name in ["TagConfidence=", "Confidence=", "Alternatives="] {
        let mut items = columns(&out, "Frauen")[9].split('|');
        assert!(items.any(|item| item.starts_with(name)), "{out}");
    }
    let sentence = parse(&folder.run("tag --confidence --format jsonl", "Frauen"));
    let token = &sentence["tokens"][0];
    assert_keys(token, "tag_confidence confidence");
    assert_keys(
        &token["alternatives"][0],
        "tag upos lemma features confidence",
    );
}

#[test]
fn inputs_of_tag_and_lemmatize() {
    let folder = Folder::new();
    let conllu = "1\tden\t_\t_\t_\t_\t_\t_\t_\t_\n2\tHäusern\t_\t_\t_\t_\t_\t_\t_\t_\n\n";
    let utf16: Vec<u8> = "den Häusern"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for (command, wanted) in [("tag --format tsv", ROW), ("lemmatize", "der Haus\n")] {
        for (name, extensions, content) in [
            ("text", "txt", "den Häusern"),
            ("lines", "", "Guten Tag\nden Häusern\n"),
            ("tokens", "", "den\nHäusern\n\n"),
            ("conllu", "conllu conll", conllu),
            ("vrt", "vrt vert", "<s>\nden\tx\nHäusern\tx\n</s>\n"),
            ("xml", "xml tei xhtml", "<p>den H&#228;usern</p>"),
            (
                "jsonl",
                "jsonl ndjson",
                "{\"text\": \"den H\\u00e4usern\"}\n",
            ),
        ] {
            folder.prints(&format!("{command} --input {name}"), content, wanted);
            for extension in extensions.split_whitespace() {
                folder.write(&format!("in.{extension}"), content);
                folder.prints(&format!("{command} in.{extension}"), "", wanted);
            }
        }
        let cases: [(&str, &[u8]); 14] = [
            ("-", "den Häusern".as_bytes()),
            ("-o -", "den Häusern".as_bytes()),
            ("--threads 2 --strict", "den Häusern".as_bytes()),
            ("--dehyphenate", "den Häu-\nsern".as_bytes()),
            (
                "--text-field body",
                "{\"body\": \"den Häusern\"}\n".as_bytes(),
            ),
            ("--encoding utf-8", "den Häusern".as_bytes()),
            ("--encoding utf-16le", &utf16),
            (
                "--encoding utf-16be",
                b"\0d\0e\0n\0 \0H\0\xe4\0u\0s\0e\0r\0n",
            ),
            ("--encoding windows-1252", b"den H\xe4usern"),
            ("--encoding latin1", b"den H\xe4usern"),
            ("--encoding iso-8859-15", b"den H\xe4usern"),
            ("--encoding macintosh", b"den H\x8ausern"),
            ("--quiet", b"den H\xe4usern"),
            ("-q", b"den H\xe4usern"),
        ];
        for (flags, content) in cases {
            folder.prints(&format!("{command} {flags}"), content, wanted);
        }
        let strict = folder.output(
            &format!("{command} --encoding utf-8 --strict"),
            b"H\xe4usern",
        );
        assert_eq!(strict.status.code(), Some(1));
        assert!(
            folder
                .output(&format!("{command} --quiet"), b"H\xe4usern")
                .stderr
                .is_empty()
        );
        assert!(
            !folder
                .output(&format!("{command} --summary"), TEXT)
                .stderr
                .is_empty()
        );
    }
    assert_eq!(
        folder.run("lemmatize", TEXT),
        "der Zug ankommen mit der Haus .\n"
    );
    let record = parse(&folder.run(
        "tag --input jsonl --format jsonl",
        "{\"n\":7,\"text\":\"Häusern\"}\n",
    ));
    assert_eq!(record["n"], 7);
    assert_eq!(record["sentences"][0]["tokens"][0]["lemma"], "Haus");
}

#[test]
fn outputs_of_tag_and_lemmatize() {
    let (gzip, zstd): (&[u8], &[u8]) = (b"\x1f\x8b", b"\x28\xb5\x2f\xfd");
    for (command, mirrored) in [("tag", "out/a/b.conllu"), ("lemmatize", "out/a/b.txt")] {
        let folder = Folder::new();
        let wanted = folder.run(command, TEXT);
        for flag in ["-o", "--output"] {
            assert_eq!(
                folder.run(&format!("{command} {flag} file{flag}"), TEXT),
                ""
            );
            assert_eq!(folder.text(&format!("file{flag}")), wanted);
        }
        for (kind, magic) in [("gz", gzip), ("gzip", gzip), ("zst", zstd), ("zstd", zstd)] {
            let packed = folder.output(&format!("{command} --compress {kind}"), TEXT);
            assert!(packed.stdout.starts_with(magic), "{kind}");
        }
        for (name, magic) in [("packed.gz", gzip), ("packed.zst", zstd)] {
            folder.run(&format!("{command} -o {name}"), TEXT);
            assert!(folder.bytes(name).starts_with(magic), "{name}");
            folder.prints(&format!("lemmatize --input text {name}"), "", "Haus");
        }
        folder.write("in/a/b.txt", TEXT);
        folder.run(&format!("{command} in -o out/"), "");
        assert!(folder.text(mirrored).contains("Haus"));
        folder.write(mirrored, "finished");
        folder.run(&format!("{command} in -o out/ --resume"), "");
        assert_eq!(folder.text(mirrored), "finished");
    }

    let folder = Folder::new();
    for (format, extensions) in [
        ("conllu", "conllu conll"),
        ("tsv", "tsv"),
        ("vrt", "vrt vert xml"),
        ("jsonl", "jsonl ndjson"),
    ] {
        let wanted = folder.run(&format!("tag --format {format}"), TEXT);
        for extension in extensions.split(' ') {
            folder.run(&format!("tag -o out.{extension}"), TEXT);
            assert_eq!(folder.text(&format!("out.{extension}")), wanted);
        }
    }
    folder.write("a.txt", TEXT);
    folder.write("b.txt", TEXT);
    assert_eq!(
        parse(&folder.run("tag a.txt b.txt --format jsonl", ""))["file"],
        "a.txt"
    );
}

#[test]
fn every_command_that_tags_takes_the_data_and_the_algorithm() {
    let folder = Folder::with_model();
    for (command, wanted) in [
        ("tag", "Haus"),
        ("lemmatize", "Haus"),
        ("tree-tagger -lemma german.par", "Haus"),
        ("eval gold.tsv", "stts"),
        ("bench --threads 1", "tokenise"),
    ] {
        let mut flags = ALGORITHMS
            .map(|name| format!("--algorithm {name}"))
            .to_vec();
        flags.push("--artifact small.lexicon --model small.model".into());
        flags.push(USER_LEXICONS.into());
        for flags in flags {
            folder.prints(&format!("{command} {flags}"), "Häusern\n", wanted);
        }
    }
    let text = "mit den Wüzzen und den Knörzern";
    folder.prints(
        &format!("lemmatize {USER_LEXICONS}"),
        text,
        "Wuzz und der Knörz\n",
    );
}

#[test]
fn tree_tagger() {
    let folder = Folder::new();
    let no_effect = "-quiet -cap-heuristics -hyphen-heuristics -ignore-prefix -utf8";
    for (flags, input, wanted) in [
        ("", "Häusern\n", "NN\n"),
        ("-token", "Häusern\n", "Häusern\tNN\n"),
        (
            "-token -lemma --threads 1",
            "Häusern\n",
            "Häusern\tNN\tHaus\n",
        ),
        (no_effect, "Häusern\n", "NN\n"),
        ("-sgml", "<p>\nHäusern\n</p>\n", "<p>\nNN\n</p>\n"),
        ("-eos-tag </x>", "Häusern\n</x>\n", "NN\n</x>\n"),
        ("-lemma", "Qxzvbrk\tNN\n", "NN\t<unknown>\n"),
        ("-lemma -no-unknown", "Qxzvbrk\tNN\n", "NN\tQxzvbrk\n"),
        ("-lemma -pt-with-lemma", "Häusern\tNN Haus\n", "NN\tHaus\n"),
        ("-pt-with-prob", "Häusern\tNN 1.0\n", "NN\n"),
        ("-threshold 0.9", "Häusern\n", "NN\n"),
    ] {
        assert_eq!(
            folder.run(&format!("tree-tagger {flags} german.par"), input),
            wanted,
            "{flags}"
        );
    }
    let out = folder.run("tree-tagger -prob -threshold 0.9 german.par", "Häusern\n");
    assert!(
        is_probability(out.strip_prefix("NN").unwrap().trim()),
        "{out}"
    );
    folder.prints("tree-tagger -token -help", "", "-lemma");

    folder.write("in.txt", "Häusern\n");
    folder.run("tree-tagger german.par in.txt out.txt", "");
    assert_eq!(folder.text("out.txt"), "NN\n");

    folder.run("tree-tagger --install home", "");
    for name in [
        "german.par",
        "german-utf8.par",
        "german-abbreviations",
        "german-abbreviations-utf8",
    ] {
        assert!(folder.path("home/lib").join(name).is_file(), "{name}");
    }
    let mut installed = assert_cmd::Command::new(folder.path("home/bin/tree-tagger"));
    let run = installed
        .arg("german.par")
        .write_stdin("Häusern\n")
        .assert();
    run.success().stdout("NN\n");
}

#[test]
fn rows_of_analyze_and_generate() {
    let folder = Folder::new();
    let object = json!({
        "form": "Häusern", "tag": "NN", "lemma": "Haus",
        "features": {"Case": "Dat", "Gender": "Neut", "Number": "Plur"},
    });
    for (command, row) in [
        ("analyze Häusern", format!("{ROW}\tHaus\tlexicon\n")),
        (
            "generate Haus --features Case=Dat,Number=Plur",
            format!("{ROW}\n"),
        ),
    ] {
        for flags in ["", "--format tsv", "--artifact small.lexicon"] {
            assert!(
                folder
                    .run(&format!("{command} {flags}"), "")
                    .starts_with(&row),
                "{command} {flags}"
            );
        }
        folder.prints(
            &format!("{command} --format vrt"),
            "",
            &format!("\">\n{row}"),
        );
        folder.prints(
            &format!("{command} --format conllu"),
            "",
            &format!("\n1{CONLLU}"),
        );
        folder.prints(&format!("{command} --format table"), "", "Häusern");
        let found = parse(&folder.run(&format!("{command} --format jsonl"), ""));
        assert_fields(&found, object.clone());
        for (tagset, tag) in TAGSETS {
            folder.prints(
                &format!("{command} --tagset {tagset}"),
                "",
                &format!("\t{tag}\tHaus\t"),
            );
        }
    }
}

#[test]
fn analyze_generate_and_split() {
    let folder = Folder::new();
    for flags in [
        "",
        "--via transducer",
        "--via roots",
        "--no-guess",
        "--threads 2",
    ] {
        folder.prints(&format!("analyze {flags}"), "Züge\nHäusern\n", ROW);
    }
    assert_eq!(
        folder.run("analyze --no-guess Qxzvbrk", ""),
        "Qxzvbrk\t_\t_\t_\t_\tunknown\n"
    );
    let reading = parse(&folder.run("analyze --format jsonl einnahmst", ""));
    assert_fields(
        &reading,
        json!({"structure": "(ein)nehmen", "source": "lexicon"}),
    );
    folder.prints(
        "analyze --format conllu Häusern",
        "",
        "Source=lexicon|Structure=Haus",
    );

    folder.prints("generate Zug Haus", "", ROW);
    folder.prints("generate Haus --format table --language de", "", "Dativ");
    folder.prints("generate Haus --format table --language en", "", "Häusern");
    folder.prints("generate lesen --format table --all", "", "gelesenem");
    folder.prints(
        "generate lesen --features Person=2 --features Tense=Pres,Mood=Ind",
        "",
        "liest\t",
    );
    folder.prints(
        "generate schön --features Degree=Sup,Gender=Masc",
        "",
        "schönstem\t",
    );

    let row = "Hühnerfutter\tHuhn\tFutter\n";
    assert_eq!(
        folder.run("split Hühnerfutter Häusern", ""),
        format!("{row}Häusern\tHaus\n")
    );
    assert_eq!(folder.run("split --threads 2", "Hühnerfutter\n"), row);
    assert!(folder.run("split --all Hühnerfutter", "").starts_with(row));
    folder.prints(
        "split --artifact small.lexicon Bootshäusern",
        "",
        "\tBoot\tHaus\n",
    );

    for command in [
        "analyze Wüzzen Knörzern",
        "generate Wuzz Knörz",
        "split Wüzzen Knörzern",
    ] {
        for flag in ["-o", "--output"] {
            let name = command.replace(' ', "-") + flag;
            folder.run(&format!("{command} {USER_LEXICONS} {flag} {name}"), "");
            let out = folder.text(&name);
            assert!(out.contains("\tWuzz") && out.contains("\tKnörz"), "{out}");
        }
    }
}

#[test]
fn export_build_diff_and_info() {
    let folder = Folder::with_model();
    let export = "export forms --artifact small.lexicon";
    for (tagset, tag) in TAGSETS {
        let row = ROW.replace("NN", tag) + "\n";
        folder.prints(&format!("{export} --tagset {tagset}"), "", &row);
    }
    folder.write("flurb.txt", "flurbwärts ADV\n");
    let row = "flurbwärts\tADV\tflurbwärts\t_\n";
    folder.run(
        &format!("{export} --user-lexicon flurb.txt -o forms.tsv"),
        "",
    );
    assert!(folder.text("forms.tsv").contains(row));

    folder.run("export source --artifact small.lexicon", "");
    folder.run("export source --artifact small.lexicon --output mine", "");
    folder.write("mine/flurb.txt", "flurbwärts ADV\n");
    folder.run("build -o old.lexicon", "");
    folder.run("build mine --output new.lexicon --threads 1", "");
    assert_eq!(
        folder.run("diff old.lexicon new.lexicon", ""),
        format!("+\t{row}")
    );
    folder.run("diff mine old.lexicon -o removed.tsv", "");
    assert_eq!(folder.text("removed.tsv"), format!("-\t{row}"));
    folder.run("diff flurb.txt --output added.tsv", "");
    assert_eq!(folder.text("added.tsv"), format!("+\t{row}"));

    for (arguments, wanted) in [
        ("", "format version"),
        ("new.lexicon", "format version"),
        ("small.model", "small.model"),
        ("--artifact new.lexicon", "new.lexicon"),
        ("--model small.model", "small.model"),
    ] {
        folder.prints(&format!("info {arguments}"), "", wanted);
    }
}

#[test]
fn add() {
    let entry = "Flurb m/es/e\n";
    for (flags, input, file) in [
        ("Flurb --yes", "", "user-lexicon.txt"),
        ("Flurb -y -o a.txt --language de", "", "a.txt"),
        ("Flurb --output a.txt --language en", "y\n", "a.txt"),
        (
            "--yes --user-lexicon wuzz.txt --user-lexicon knorz.txt",
            "Flurb\n",
            "knorz.txt",
        ),
    ] {
        let folder = Folder::new();
        assert_eq!(
            folder.run(&format!("add --type m/es/e {flags}"), input),
            entry
        );
        assert!(folder.text(file).ends_with(entry), "{flags}");
    }

    let folder = Folder::new();
    folder.prints("add Tuch --type n/es/s --replace --dry-run", "", "!Tuch ");
    folder.prints(
        "add Flurb --type n/es/uml-er --artifact small.lexicon --dry-run",
        "",
        "Flurb n/",
    );
    // The questions depend on the lexicon, so only a wrong answer has a lasting result.
    for flag in ["-a", "--answer"] {
        let refused = folder.output(&format!("add flurbig --dry-run {flag} 999"), "");
        assert_eq!(refused.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&refused.stderr).contains("999"));
    }
    assert!(!folder.path("user-lexicon.txt").exists());
}

#[test]
fn unknown() {
    let folder = Folder::new();
    let text = "Eine Qnorzelung und drei Qnorzelungen sind im Qnorzwald.";
    let row = "2\tQnorzelung Qnorzelungen\tguess\tQnorzelung f/-/en\n";
    assert_eq!(folder.run("unknown --guessed --min-count 2", text), row);
    folder.write("text.txt", text);
    for flag in ["-o", "--output"] {
        folder.run(&format!("unknown text.txt {flag} file{flag}"), "");
        assert!(folder.text(&format!("file{flag}")).starts_with(row));
    }
    assert_eq!(
        folder.run(&format!("unknown {USER_LEXICONS}"), "Wüzze Knörzer"),
        ""
    );
    folder.prints(
        "unknown --artifact small.lexicon",
        "Bootshäusern",
        "\tcompound\t",
    );
}

#[test]
fn train() {
    let folder = Folder::with_model();
    for (index, flags) in [
        "--adapt",
        "--model small.model",
        "gold.tsv --repeat 2:gold.tsv --repeat 3:gold.tsv",
        "--held-out gold.tsv --seed 7 --tagset stts --threads 1",
        "--artifact small.lexicon",
        USER_LEXICONS,
    ]
    .into_iter()
    .enumerate()
    {
        let notes = "--note first-note --note second-note";
        folder.run(
            &format!("train gold.tsv {flags} --epochs 1 {notes} --output {index}.model"),
            "",
        );
        folder.prints(&format!("info {index}.model"), "", "second-note");
    }
    for (tagset, tag) in TAGSETS {
        folder.write("own.tsv", format!("Häusern\t{tag}\n"));
        folder.run(
            &format!("train own.tsv --tagset {tagset} -o {tagset}.model"),
            "",
        );
        folder.prints(&format!("eval own.tsv --tagset {tagset}"), "", "100.0");
    }
}

#[test]
fn eval() {
    let folder = Folder::new();
    folder.write(
        "wrong.tsv",
        "den\tART\tder\tCase=Dat\nHäusern\tNE\tHaus\tCase=Dat\n",
    );
    folder.write("raw.txt", "den Häusern");
    let report = parse(&folder.run(
        "eval wrong.tsv --format json --text raw.txt --confusions 1",
        "",
    ));
    assert_fields(
        &report,
        json!({"tokens": 2, "stts": 50.0, "morph": 100.0, "full": 50.0, "lemma": 100.0}),
    );
    assert_keys(&report, "listed unlisted files features on_offer ambiguity");
    assert_keys(
        &report["confusions"]["tags"][0],
        "gold system count examples",
    );
    for unit in ["tokens", "sentences"] {
        let scores = json!({"precision": 100.0, "recall": 100.0, "f1": 100.0});
        assert_fields(&report["segmentation"][unit], scores);
    }

    let out = folder.run("eval wrong.tsv --format errors", "");
    let row = columns(&out, "Häusern");
    assert!(
        row[0] == "wrong.tsv:2" && row[1].contains("stts") && row[2] == "Häusern",
        "{out}"
    );
    assert!(
        row[3].starts_with("NE ") && row[4].starts_with("NN "),
        "{out}"
    );
    assert!(
        ["offered", "missing"].contains(&row[5]) && row[6].contains("den [Häusern]"),
        "{out}"
    );

    folder.prints("eval wrong.tsv --format table --threads 1", "", "50.0");
    for flag in ["-o", "--output"] {
        folder.run(
            &format!("eval gold.tsv wrong.tsv --lowercase {flag} file{flag}"),
            "",
        );
        assert!(folder.text(&format!("file{flag}")).contains("stts"));
    }
}

#[test]
fn experiments() {
    let folder = Folder::new();
    folder.write("large.tsv", folder.text("gold.tsv").repeat(400));
    let flags = "--test gold.tsv --max-tokens 1000 --seed 7 --tagset stts --threads 2";
    folder.run(
        &format!("experiments large.tsv -o out {flags} {USER_LEXICONS}"),
        "",
    );
    let results = parse(&folder.text("out/results.json"));
    assert_keys(
        &results["runs"][0],
        "training_tokens tagset algorithm setting condition accuracy",
    );
    assert!(!folder.text("out/results.md").is_empty());
    for plot in [
        "learning-curve-20k",
        "learning-curve",
        "conditions",
        "ngrams",
    ] {
        assert!(folder.text(&format!("out/{plot}.svg")).contains("<svg"));
    }
    // Status 1 is a fault in the files, where a flag that is not known would give 2.
    let absent = folder.output("experiments large.tsv --output other --artifact absent", "");
    assert_eq!(absent.status.code(), Some(1));
}

#[test]
fn bench() {
    let folder = Folder::new();
    folder.write("text.txt", TEXT);
    folder.prints("bench text.txt --format table --threads 1", "", "tokenise");
    let report = parse(&folder.run("bench text.txt --format json --threads 1", ""));
    assert_fields(
        &report,
        json!({"text": "text.txt", "tokens": 8, "bytes": TEXT.len(), "algorithm": "trigram"}),
    );
    assert_keys(&report, "instructions start_up_seconds cache_hit_percent");
    let timing = "tokens seconds tokens_per_second megabytes_per_second";
    assert_keys(&report["stages"][0], &format!("name {timing}"));
    assert_keys(
        &report["runs"][0],
        &format!("threads speed_up peak_megabytes {timing}"),
    );
}

#[test]
fn serve() {
    let folder = Folder::with_model();
    folder.write("flurb.txt", "flurbwärts ADV\n");
    let data = "--artifact small.lexicon --model small.model --user-lexicon flurb.txt";
    let arguments =
        format!("serve desk --host 127.0.0.1 --port 0 --no-open --algorithm church {data}");
    let mut command = folder.command(&arguments);
    let mut server = command
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let address = BufReader::new(server.stdout.take().unwrap()).lines().next();
    server.kill().unwrap();
    server.wait().unwrap();
    assert!(address.unwrap().unwrap().starts_with("http://127.0.0.1:"));
    assert!(folder.path("desk").is_dir());
}

#[test]
fn completions_and_man() {
    let folder = Folder::new();
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        folder.prints(&format!("completions {shell}"), "", "lemmatize");
    }
    folder.prints("man", "", ".TH");
    folder.prints("man tag", "", "confidence");
    for flag in ["-o", "--output"] {
        folder.run(&format!("man {flag} pages{flag}"), "");
        for page in ["vollform.1", "vollform-tag.1"] {
            assert!(folder.text(&format!("pages{flag}/{page}")).contains(".TH"));
        }
    }
}

//! `analyze`, `generate`, `split`, `build` and `info`.

use std::fs;
use std::path::Path;

use assert_cmd::Command;
use vollform_runtime::lexicon::Lexicon;

use crate::small_source;

/// The output of a run that succeeds, or else its message.
fn run_in(folder: &Path, arguments: &str, input: &[u8]) -> Result<String, String> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vollform"));
    let output = command
        .current_dir(folder)
        .args(arguments.split(' '))
        .write_stdin(input)
        .output()
        .unwrap();
    match output.status.code() {
        Some(0) => Ok(String::from_utf8(output.stdout).unwrap()),
        Some(1 | 2) => Err(String::from_utf8(output.stderr).unwrap()),
        _ => panic!("{output:?}"),
    }
}

fn run(arguments: &str, input: &[u8]) -> String {
    run_in(Path::new("."), arguments, input).unwrap()
}

#[test]
fn analyze_prints_the_six_columns() {
    let row =
        "Bauernhäusern\tNN\tBauernhaus\tCase=Dat|Gender=Neut|Number=Plur\tBauer / Haus\tlexicon\n";
    assert_eq!(run("analyze Bauernhäusern", b""), row);
    assert_eq!(run("analyze --via roots Bauernhäusern", b""), row);
    assert_eq!(
        run("analyze --no-guess xqzt", b""),
        "xqzt\t_\t_\t_\t_\tunknown\n"
    );
    assert!(run("analyze --tagset large Flüssen", b"").contains("\tSUB DAT PLU MAS\t"));
    assert_eq!(run("analyze", b""), "");
}

#[test]
fn markup_in_a_word_stays_text() {
    let json: serde_json::Value =
        serde_json::from_str(&run("analyze --no-guess --format jsonl a\"<b", b"")).unwrap();
    assert_eq!(
        (&json["form"], json["tag"].is_null()),
        (&"a\"<b".into(), true)
    );
    assert!(
        run("analyze --format vrt a\"<b", b"")
            .starts_with("<word form=\"a&quot;&lt;b\">\na&quot;&lt;b\t")
    );
    assert_eq!(
        run("analyze --format conllu Flüssen", b"")
            .lines()
            .nth(1)
            .unwrap()
            .split('\t')
            .count(),
        10
    );
}

#[test]
fn word_lists_are_read_however_they_were_saved() {
    let clean = run("split", "Flüssen\nHaustür\nFlüssen\n".as_bytes());
    assert_eq!(
        clean,
        "Flüssen\tFluss\nHaustür\tHaus\tTür\nFlüssen\tFluss\n"
    );
    let text = "\u{feff}Flüssen\r\n\r\n Haustür \rFlüssen";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        text.as_bytes(),
        &utf16,
        b"Fl\xfcssen\nHaust\xfcr\nFl\xfcssen",
    ] {
        assert_eq!(run("split", bytes), clean);
    }
    let refused = |input| run_in(Path::new("."), "split", input).unwrap_err();
    assert!(refused(b"Haus\nTisch\t3\n").contains("line 2: a tab"));
    assert!(refused(b"%PDF-1.7\n").contains("PDF"));
}

#[test]
fn generate_picks_cells_and_draws_tables() {
    let row = "Bauernhäusern\tNN\tBauernhaus\tCase=Dat|Gender=Neut|Number=Plur\n";
    assert_eq!(
        run("generate Bauernhaus --features Case=Dat,Number=Plur", b""),
        row
    );
    let table = run("generate einnehmen --format table --language de", b"");
    assert!(
        table.contains("\nPräteritum\n") && table.contains("  nahmst ein  nähmest ein\n"),
        "{table}"
    );
    let error = run_in(Path::new("."), "generate Haus --features Kasus=Dat", b"").unwrap_err();
    assert!(error.contains("unknown feature 'Kasus=Dat'"));
}

#[test]
fn a_failed_build_leaves_the_old_artifact_and_a_good_one_spares_its_readers() {
    let folder = tempfile::tempdir().unwrap();
    let (at, run) = (
        |path: &str| folder.path().join(path),
        |arguments| run_in(folder.path(), arguments, b""),
    );
    fs::create_dir_all(at("lexicon-src/types")).unwrap();
    for (path, text) in small_source("Knorz m/es/e").files {
        fs::write(at(&format!("lexicon-src/{path}")), text).unwrap();
    }
    run("build -o a.lexicon").unwrap();
    let (old, mapped) = (
        fs::read(at("a.lexicon")).unwrap(),
        Lexicon::open(at("a.lexicon")).unwrap(),
    );
    assert!(
        run("info a.lexicon")
            .unwrap()
            .lines()
            .any(|line| line.split_whitespace().eq(["entries", "1"]))
    );

    fs::write(at("lexicon-src/words.txt"), "Knorz m/ez/e\nWurz\n").unwrap();
    let message = run("build -o a.lexicon").unwrap_err();
    assert!(
        message.contains("words.txt:1: ") && message.contains("words.txt:2: "),
        "{message}"
    );
    assert_eq!(fs::read(at("a.lexicon")).unwrap(), old);

    fs::write(at("lexicon-src/words.txt"), b"Kn\xf6rz n/es/er\r\n").unwrap();
    assert!(
        run("build -o lexicon-src/words.txt")
            .unwrap_err()
            .contains("is also an input")
    );
    run("build -o a.lexicon").unwrap();
    assert_eq!(
        run("split --artifact a.lexicon Knörzern").unwrap(),
        "Knörzern\tKnörz\n"
    );
    assert_eq!(mapped.split("Knorzen"), ["Knorz"]);
    assert!(
        run("info lexicon-src/words.txt")
            .unwrap_err()
            .contains("words.txt: not a lexicon artifact")
    );
    assert!(
        run("split --user-lexicon missing.txt Haus")
            .unwrap_err()
            .contains("missing.txt: ")
    );
}

#[test]
fn a_source_without_grammar_lists_gets_the_built_in_ones() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path();
    let tag = |lists: Option<&str>| {
        let mut source = small_source("warten weak\nim APPRART.Dat.Sing.Neut lemma=in\n");
        source
            .files
            .extend(lists.map(|text| ("lists/grammar.txt".into(), text.into())));
        let artifact = vollform_build_lexicon::compile(&source).map_err(|e| e.to_string())?;
        fs::write(path.join("own"), artifact).unwrap();
        run_in(path, "tag --artifact own", b"im example.de")
    };
    let usual = tag(None).unwrap();
    assert!(usual.contains("\n2\tdem\tder\t") && usual.contains("\texample.de\t"));

    let changed = tag(Some("contraction-articles einem")).unwrap();
    assert!(changed.contains("\n2\teinem\tder\t") && changed.contains("\texample.de\t"));

    let message = tag(Some("\ndomain de")).unwrap_err();
    assert!(message.ends_with("grammar.txt:2: unknown list 'domain'; did you mean 'domains'?"));
}

#[test]
fn a_released_artifact_still_knows_addresses() {
    let arguments = "analyze --artifact tests/data/morphology/version-1.lexicon example.de";
    assert!(run(arguments, b"").ends_with("\tpattern\n"));
}

#[test]
fn threads_do_not_change_the_answers_or_their_order() {
    // Each word comes twice, and there are enough for several batches.
    let words = (0..40_000).map(|number| format!("{}-Hauskatzen\n", number % 20_000));
    let words: String = words.collect();
    for command in ["split", "analyze --format vrt"] {
        let answers = |threads| run(&format!("{command} --threads {threads}"), words.as_bytes());
        let alone = answers(1);
        assert_eq!(alone[..alone.len() / 2], alone[alone.len() / 2..]);
        assert!(alone == answers(5), "{command}");
    }
    let rows = run("split --threads 3", words.as_bytes());
    assert!(
        rows.lines()
            .map(|row| row.split('\t').next().unwrap())
            .eq(words.lines())
    );
}

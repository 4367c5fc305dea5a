use std::fs;
use std::path::Path;

use assert_cmd::Command;
use tempfile::tempdir;

/// Whether the command succeeded, and what it printed to standard output and standard error.
fn run(folder: &Path, arguments: &str, input: &str) -> (bool, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_vollform"));
    command
        .current_dir(folder)
        .args(arguments.split(' '))
        .env("LC_ALL", "C");
    let output = command.write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.success(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn succeed(folder: &Path, arguments: &str, input: &str) -> String {
    let (success, out, errors) = run(folder, arguments, input);
    assert!(success, "{arguments}: {errors}");
    out
}

#[test]
fn piped_answers_add_a_word_that_applies_at_once() {
    let folder = tempdir().unwrap();
    let (success, out, dialogue) = run(folder.path(), "add --language de", "Knorzelung\n1\n1\nj\n");
    assert!(success, "{dialogue}");
    assert_eq!(out, "Knorzelung f/-/en\n");
    assert!(dialogue.contains("Welcher Artikel passt?") && dialogue.contains("Dativ"));
    let analyze = "analyze --format tsv --user-lexicon user-lexicon.txt Knorzelungen";
    assert!(
        succeed(folder.path(), analyze, "")
            .lines()
            .all(|row| row.ends_with("\tlexicon"))
    );
}

#[test]
fn a_file_keeps_its_lines_and_line_ends() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("words.txt");
    fs::write(&file, b"# W\xf6rter\r\nFlurb m/es/e").unwrap();
    succeed(folder.path(), "add flurbig -a 1 --yes -o words.txt", "");
    assert_eq!(
        fs::read_to_string(file).unwrap(),
        "# Wörter\r\nFlurb m/es/e\r\nflurbig adj\r\n"
    );
}

#[test]
fn nothing_is_written_without_a_whole_confirmed_dialogue() {
    let folder = tempdir().unwrap();
    for (arguments, input, success) in [
        ("add flurbig", "1\nn\n", true),
        ("add flurbig --dry-run", "1\n", true),
        ("add flurbig", "1\n", false),
        ("add Flurb --yes", "1\n", false),
        ("add flurbig --yes", "17\n", false),
        ("add flurbig --yes", "1\n1\n", false),
        ("add Flurb --yes --type m/es/ee", "", false),
        ("add Tisch --yes --type m/es/e", "", false),
    ] {
        assert_eq!(
            run(folder.path(), arguments, input).0,
            success,
            "{arguments}"
        );
        assert_eq!(
            fs::read_dir(folder.path()).unwrap().count(),
            0,
            "{arguments}"
        );
    }
}

#[test]
fn diff_shows_what_a_replaced_entry_changed() {
    let folder = tempdir().unwrap();
    let out = succeed(folder.path(), "add Tuch --type n/es/s --replace --yes", "");
    assert!(out.starts_with("!Tuch n/es/"), "{out}");
    let rows = succeed(folder.path(), "diff user-lexicon.txt", "");
    assert!(rows.contains("-\tTüchern\tNN\tTuch\tCase=Dat|Gender=Neut|Number=Plur\n"));
    assert!(rows.contains("+\tTuchs\tNN\tTuch\tCase=Nom|Gender=Neut|Number=Plur\n"));
    assert!(rows.lines().all(|row| row.contains("\tTuch\t")));

    succeed(folder.path(), "add Tuch --type n/es/e --replace --yes", "");
    let text = fs::read_to_string(folder.path().join("user-lexicon.txt")).unwrap();
    let entries: Vec<_> = text.lines().filter(|line| !line.starts_with('!')).collect();
    assert!(
        matches!(entries[..], [only] if only.starts_with("Tuch n/es/e")),
        "{text}"
    );
    succeed(
        folder.path(),
        "generate Tuch --user-lexicon user-lexicon.txt",
        "",
    );
}

#[test]
fn an_exported_source_can_be_edited_and_built() {
    let folder = tempdir().unwrap();
    let (path, source) = (folder.path(), folder.path().join("lexicon-src"));
    succeed(path, "export source", "");
    for (name, text) in &crate::SOURCE.files {
        assert_eq!(fs::read_to_string(source.join(name)).unwrap(), *text);
    }
    assert!(
        !run(path, "export source", "").0,
        "an edited source must not be overwritten"
    );

    // A smaller source builds faster. The fixed splits name imported words, so they go too.
    fs::remove_dir_all(source.join("imported")).unwrap();
    fs::remove_file(source.join("splits.txt")).unwrap();
    succeed(path, "build -o old.lexicon", "");
    succeed(
        path,
        "add flurbwärts --type ADV --yes -o lexicon-src/mine.txt",
        "",
    );
    succeed(path, "build -o new.lexicon", "");
    let row = "flurbwärts\tADV\tflurbwärts\t_\n";
    assert_eq!(
        succeed(path, "diff old.lexicon new.lexicon", ""),
        format!("+\t{row}")
    );
    assert_eq!(
        succeed(path, "diff lexicon-src old.lexicon", ""),
        format!("-\t{row}")
    );
    assert!(succeed(path, "export forms --artifact new.lexicon", "").contains(row));
}

#[test]
fn unknown_counts_the_forms_of_a_word_together() {
    let folder = tempdir().unwrap();
    let text = "Eine Knorzelung und 3 Knorzelungen liegen im Kühlmittelschlauch. Daß es so ist!";
    let guessed = "2\tKnorzelung Knorzelungen\tguess\tKnorzelung f/-/en\n";
    let compound = "1\tKühlmittelschlauch\tcompound\tKühlmittelschlauch m/es/uml-e\n";
    assert_eq!(
        succeed(folder.path(), "unknown", text),
        [guessed, compound].concat()
    );
    assert_eq!(succeed(folder.path(), "unknown --guessed", text), guessed);
    assert_eq!(succeed(folder.path(), "unknown --min-count 3", text), "");
}

#[test]
fn unknown_takes_a_word_without_articles_for_a_name() {
    let folder = tempdir().unwrap();
    let text = "Dann kam Knorzman. Wir sahen Knorzman und hörten Knorzmans Rede.";
    let rows = succeed(folder.path(), "unknown --min-count 2", text);
    assert_eq!(rows, "3\tKnorzman Knorzmans\tguess\tKnorzman name\n");
}

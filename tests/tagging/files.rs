//! Files and folders as input and output.

use std::fs;
use std::io::Read;
use std::path::Path;

use tempfile::TempDir;

use crate::common::{SAMPLE, run, run_in};

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

/// All files under `root`, hidden ones too.
pub fn listing(root: &Path) -> Vec<String> {
    let mut names = Vec::new();
    for entry in fs::read_dir(root).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        match entry.path().is_dir() {
            true => names.extend(
                listing(&entry.path())
                    .iter()
                    .map(|inner| format!("{name}/{inner}")),
            ),
            false => names.push(name),
        }
    }
    names.sort();
    names
}

/// CoNLL-U that is broken only after some blocks have been written.
fn broken_late() -> Vec<u8> {
    ("1\tJa\t_\t_\t_\t_\t_\t_\t_\t_\n\n".repeat(9000) + "kaputt\n").into()
}

#[test]
fn a_folder_is_mirrored() {
    let long = SAMPLE.repeat(1000);
    let packed = zstd::encode_all(long.as_bytes(), 0).unwrap();
    let root = folder(&[
        ("in/a.txt", SAMPLE.as_bytes()),
        ("in/a.xml", b"<p>Ja.</p>"),
        ("in/sub/b.txt.zst", &packed),
        ("in/sub/leer", b""),
        ("in/.DS_Store", &[0; 9]),
    ]);
    for _ in 0..2 {
        run_in(root.path(), "tag in -o in/out --threads 3", "").clean();
        let out = root.path().join("in/out");
        assert_eq!(
            listing(&out),
            [
                "a.txt.conllu",
                "a.xml.conllu",
                "sub/b.conllu",
                "sub/leer.conllu"
            ]
        );
        assert_eq!(
            fs::read_to_string(out.join("a.txt.conllu")).unwrap(),
            run("tag", SAMPLE).clean()
        );
        assert!(fs::read_to_string(out.join("sub/b.conllu")).unwrap() == run("tag", &long).clean());
    }
}

#[test]
fn files_that_share_an_output_are_named_and_numbered_through() {
    let root = folder(&[("a.txt", b"Ja."), ("b.txt", b"Nein.")]);
    let conllu = run_in(root.path(), "tag a.txt b.txt", "").clean();
    assert!(conllu.contains("# newdoc id = b.txt\n# newpar\n# sent_id = 2\n"));
    let vrt = run_in(root.path(), "tag a.txt b.txt --format vrt", "").clean();
    assert!(
        vrt.starts_with("<corpus>\n<text id=\"a.txt\">\n") && vrt.ends_with("</text>\n</corpus>\n")
    );
}

#[test]
fn the_extension_picks_format_and_compression() {
    let root = folder(&[]);
    for text in [SAMPLE.repeat(1000), String::new()] {
        let wanted = run("tag --format tsv", &text).clean().into_bytes();
        run_in(root.path(), "tag -o a.tsv.zst", &text).clean();
        assert!(
            zstd::decode_all(fs::File::open(root.path().join("a.tsv.zst")).unwrap()).unwrap()
                == wanted
        );
        run_in(root.path(), "tag -o a.tsv.gz", &text).clean();
        let mut found = Vec::new();
        let file = fs::File::open(root.path().join("a.tsv.gz")).unwrap();
        flate2::read::MultiGzDecoder::new(file)
            .read_to_end(&mut found)
            .unwrap();
        assert!(found == wanted);
    }
}

#[test]
fn a_bad_file_stops_no_other_and_leaves_nothing() {
    let root = folder(&[
        ("in/a.pdf", b"%PDF-1.4"),
        ("in/b.conllu", &broken_late()),
        ("in/c.txt", b"Ja."),
    ]);
    for output in ["out", "all.tsv"] {
        let run = run_in(
            root.path(),
            &format!("tag in in/fehlt.txt -o {output} --format tsv"),
            "",
        );
        assert_eq!(
            (run.code, run.err.lines().count()),
            (Some(1), 4),
            "{}",
            run.err
        );
        assert!(
            run.err.contains("b.conllu: line 18001:")
                && run.err.ends_with("3 of 4 files could not be tagged\n")
        );
    }
    assert_eq!(listing(&root.path().join("out")), ["c.tsv"]);
    assert_eq!(
        fs::read_to_string(root.path().join("all.tsv")).unwrap(),
        run("tag --format tsv", "Ja.").clean()
    );
}

#[test]
fn a_failed_run_leaves_the_old_output() {
    let root = folder(&[("a.conllu", &broken_late()), ("old.tsv", b"old")]);
    run_in(root.path(), "tag a.conllu -o old.tsv", "").fails_with("a.conllu: line 18001");
    run_in(root.path(), "tag fehlt.txt -o new.tsv", "").fails_with("fehlt.txt: ");
    assert_eq!(listing(root.path()), ["a.conllu", "old.tsv"]);
    assert_eq!(fs::read(root.path().join("old.tsv")).unwrap(), b"old");
}

#[test]
fn resume_skips_what_is_finished() {
    let root = folder(&[
        ("in/a.txt", b"Ja."),
        ("in/b.txt", b"Nein."),
        ("out/a.conllu", b"finished"),
    ]);
    run_in(root.path(), "tag in -o out --resume", "").clean();
    assert_eq!(
        fs::read(root.path().join("out/a.conllu")).unwrap(),
        b"finished"
    );
    assert_eq!(listing(&root.path().join("out")), ["a.conllu", "b.conllu"]);
    run_in(root.path(), "tag in -o out", "").clean();
    assert_ne!(
        fs::read(root.path().join("out/a.conllu")).unwrap(),
        b"finished"
    );
}

#[test]
fn resume_keeps_a_single_finished_file() {
    let root = folder(&[("a.txt", b"Ja."), ("a.tsv", b"finished")]);
    run_in(root.path(), "tag a.txt -o a.tsv --resume", "").clean();
    assert_eq!(fs::read(root.path().join("a.tsv")).unwrap(), b"finished");
}

#[cfg(unix)]
#[test]
fn links_in_a_folder_are_followed_but_not_in_circles() {
    use std::os::unix::fs::symlink;
    let root = folder(&[("in/a.txt", b"Ja."), ("other/b.txt", b"Nein.")]);
    symlink("../other", root.path().join("in/linked")).unwrap();
    symlink("../in", root.path().join("other/back")).unwrap();
    symlink("nowhere", root.path().join("in/.#a.txt")).unwrap();
    run_in(root.path(), "tag in -o out", "").clean();
    assert_eq!(
        listing(&root.path().join("out")),
        ["a.conllu", "linked/b.conllu"]
    );
    symlink("nowhere", root.path().join("in/broken.txt")).unwrap();
    let run = run_in(root.path(), "tag in -o out", "");
    assert!(run.code == Some(1) && run.err.contains("in/broken.txt: "));
}

#[test]
fn an_output_that_is_an_input_is_refused() {
    let root = folder(&[("in/a.conllu", b"# text = Ja\n")]);
    for command in [
        "tag in/a.conllu -o in/../in/a.conllu",
        "tag in -o in",
        "tag in/a.conllu -o in/",
        "tag in -o in/a.conllu",
    ] {
        run_in(root.path(), command, "").fails_with("is also an input");
    }
    assert_eq!(
        fs::read(root.path().join("in/a.conllu")).unwrap(),
        b"# text = Ja\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    run("tag -o /dev/full", SAMPLE).fails_with("/dev/full: No space left");
    // With SIGXFSZ ignored, a limit on the file size fails a write half-way, as a full disk does.
    let root = folder(&[("a.txt", SAMPLE.repeat(1000).as_bytes())]);
    let script = "trap '' XFSZ; ulimit -f 100; exec \"$0\" tag a.txt -o a.tsv";
    let mut shell = std::process::Command::new("sh");
    let output = shell
        .args(["-c", script, crate::common::PROGRAM])
        .current_dir(root.path())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(listing(root.path()), ["a.txt"]);
}

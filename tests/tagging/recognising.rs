//! Formats and packings that only the content of a file shows.

use std::io::Write;

use flate2::write::GzEncoder;

use crate::common::{columns, project, run};
use crate::documents::{book, zipped};
use crate::pipes::Dialogue;

const TIGER: &str = "1_1\tHäuser\tHaus\t_\tNN\t_\tcase=nom|number=pl\t_\t2\t_\tSB\t_\t_\t_\t_\n\
                     1_2\tstehen\tstehen\t_\tVVFIN\t_\t3|Pl\t_\t0\t_\t--\t_\t_\t_\t_\n\n";

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::best());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn a_format_is_recognised_by_its_start() {
    let conllu = run("tag", "Häuser stehen").clean();
    let utf16 = "\u{feff}<p>Häuser stehen</p>".encode_utf16();
    let inputs: [Vec<u8>; _] = [
        "<?xml version='1.0'?>\n<a>Häuser stehen</a>".into(),
        "\n<!-- x -->\n<TEI>\n<teiHeader>Nie</teiHeader><p>Häuser stehen</p></TEI>".into(),
        "<!DOCTYPE html><title>Nie</title><p>H&auml;user stehen".into(),
        "<text id=\"a\">\n<s>\nHäuser\tNN\nstehen\tVVFIN\n</s>\n</text>\n".into(),
        "{\"text\": \"Häuser stehen\"}\n".into(),
        "[\n {\n  \"text\": \"Häuser stehen\"\n }\n]".into(),
        TIGER.into(),
        gzip(conllu.as_bytes()),
        conllu.into(),
        utf16.flat_map(u16::to_le_bytes).collect(),
        book("<p>Häuser stehen</p>", ""),
        zipped(&[("word/document.xml", "<w:p><w:t>Häuser stehen</w:t></w:p>")]),
    ];
    for input in inputs {
        let shown = String::from_utf8_lossy(&input);
        assert_eq!(
            run("sentences", &input).clean(),
            "Häuser stehen\n",
            "{shown}"
        );
    }
    let vrt = run("tag --format vrt", "{\"text\": \"Ja.\"}").clean();
    assert!(vrt.starts_with("<corpus>\n") && vrt.ends_with("</corpus>\n"));
}

#[test]
fn prose_stays_prose_and_is_answered_at_once() {
    for start in [
        "<Anna> Hallo,",
        "<3",
        "<<Nein>>,",
        "{lacht}",
        "[1]",
        "[\"so\"]",
        "# 1:",
        "#wetter",
        "1\tSatz:",
        "1,5 Euro;",
    ] {
        let text = format!("{start} die Häuser stehen.\n");
        assert_eq!(
            run("tag", &text).clean(),
            run("tag --input text", &text).clean()
        );
        Dialogue::new("tag --format tsv").ask(&text, "Häuser\t");
    }
    let markup = run("sentences --input text", "<p>Ja</p>").clean();
    assert_eq!(markup, "<p>Ja</p>\n");
}

#[test]
fn what_only_looks_like_a_format_gets_one_warning() {
    for (text, flag) in [
        ("id,text\n1,\"Ja, gut.\"\n2,Nein.\n", "--input csv"),
        ("1\tEs regnet.\n2\tEs schneit.\n", "--input csv"),
        (
            "1\n00:00:01,000 --> 00:00:02,000\nJa.\n\n",
            "--input subtitles",
        ),
    ] {
        let (text, named) = (text.repeat(3000), "sentences --input text");
        let done = run("sentences", &text);
        assert!(
            done.err.contains(flag) && done.err.lines().count() == 1,
            "{}",
            done.err
        );
        assert_eq!(done.out, run(named, &text).clean());
    }
}

#[test]
fn what_is_not_read_is_told_what_to_do() {
    let mut tar = [0; 1024];
    tar[..5].copy_from_slice(b"a.txt");
    tar[257..262].copy_from_slice(b"ustar");
    run("tag", gzip(&tar)).fails_with("tar xf");
    run("tag", "%PDF-1.7\n").fails_with("pdftotext");
    run("tag", zipped(&[("a.txt", "Ja.")])).fails_with("a ZIP archive; unpack it");
    let sheet = [("mimetype", "application/vnd.oasis.opendocument.spreadsheet")];
    run("tag", zipped(&sheet)).fails_with("save it as .xlsx or .csv");
}

#[test]
fn packed_members_may_follow_one_another() {
    for name in ["text.txt.xz", "text.txt.bz2", "padded.txt.gz"] {
        let packed = std::fs::read(project("tests/cases/documents").join(name)).unwrap();
        let once = run("sentences", &packed).clean();
        assert_eq!(run("sentences", packed.repeat(2)).clean(), once.repeat(2));
        run("sentences", &packed[..30]).fails_with("damaged or cut short");
        run("sentences", [&packed[..], b"Rest"].concat()).fails_with("damaged or cut short");
    }
}

#[test]
fn data_that_expands_too_far_is_refused() {
    let packed = zstd::encode_all(&vec![b' '; 40 << 20][..], 1).unwrap();
    run("sentences", packed).fails_with("expands to more than 32 MiB and 500 times its size");
}

#[test]
fn code_page_850_is_read() {
    let text = run(
        "sentences --encoding cp850",
        b"Gr\x81\xe1e aus K\x94ln, \x8erger \xf5 3",
    );
    assert_eq!(text.clean(), "Grüße aus Köln, Ärger § 3\n");
}

#[test]
fn conll_2009_keeps_its_tree() {
    let rows = columns(&run("tag --input conllu", TIGER).clean(), &[0, 1, 2, 6, 7]);
    assert_eq!(rows[2..4], ["1 Häuser Haus 2 SB", "2 stehen stehen 0 --"]);
}

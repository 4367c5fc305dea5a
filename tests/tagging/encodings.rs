//! One text, saved in every way.

use std::io::Write;

use crate::common::{SAMPLE, json_lines, run, run_in, span, tokens};

fn windows_1252(text: &str) -> Vec<u8> {
    let byte = |c| match c {
        '€' => 0x80,
        '„' => 0x84,
        '“' => 0x93,
        '–' => 0x96,
        _ => u8::try_from(c).unwrap(),
    };
    text.chars().map(byte).collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Each way to save `text` that needs no note.
fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    let (first, second) = text.as_bytes().split_at(text.len() / 2);
    vec![
        ("mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE, no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE, no mark", utf16(text, u16::to_be_bytes)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final line end", text.trim_end().into()),
        ("gzip", [gzip(first), gzip(second)].concat()),
        (
            "Zstandard",
            zstd::encode_all(&*utf16(&marked, u16::to_le_bytes), 0).unwrap(),
        ),
    ]
}

#[test]
fn every_input_format_gives_the_clean_result() {
    let samples = [
        ("text", SAMPLE.to_owned()),
        ("lines", SAMPLE.to_owned()),
        ("tokens", "Süße\nGrüße\n\nÖl\n€\n".to_owned()),
        ("conllu", run("tag", SAMPLE).clean()),
        ("vrt", run("tag --format vrt", SAMPLE).clean()),
        ("xml", format!("<text>\n<p n=\"ä\">{SAMPLE}</p>\n</text>\n")),
        (
            "jsonl",
            "{\"text\": \"Süße Grüße\"}\n{\"text\": \"Öl\"}\n".to_owned(),
        ),
    ];
    let folder = tempfile::tempdir().unwrap();
    for (input, text) in samples {
        let command = format!("tag --input {input}");
        let clean = run(&command, &text).clean();
        let from_file = |bytes: &[u8]| {
            std::fs::write(folder.path().join("saved"), bytes).unwrap();
            run_in(folder.path(), &format!("{command} saved"), "")
        };
        for (name, bytes) in variants(&text) {
            assert_eq!(run(&command, &bytes).clean(), clean, "{input}, {name}");
            assert_eq!(from_file(&bytes).clean(), clean, "{input}, {name}");
        }
        let legacy = from_file(&windows_1252(&text));
        assert_eq!(legacy.out, clean, "{input}");
        assert_eq!(legacy.err.lines().count(), 1);
        assert!(legacy.err.contains("note: saved: line") && legacy.err.contains("Windows-1252"));
    }
}

#[test]
fn spaces_and_wrapping_change_nothing() {
    let clean = run("tag", SAMPLE).clean();
    for text in [
        SAMPLE.replace(' ', "\u{a0}"),
        SAMPLE.replace(' ', " \u{200b}"),
        SAMPLE.replace("hieß\n", "hieß "),
        SAMPLE
            .replace("am 3.", "am\n3.")
            .replace("für 12", "für\n12"),
    ] {
        assert_eq!(run("tag", &text).clean(), clean, "{text}");
    }
}

#[test]
fn the_first_umlaut_may_come_megabytes_in() {
    let text = format!(
        "Ja.{}Süße Grüße.",
        format!("{}\n", " ".repeat(999)).repeat(3000)
    );
    let legacy = run("tag", windows_1252(&text));
    assert_eq!(legacy.out, run("tag", &text).clean());
    assert!(legacy.err.contains("line 3001"), "{}", legacy.err);
}

#[test]
fn a_named_encoding_wins() {
    let wanted = run("tag", "Grüße für 5 €").clean();
    assert_eq!(
        run("tag --encoding latin9", b"Gr\xfc\xdfe f\xfcr 5 \xa4").clean(),
        wanted
    );
    assert_eq!(
        run("tag --encoding macintosh", b"Gr\x9f\xa7e f\x9fr 5 \xdb").clean(),
        wanted
    );
    let declared = b"<?xml version='1.0' encoding='ISO-8859-15'?>\n<p>\xa4</p>";
    let output = run("tag --input xml --format vrt", declared).clean();
    assert!(output.contains("encoding=\"UTF-8\"") && output.contains("\n€\t"));
}

#[test]
fn a_stray_byte_is_named_wherever_it_stands() {
    for bytes in [
        &b"Gr\xc3\xbcn.\nS\xfcd.\nGr\xc3\xbcn."[..],
        b"Ja.\nS\xfcd.\nGr\xc3\xbcn.",
    ] {
        let lenient = run("tag --format tsv", bytes);
        assert_eq!((lenient.code, lenient.err.lines().count()), (Some(0), 1));
        assert!(
            lenient
                .err
                .contains("warning: standard input: line 2: byte 0xFC")
        );
        assert!(lenient.out.contains("\nSüd\t") && lenient.out.contains("\nGrün\t"));
        run("tag --strict", bytes).fails_with("line 2: byte 0xFC");
    }
}

#[test]
fn offsets_refer_to_the_saved_bytes() {
    let text = SAMPLE.replace('\n', "\r\n").repeat(600);
    let characters: Vec<char> = text.chars().collect();
    type Encode = fn(&str) -> Vec<u8>;
    let ways: [(&str, Encode); 3] = [
        ("\u{feff}", |text| text.into()),
        ("", windows_1252),
        ("\u{feff}", |text| utf16(text, u16::to_le_bytes)),
    ];
    for (mark, encode) in ways {
        let bytes = encode(&format!("{mark}{text}"));
        let sentences = json_lines(&run("tag --format jsonl", &bytes).out);
        assert!(sentences.len() > 2000);
        for token in tokens(&sentences) {
            let form = token["form"].as_str().unwrap();
            assert_eq!(bytes[span(token, "byte_")], encode(form));
            assert_eq!(String::from_iter(&characters[span(token, "")]), form);
        }
    }
}

#[test]
fn what_is_no_text_is_named() {
    run("tag", b"%PDF-1.7\n%\xe2\xe3\n").fails_with("a PDF file");
    run("tag", b"PK\x03\x04\x14\0\x06\0[Content_Types].xml").fails_with("Word");
    run("tag", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1").fails_with("Word");
    run("tag", [0; 100]).fails_with("a binary file");
    let packed = gzip(SAMPLE.as_bytes());
    run("tag", &packed[..packed.len() - 9]).fails_with("damaged or cut short");
    let packed = zstd::encode_all(SAMPLE.as_bytes(), 0).unwrap();
    run("tag", &packed[..packed.len() - 9]).fails_with("damaged or cut short");
}

//! TEI, HTML, Markdown, subtitles and office files as input.

use std::fs;
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::common::{json_lines, project, run, run_in, span, tokens};

/// A ZIP file with these parts.
pub fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A book whose pages are `a b.xhtml` and then `z.xhtml`.
pub fn book(first: &str, second: &str) -> Vec<u8> {
    let page =
        |body| format!("<html xmlns='x'><head><title>Nie</title></head><body>{body}</body></html>");
    let package = "<package><metadata><dc:title>Das Buch</dc:title></metadata><manifest>\
        <item id='z' href='z.xhtml'/><item id='a' href='../text/a%20b.xhtml'/>\
        <item id='n' href='nav.xhtml' properties='nav'/></manifest>\
        <spine><itemref idref='n'/><itemref idref='a'/><itemref idref='z'/></spine></package>";
    zipped(&[
        (
            "META-INF/container.xml",
            "<rootfile full-path='book/a.opf'/>",
        ),
        ("book/z.xhtml", &page(second)),
        ("book/a.opf", package),
        ("text/a b.xhtml", &page(first)),
    ])
}

fn sentences(options: &str, document: impl AsRef<[u8]>) -> String {
    let output = run(&format!("sentences --tokens {options}"), document).clean();
    Vec::from_iter(output.lines()).join(" | ")
}

#[test]
fn each_sample_file_gives_its_sentences() {
    let folder = project("tests/cases/documents");
    for case in fs::read_to_string(folder.join("expected.tsv"))
        .unwrap()
        .lines()
    {
        let [name, options, wanted] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}");
        };
        let done = run_in(
            &folder,
            format!("sentences --tokens {name} {options}").trim(),
            "",
        );
        let (mut found, mut wanted) = (
            Vec::from_iter(done.out.lines()),
            Vec::from_iter(wanted.split(" | ")),
        );
        found.sort_unstable();
        wanted.sort_unstable();
        assert_eq!(
            (done.code, found),
            (Some(0), wanted),
            "{name}: {}",
            done.err
        );
    }
}

#[test]
fn each_kind_of_markup_gives_its_sentences() {
    let cases = include_str!("../data/documents.tsv").lines().skip(1);
    let failures = cases.filter_map(|case| {
        let [options, document, wanted] = case.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{case}");
        };
        let found = ["\n", "\r\n", "\r"].map(|end| sentences(options, document.replace('⏎', end)));
        (found != [wanted; 3]).then(|| format!("{document}: {found:?}"))
    });
    assert_eq!(failures.collect::<Vec<_>>().join("\n"), "");
}

#[test]
fn office_files_give_what_a_reader_sees() {
    let body = "<w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>Er k</w:t></w:r><w:del><w:r><w:delText>x</w:delText></w:r></w:del>\
        <w:r><w:instrText>PAGE</w:instrText><w:t>am</w:t><w:tab/><w:t>per E</w:t><w:noBreakHyphen/><w:t>Rad</w:t>\
        <mc:Choice><wp:posOffset>7</wp:posOffset><w:txbxContent><w:p><w:t>Kasten</w:t></w:p></w:txbxContent></mc:Choice>\
        <mc:Fallback><w:t>Kasten</w:t></mc:Fallback><w:t>.</w:t></w:r></w:p>";
    let word = zipped(&[
        ("word/document.xml", body),
        ("word/footnotes.xml", "<w:p><w:t>Belegt.</w:t></w:p>"),
    ]);
    assert_eq!(
        sentences("--input docx", word),
        "Er kam per E-Rad . | Kasten | Belegt ."
    );

    let body = "<office:body><text:p>Er<text:s/>k<text:span>am</text:span><text:note><text:note-citation>1</text:note-citation>\
        <text:p>Belegt.</text:p></text:note><office:annotation><text:p>Nie</text:p></office:annotation> an.</text:p></office:body>";
    assert_eq!(
        sentences("--input odt", zipped(&[("content.xml", body)])),
        "Er kam an . | Belegt ."
    );

    let output = run(
        "tag --input epub --format jsonl",
        book("<p>Süß</p>", "Zwei"),
    )
    .clean();
    let found = json_lines(&output);
    assert_eq!(found[1]["title"], "Das Buch");
    assert_eq!(
        Vec::from_iter(tokens(&found).map(|token| span(token, ""))),
        [0..3, 5..9]
    );

    run("tag --input docx", zipped(&[("a", "b")])).fails_with("holds no Word document");
    run("tag --input epub", "Nur Text.").fails_with("no ZIP container");
}

const LETTER: &str = "<TEI><teiHeader><titleStmt><title>An \"Anna\"</title><author><forename>Jo</forename><surname>Berg</surname>\
    <idno>17</idno></author></titleStmt><publicationStmt><date>2020</date></publicationStmt><sourceDesc><date when='1801'/></sourceDesc>\
    </teiHeader><text><p>Grü-<lb/>ße<note>Süß.</note> an dich.</p></text></TEI>";

#[test]
fn a_header_becomes_metadata() {
    let corpus = format!(
        "<teiCorpus>{LETTER}{}</teiCorpus>",
        LETTER.replace("1801", "1802")
    );
    let conllu = run("tag --input xml", &corpus).clean();
    for year in [1801, 1802] {
        let comments = format!(
            "# newdoc\n# meta::title = An \"Anna\"\n# meta::author = Jo Berg\n# meta::date = {year}\n"
        );
        assert!(conllu.contains(&comments), "{conllu}");
    }
    let vrt = run("tag --input xml --format vrt", LETTER).clean();
    assert!(vrt.starts_with(
        "<TEI>\n<text title=\"An &quot;Anna&quot;\" author=\"Jo Berg\" date=\"1801\">\n"
    ));
    let page = run(
        "tag --input html --format vrt",
        "<title>A &amp; B</title><meta name=author content=Jo>Ja",
    )
    .clean();
    assert!(page.starts_with("<text title=\"A &amp; B\" author=\"Jo\">\n<p>\n<s>\nJa\t"));
}

#[test]
fn offsets_point_into_the_source_in_its_own_encoding() {
    let text = format!("<r>{}</r>", LETTER.repeat(400));
    let legacy: Vec<u8> = text.chars().map(|c| c as u8).collect();
    let found = json_lines(&run("tag --input xml --format jsonl --quiet", &legacy).clean());
    let source =
        |token| String::from_iter(legacy[span(token, "byte_")].iter().map(|&b| char::from(b)));
    let sources: Vec<String> = tokens(&found).map(source).collect();
    assert_eq!(sources.len(), 400 * 6);
    assert!(
        sources
            .chunks(6)
            .all(|letter| letter == ["Grü-<lb/>ße", "an", "dich", ".", "Süß", "."])
    );
}

#[test]
fn a_page_is_read_in_the_code_page_that_it_declares() {
    let page = b"<html><!-- A comment that moves the declaration past the first bytes. -->\
        <meta http-equiv=Content-Type content='text/html; charset=ISO-8859-15'><p>5 \xa4";
    assert_eq!(sentences("--input html", page), "5 €");
    assert_eq!(
        sentences("--input html", "<meta charset=iso-8859-15><p>5 €"),
        "5 €"
    );
}

#[test]
fn a_selection_that_matches_nothing_is_reported() {
    let done = run("sentences --input html --select main", "<p>Ja");
    assert!(done.out.is_empty() && done.err.contains("--select matches no element"));
    assert_eq!(run("sentences --select div>p", "").code, Some(2));
}

#[test]
fn documents_past_the_limits_are_refused() {
    for input in ["xml", "html"] {
        run(
            &format!("tag --input {input}"),
            "\n".to_owned() + &"<div>".repeat(2000),
        )
        .fails_with("line 2: elements nest more than 1024 deep");
    }
    assert_eq!(
        sentences("--input html", "<font>".repeat(5000) + "Ja"),
        "Ja"
    );
    let levels =
        (1..10).map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10)));
    let laughs = format!(
        "<!DOCTYPE p [<!ENTITY e0 'ha'>{}]><p>&e9;</p>",
        String::from_iter(levels)
    );
    run("tag --input xml", laughs).fails_with("expands past the limit");
    run(
        "tag --input xml",
        "<!DOCTYPE p [<!ENTITY a '&a;'>]><p>&a;</p>",
    )
    .fails_with("&a; refers to itself");
    run("tag --input subtitles", "Nur Text.").fails_with("--input text");
}

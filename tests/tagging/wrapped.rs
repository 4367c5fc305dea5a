//! One text, wrapped in each format, gives the sentences of the plain text.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;
use vollform_corpus::{Format, Input, Options};

use crate::common::tag;
use crate::documents::{book, zipped};

const WORDS: &str = "der|Zug|Straße|kam|für|am 3. Mai|z. B.|H&M|a < b|„groß“|\"so\"|(oft)|12 €|und,|geht's|USB-Kabel|heim. Dann|wo? Hier";

fn paragraphs() -> impl Strategy<Value = Vec<String>> {
    let words = prop::collection::vec(
        prop::sample::select(Vec::from_iter(WORDS.split('|'))),
        0..12,
    );
    let paragraph =
        words.prop_map(|words| format!("Es {} Ende.", words.join(" ")).replace("  ", " "));
    prop::collection::vec(paragraph, 1..5)
}

/// The paragraphs in each format. In markup, an inline element begins at every `step`th letter.
fn wrapped(paragraphs: &[String], step: usize) -> Vec<(Input, Vec<u8>)> {
    let escaped = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;");
    let each =
        |wrap: &dyn Fn(&str) -> String| String::from_iter(paragraphs.iter().map(|p| wrap(p)));
    let marked = |block: &str, inline: &str| {
        each(&|text| {
            let letters: Vec<char> = text.chars().collect();
            let pieces = letters.chunks(step).map(|piece| {
                format!(
                    "<{inline}>{}</{inline}>",
                    escaped(&String::from_iter(piece))
                )
            });
            format!("<{block}>{}</{block}>\n", String::from_iter(pieces))
        })
    };
    let cues = each(&|text| {
        let words: Vec<&str> = text.split(' ').collect();
        let cues = words
            .chunks(step)
            .map(|cue| format!("1\n00:00:01,000 --> 00:00:02,000\n{}\n\n", cue.join(" ")));
        cues.collect()
    });
    let records: Vec<_> = paragraphs
        .iter()
        .map(|text| json!({ "text": text }))
        .collect();
    let cells = each(&|text| {
        format!(
            "<row><c t='inlineStr'><is><t>{}</t></is></c></row>",
            escaped(text)
        )
    });
    let workbook = [
        (
            "xl/workbook.xml",
            "<workbook><sheets><sheet name='A' sheetId='1' r:id='a'/></sheets></workbook>",
        ),
        (
            "_rels/.rels",
            "<Relationships><Relationship Id='a' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument' Target='xl/workbook.xml'/></Relationships>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet' Target='worksheets/sheet1.xml'/></Relationships>",
        ),
        (
            "xl/worksheets/sheet1.xml",
            &format!(
                "<worksheet><sheetData><row><c t='inlineStr'><is><t>text</t></is></c></row>{cells}</sheetData></worksheet>"
            ),
        ),
    ];
    vec![
        (
            Input::Xml,
            format!("<TEI><text>{}</text></TEI>", marked("p", "hi")).into(),
        ),
        (Input::Html, marked("div", "b").into()),
        (
            Input::Markdown,
            each(&|text| format!("> **{text}**\n\n")).into(),
        ),
        (Input::Subtitles, cues.into()),
        (
            Input::Docx,
            zipped(&[("word/document.xml", &marked("w:p", "w:t"))]),
        ),
        (
            Input::Odt,
            zipped(&[(
                "content.xml",
                &format!(
                    "<office:body>{}</office:body>",
                    marked("text:p", "text:span")
                ),
            )]),
        ),
        (Input::Epub, book(&marked("p", "i"), "")),
        (Input::Json, json!(records).to_string().into()),
        (
            Input::Jsonl,
            String::from_iter(records.iter().map(|record| format!("{record}\n"))).into(),
        ),
        (
            Input::Csv,
            format!(
                "id;text\n{}",
                each(&|text| format!("1;\"{}\"\n", text.replace('"', "\"\"")))
            )
            .into(),
        ),
        (Input::Xlsx, zipped(&workbook)),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1996),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_format_gives_the_sentences_of_the_plain_text(paragraphs in paragraphs(), step in 1..20_usize) {
        let tagged = |bytes: &[u8], input| tag(bytes, input, &Options::new(Format::Tsv), usize::MAX).unwrap().0;
        let plain = tagged(paragraphs.join("\n\n").as_bytes(), Input::Text);
        for (input, bytes) in wrapped(&paragraphs, step) {
            prop_assert_eq!(&tagged(&bytes, input), &plain, "{:?}", input);
        }
    }

    #[test]
    fn vrt_of_well_formed_tei_is_well_formed(steps in prop::collection::vec(0..12_usize, 0..60)) {
        const NAMES: [&str; 6] = ["hi", "name", "note", "p", "l", "s"];
        let (mut text, mut open) = (String::from("<TEI>"), vec!["TEI"]);
        for step in steps {
            text += &match step {
                0..6 => format!("<{}>", open.push_mut(NAMES[step])),
                6..9 if open.len() > 1 => format!("</{}>", open.pop().unwrap()),
                9 => "Er kam. Sie ".into(),
                10 => "<lb/>".into(),
                _ => "ging".into(),
            };
        }
        text.extend(open.iter().rev().map(|name| format!("</{name}>")));
        let (vrt, _) = tag(text.as_bytes(), Input::Xml, &Options::new(Format::Vrt), usize::MAX).unwrap();
        let mut open = Vec::new();
        for tag in vrt.lines().filter_map(|line| line.strip_prefix('<')).filter(|tag| !tag.ends_with("/>")) {
            match tag.strip_prefix('/') {
                Some(name) => prop_assert_eq!(open.pop(), Some(name), "{}\n{}", text, vrt),
                None => open.push(tag),
            }
        }
        prop_assert!(open.is_empty() && vrt.ends_with("</TEI>\n"), "{}\n{}", text, vrt);
    }
}

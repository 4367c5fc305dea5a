//! XML and VRT as input.

use vollform_corpus::{Format, Input, Options};

use crate::common::{columns, json_lines, run, span, tag, tokens};

fn shape(input: &str, text: &str) -> String {
    let output = run(&format!("tag --input {input} --format vrt"), text).clean();
    columns(&output, &[0]).join(" ")
}

#[test]
fn markup_stays_in_place_and_sentences_nest_with_it() {
    for (text, wanted) in [
        (
            "<head>Titel</head><p n='a>b'>Er kam. Sie ging.</p>",
            "<head> <s> Titel </s> </head> <p n='a>b'> <s> Er kam . </s> <s> Sie ging . </s> </p>",
        ),
        (
            "<p><b>Er</b> kam<lb/>nach <i>Ulm.</i></p>",
            "<p> <s> <b> Er </b> kam <lb/> nach <i> Ulm . </i> </s> </p>",
        ),
        (
            "<p><i>Er kam. Sie ging</i> fort.</p>",
            "<p> <i> <s> Er kam . </s> </i> <s> <i> Sie ging </i> fort . </s> </p>",
        ),
        (
            "<p>Er <i id='a' n='1'>kam. Sie ging. Es</i> schneit.</p>",
            "<p> <s> Er <i id='a' n='1'> kam . </i> </s> <i n=\"1\"> <s> Sie ging . </s> </i> <s> <i n=\"1\"> Es </i> schneit . </s> </p>",
        ),
        (
            "<p>Er fing<note>Belegt.</note> an.</p>",
            "<p> <s> Er fing an . </s> <note> <s> Belegt . </s> </note> </p>",
        ),
        (
            "<s>Er fing<note>Belegt.</note> an.</s>",
            "<s> Er fing an . </s> <note> <s> Belegt . </s> </note>",
        ),
        (
            "<!DOCTYPE p [<!ENTITY k 'Kö'>]><p n='&k;&amp;'>&k;ln</p>",
            "<!DOCTYPE p [<!ENTITY k 'Kö'>]> <p n='&#75;&#246;&amp;'> <s> Köln </s> </p>",
        ),
        (
            "<s id=\"1\">Er kam. Sie\n\nging</s>",
            "<s id=\"1\"> Er kam . Sie ging </s>",
        ),
        (
            "<a1><titel>Ulm</titel> <autor>Kern</autor></a1>",
            "<a1> <titel> <s> Ulm </s> </titel> <autor> <s> Kern </s> </autor> </a1>",
        ),
        (
            "<!-- <s>\n--><p><![CDATA[a < b]]> & c</p>",
            "<!-- <s> --> <p> <s> a &lt; b &amp; c </s> </p>",
        ),
    ] {
        assert_eq!(shape("xml", text), wanted);
    }
}

#[test]
fn entities_are_decoded_for_analysis() {
    let text = "<p>Die F&uuml;chse &amp; <b>L&#246;wen</b> a&#xDF;en&nbsp;Klo&szlig;&lt;</p>";
    let output = run("tag --input xml --format vrt", text).clean();
    assert!(output.contains("\nFüchse\tNN\tFuchs\t") && output.contains("\n&amp;\t"));
    let sentences = json_lines(&run("tag --input xml --format jsonl", text).clean());
    let sources: Vec<_> = tokens(&sentences)
        .map(|token| &text[span(token, "byte_")])
        .collect();
    assert_eq!(
        sources.join(" "),
        "Die F&uuml;chse &amp; L&#246;wen a&#xDF;en Klo&szlig; &lt;"
    );
}

#[test]
fn vrt_keeps_its_tokens_columns_and_sentences() {
    let text = "<text id=\"a\">\n<s>\nJa\tx\ty\n.\tz\t&amp;\n<ne>\nNew York\t1\t2\n</ne>\n<\t3\t4\n</s>\n</text>\n";
    assert_eq!(
        shape("vrt", text),
        "<text id=\"a\"> <s> Ja . <ne> New York </ne> &lt; </s> </text>"
    );
    assert!(
        run("tag --input vrt --format vrt", text)
            .clean()
            .contains("\n.\tz\t&amp;\t$.\t.\t_\n")
    );
    assert!(
        run("tag --input vrt", text)
            .clean()
            .contains("# markup = <text id=\"a\">\n")
    );
}

#[test]
fn vrt_without_sentence_elements_gets_them() {
    assert_eq!(
        shape("vrt", "<p>\nJa\n!\n“\nNein\n\nDoch\n</p>\n"),
        "<p> <s> Ja ! “ </s> <s> Nein </s> <s> Doch </s> </p>"
    );
    assert_eq!(shape("vrt", "<s>Er kam.</s>\n"), "<s> Er kam . </s>");
}

#[test]
fn markup_without_an_end_is_an_error() {
    run("tag --input xml", "<p>Ja.</p>\n<!-- offen")
        .fails_with("line 2: the markup \"<!-- offen\" has no end");
}

#[test]
fn a_field_ends_its_sentence_also_at_the_end_of_a_block() {
    let text = b"<p>\nOrt <x>Ulm</x><y>";
    let tag = |chunk| {
        tag(text, Input::Xml, &Options::new(Format::Vrt), chunk)
            .unwrap()
            .0
    };
    assert_eq!(tag(1), tag(usize::MAX));
}

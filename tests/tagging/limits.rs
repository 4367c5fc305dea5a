//! Input past a limit is passed through with a warning, or refused.

use vollform_corpus::{Format, Input, Options, Remark};
use vollform_runtime::text::{MAX_SENTENCE_TOKENS, Tokenizer};

use crate::common::{TAGGER, columns, run, tag};

#[test]
fn a_sentence_without_an_end_is_divided() {
    for (input, separator) in [
        ("text", " "),
        ("lines", " "),
        ("xml", " "),
        ("tokens", "\n"),
        ("vrt", "\n"),
    ] {
        let run = run(
            &format!("tag --input {input} --format tsv"),
            format!("ja{separator}").repeat(2500),
        );
        let lengths: Vec<_> = run
            .out
            .split_terminator("\n\n")
            .map(|sentence| sentence.lines().count())
            .collect();
        assert_eq!(
            lengths,
            [MAX_SENTENCE_TOKENS, MAX_SENTENCE_TOKENS, 500],
            "{input}"
        );
        assert!(
            run.err.contains("such sentences are divided") && run.err.lines().count() == 1,
            "{}",
            run.err
        );
    }
}

#[test]
fn a_huge_token_passes_through() {
    let word = "haus".repeat(50_000);
    let run = run("tag --format tsv", format!("Das\n{word} steht."));
    assert!(columns(&run.out, &[0, 2])[1].to_lowercase() == format!("{word} {word}"));
    assert!(
        run.err.contains("line 2: a token of more than 1024 bytes"),
        "{}",
        run.err
    );
}

#[test]
fn a_word_of_a_hundred_parts_is_one_token() {
    let word = format!("Haus{}", "bau".repeat(100));
    assert_eq!(
        columns(&run("tag --format tsv", &word).clean(), &[0])[0],
        word
    );
}

/// Each text is longer than the reader will hold, and has no place where a cut is cheap.
#[test]
fn text_without_any_boundary_is_cut_as_the_whole_would_be() {
    let long_word = "ä".repeat(700);
    for text in [
        "ä".repeat(1_000_000),
        format!("{long_word} ").repeat(1400),
        format!("Ja{}nein", " ".repeat(4_000_000)),
    ] {
        let (output, notices) = tag(
            text.as_bytes(),
            Input::Text,
            &Options::new(Format::Tsv),
            30_001,
        )
        .unwrap();
        let mut tokenizer = Tokenizer::new(TAGGER.lexicon());
        let forms = |spans: Vec<_>| spans.into_iter().map(|span| &text[span]).chain([""]);
        assert!(
            tokenizer
                .sentences(&text)
                .flat_map(forms)
                .eq(columns(&output, &[0]))
        );
        assert_eq!(
            notices
                .iter()
                .any(|notice| notice.remark == Remark::LongToken),
            !text.starts_with("Ja")
        );
    }
}

#[test]
fn markup_without_block_ends_is_cut_in_the_same_places() {
    let text = format!(
        "<p><i>{}</i></p>",
        format!("{} &auml;<b>x</b>\n", "a".repeat(900)).repeat(2500)
    );
    for input in [Input::Xml, Input::Vrt] {
        let tag = |chunk| {
            tag(text.as_bytes(), input, &Options::new(Format::Vrt), chunk)
                .unwrap()
                .0
        };
        let output = tag(usize::MAX);
        assert!(output == tag(20_011));
        assert_eq!(
            output.matches("<s>").count(),
            output.matches("</s>").count()
        );
    }
}

#[test]
fn what_cannot_be_divided_is_refused() {
    let endless = "a".repeat(9 << 20);
    run("tag --input tokens", &endless).fails_with("line 1: a line of more than 256 KiB");
    run("tag --input vrt", &endless).fails_with("line 1: a line of more than 1 MiB");
    run("tag --input conllu", &endless).fails_with("line 1: a sentence of more than");
    run("tag --input jsonl", &endless).fails_with("line 1: a record of more than 8 MiB");
    run("tag --input xml", format!("<!--{endless}")).fails_with("has no end within 1 MiB");
}

//! What holds for any input. The seed is fixed; `PROPTEST_CASES` runs more cases.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use vollform_corpus::{Format, Input, Options};
use vollform_runtime::text::{Layout, Tokenizer, is_space};

use crate::common::{TAGGER, json_lines, span, tag, tokens, unescape};

const TEXT: &str = "Die|der|Haus|Straße|am|im|geht|und|Art|z|B|XIV|usw|Mai|innen|s|km|3|12|1990|\
    .|.|. |.\n|!|?|,|:|;|-|-\n|–|'|’|\"|„|“|»|«|(|)|[1]|/|*|_|@|#|&|<|…|:-)|http://|www.|.de|😀|\
    \\u0308|\\u00AD|\\u200B|\\u00A0|\\u0000| | | | | |\n|\n|\n\n|\r\n|\r|\t|- |• |ein Wort. Dann ";
const MARKUP: &str = "<s>|</s>|<p n=\"1\">|</p>|<b>|</b>|<x>|</x>|<lb/>|<!--|-->|<![CDATA[|]]>|&amp;|&#228;|\
    &|<|>|Haus|Die|.|!|“|\n|\n|\n|\n\n|\r\n| |\t|\tNN|-\n";
const ROWS: &str = "# c\n|\n|\r\n|1\tim\t_\t_\t_\t_\t_\t_\t_\t_\n\n|0.1\tx\t_\t_\t_\t_\t_\t_\t_\t_\n\n|\
    {\"text\":\"Ja. Gut\"}\n|{\"text\":null}\r";

fn made_of(pieces: &str, most: usize) -> impl Strategy<Value = String> + use<> {
    let pieces: Vec<String> = pieces.split('|').map(unescape).collect();
    prop::collection::vec(prop::sample::select(pieces), 0..most).prop_map(|pieces| pieces.concat())
}

fn any_text() -> impl Strategy<Value = String> {
    let any = prop::collection::vec(any::<char>(), 0..200).prop_map(String::from_iter);
    prop_oneof![6 => made_of(TEXT, 80), 1 => made_of(TEXT, 2000), 1 => any]
}

fn any_input() -> impl Strategy<Value = (Input, Vec<u8>)> {
    use Input::*;
    let of = |inputs: &[Input]| prop::sample::select(inputs.to_vec());
    let bytes = prop::collection::vec(any::<u8>(), 0..200)
        .prop_map(|rest| [b"Ja\n".to_vec(), rest].concat());
    prop_oneof![
        4 => (of(&[Text, Text, Lines, Tokens]), any_text().prop_map(String::into_bytes)),
        4 => (of(&[Xml, Vrt, TreeTagger]), made_of(MARKUP, 40).prop_map(String::into_bytes)),
        1 => (of(&[Conllu, Jsonl]), made_of(ROWS, 6).prop_map(String::into_bytes)),
        1 => (of(&[Text, Lines, Tokens, Conllu, Vrt, Xml, Jsonl]), bytes),
    ]
}

fn any_options() -> impl Strategy<Value = Options> {
    use Format::*;
    let format = prop::sample::select(vec![Conllu, Tsv, Vrt, Jsonl, Table, Lemmas, TreeTagger]);
    (format, any::<bool>(), any::<bool>()).prop_map(|(format, dehyphenate, confidence)| {
        let mut options = Options {
            dehyphenate,
            confidence,
            ..Options::new(format)
        };
        options.tree_tagger.sgml = true;
        options
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1996),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_character_but_space_is_in_exactly_one_token(
        text in any_text(),
        layout in prop::sample::select(vec![Layout::Text, Layout::Flowing, Layout::Lines, Layout::Sentence]),
        dehyphenate: bool,
    ) {
        let mut tokenizer = Tokenizer::new(TAGGER.lexicon());
        tokenizer.set_layout(layout);
        tokenizer.set_dehyphenate(dehyphenate);
        let mut end = 0;
        for token in tokenizer.sentences(&text).flatten() {
            prop_assert!(text[end..token.start].chars().all(is_space));
            let form = &text[token.clone()];
            prop_assert!(!form.is_empty() && form.trim_matches(is_space) == form);
            prop_assert!(dehyphenate || !form.contains(char::is_whitespace));
            end = token.end;
        }
        prop_assert!(text[end..].chars().all(is_space));
    }

    #[test]
    fn offsets_slice_back_to_the_library_s_tokens(text in any_text(), chunk in 1..300_usize) {
        let text = format!("Ja\n{text}");
        let (output, _) = tag(text.as_bytes(), Input::Text, &Options::new(Format::Jsonl), chunk).unwrap();
        let sentences = json_lines(&output);
        let characters: Vec<char> = text.chars().collect();
        for token in tokens(&sentences) {
            prop_assert_eq!(&token["form"], &text[span(token, "byte_")]);
            prop_assert_eq!(&token["form"], &String::from_iter(&characters[span(token, "")]));
        }
        let spans = |sentence| tokens(std::slice::from_ref(sentence)).map(|t| span(t, "byte_")).collect::<Vec<_>>();
        prop_assert!(Tokenizer::new(TAGGER.lexicon()).sentences(&text).eq(sentences.iter().map(spans)));
    }

    #[test]
    fn output_does_not_depend_on_the_size_of_reads(
        (input, bytes) in any_input(),
        options in any_options(),
        chunk in prop_oneof![Just(1), 2..200_usize],
    ) {
        let tag = |chunk| tag(&bytes, input, &options, chunk).map(|(output, _)| output).map_err(|e| e.to_string());
        prop_assert_eq!(tag(usize::MAX), tag(chunk));
    }
}

#[test]
fn output_does_not_depend_on_the_number_of_threads() {
    use proptest::strategy::ValueTree;
    let mut runner = proptest::test_runner::TestRunner::deterministic();
    let mut piece = || made_of(TEXT, 2000).new_tree(&mut runner).unwrap().current();
    let text: String = std::iter::once("Ja\n".into())
        .chain((0..60).map(|_| piece()))
        .collect();
    for format in [Format::Conllu, Format::Vrt, Format::Jsonl] {
        let tag = |threads, chunk| {
            tag(
                text.as_bytes(),
                Input::Text,
                &Options {
                    threads,
                    ..Options::new(format)
                },
                chunk,
            )
        };
        assert!(tag(1, usize::MAX).unwrap() == tag(4, 3001).unwrap());
    }
}

use vollform::{Algorithm, Sentence, Tagger};

use crate::program;

fn sentences() -> Vec<Vec<&'static str>> {
    let blocks = include_str!("../data/labelled.tsv").split_terminator("\n\n");
    let form = |line: &'static str| Some(line.split_once('\t')?.0);
    let forms = blocks.map(|block| block.lines().filter_map(form).collect::<Vec<_>>());
    forms.filter(|forms| !forms.is_empty()).collect()
}

fn prose() -> String {
    let cases = include_str!("../data/tokenizer.tsv").replace("\\n", "\n");
    format!("\u{feff}{} {cases}", sentences().concat().join(" "))
}

fn tsv(sentences: impl Iterator<Item = Sentence>) -> String {
    let mut out = String::new();
    for sentence in sentences {
        for token in sentence.tokens() {
            let (form, tag, lemma) = (token.form(), token.tag(), token.lemma());
            out += &format!("{form}\t{}\t{lemma}\t{}\n", tag.stts(), tag.features());
        }
        out.push('\n');
    }
    out
}

#[test]
fn text_is_tagged_as_on_the_command_line() {
    let text = prose();
    for &algorithm in Algorithm::ALL {
        let arguments = ["tag", "--format=tsv", "--algorithm", algorithm.as_str()];
        let mut tagger = Tagger::default().with_algorithm(algorithm);
        assert_eq!(tsv(tagger.tag(&text)), program(&arguments, &text));
    }
}

#[test]
fn tokens_are_tagged_as_on_the_command_line() {
    let (sentences, mut tagger) = (sentences(), Tagger::default());
    let input: String = sentences.iter().map(|s| s.join("\n") + "\n\n").collect();
    assert_eq!(
        tsv(sentences.iter().map(|tokens| tagger.tag_tokens(tokens))),
        program(&["tag", "--input=tokens", "--format=tsv"], &input)
    );
}

#[test]
fn lemmas_are_those_of_the_command_line() {
    let sentences = Tagger::default().lemmatize(&prose());
    let lines: String = sentences.iter().map(|s| s.join(" ") + "\n").collect();
    assert_eq!(lines, program(&["lemmatize"], &prose()));
}

#[test]
fn offsets_slice_the_text() {
    let text = prose();
    let chars: Vec<char> = text.chars().collect();
    for sentence in Tagger::default().tag(&text) {
        assert_eq!(&text[sentence.range()], sentence.text());
        for token in sentence.tokens() {
            assert_eq!(&text[token.range()], token.form());
            assert_eq!(String::from_iter(&chars[token.char_range()]), token.form());
        }
    }
}

#[test]
fn any_list_of_tokens_is_one_sentence_with_these_tokens() {
    let mut tagger = Tagger::default();
    let long = sentences().concat().repeat(2);
    assert!(long.len() > 2000);
    for forms in [&[][..], &[""], &["New York", "", "\n", "größer"], &long] {
        let sentence = tagger.tag_tokens(forms);
        assert_eq!(sentence.text(), forms.join(" "));
        let found: Vec<_> = sentence.tokens().map(|token| token.form()).collect();
        assert_eq!(found, forms);
    }
}

#[test]
fn blocks_give_the_sentences_of_the_whole() {
    let (text, mut tagger) = (prose().repeat(10), Tagger::default());
    let (mut start, mut sentences, mut blocks) = (0, Vec::new(), 0);
    while start < text.len() {
        let end = tagger.block_end(&text, start, 100);
        sentences.extend(tagger.tag_block(&text, start..end, text[..start].chars().count()));
        (start, blocks) = (end, blocks + 1);
    }
    assert!(blocks > 3);
    assert_eq!(sentences, tagger.tag(&text).collect::<Vec<_>>());
}

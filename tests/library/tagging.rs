use serde_json::Value;
use vollform::{Algorithm, Sentence, Tagger, Token};

use crate::program;

fn sentences() -> Vec<Vec<&'static str>> {
    let blocks = include_str!("../data/labelled.tsv").split_terminator("\n\n");
    let form = |line: &'static str| Some(line.split_once('\t')?.0);
    let forms = blocks.map(|block| block.lines().filter_map(form).collect::<Vec<_>>());
    forms.filter(|forms| !forms.is_empty()).collect()
}

pub fn prose() -> String {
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
fn passages_give_the_sentences_of_the_whole() {
    let (text, mut tagger) = (prose().repeat(10), Tagger::default());
    let whole: Vec<_> = tagger.tag(&text).collect();
    for size in [0, 100, text.len() / 8] {
        let (passages, mut sentences, mut end) = (tagger.divide(&text, size), Vec::new(), 0);
        assert!(passages.len() > 3);
        for passage in &passages {
            assert_eq!(passage.range().start, end);
            end = passage.range().end;
            sentences.extend(tagger.tag_passage(passage));
        }
        assert_eq!((end, &sentences), (text.len(), &whole));
    }
    assert_eq!(tagger.divide(&text, usize::MAX).len(), 1);
    assert!(tagger.divide("", 100).is_empty());
}

#[test]
fn lent_sentences_are_the_owned_ones() {
    let (text, mut tagger) = (prose(), Tagger::default().with_confidence(true));
    let owned: Vec<_> = tagger.tag(&text).collect();
    let mut lent = tagger.tag(&text);
    for sentence in &owned {
        assert_eq!(lent.next_ref(), Some(sentence));
    }
    assert_eq!(lent.next_ref(), None);
}

#[test]
fn sentences_display_as_tsv() {
    let (text, mut tagger) = (prose(), Tagger::default());
    let shown: String = tagger.tag(&text).map(|s| format!("{s}\n")).collect();
    assert_eq!(shown, program(&["tag", "--format=tsv"], &text));
}

#[test]
fn confidence_is_that_of_the_command_line() {
    let text = prose();
    for &algorithm in Algorithm::ALL {
        let arguments = [
            "tag",
            "--format=jsonl",
            "--confidence",
            "--algorithm",
            algorithm.as_str(),
        ];
        let printed = program(&arguments, &text);
        let sentences = printed
            .lines()
            .map(|line| serde_json::from_str::<Value>(line).unwrap());
        let tagger = Tagger::default().with_confidence(true);
        let found: Vec<_> = tagger
            .with_algorithm(algorithm)
            .clone()
            .tag(&text)
            .collect();
        assert_eq!(found.len(), printed.lines().count());
        let mut runners_up = 0;
        for (found, printed) in found.iter().zip(sentences) {
            for (at, token) in found.tokens().enumerate() {
                assert_confidence(token, &printed["tokens"][at]);
                runners_up += token.alternatives().len();
            }
        }
        assert!(runners_up > 100, "{algorithm}");
    }
}

fn assert_confidence(token: Token<'_>, printed: &Value) {
    let is_near = |p: f32, printed: &Value| (f64::from(p) - printed.as_f64().unwrap()).abs() < 1e-4;
    assert!(is_near(
        token.tag_confidence().unwrap(),
        &printed["tag_confidence"]
    ));
    assert!(is_near(token.confidence().unwrap(), &printed["confidence"]));
    let others = printed["alternatives"].as_array().unwrap();
    assert_eq!(token.alternatives().len(), others.len());
    for (other, printed) in token.alternatives().iter().zip(others) {
        let features: Value = other.tag.feature_pairs().collect();
        assert_eq!(printed["lemma"], other.lemma);
        assert_eq!(printed["tag"], other.tag.stts().as_str());
        assert_eq!(printed["features"], features);
        assert!(is_near(other.confidence, &printed["confidence"]));
        let shown = other.to_string();
        assert!(shown.starts_with(&format!("{}\t{}\t", other.tag.stts(), other.lemma)));
    }
}

#[test]
fn confidence_is_off_by_default_and_changes_no_reading() {
    let (text, mut tagger) = (prose(), Tagger::default());
    let sentence = tagger.tag_tokens(["Frauen"]);
    let token = sentence.get(0).unwrap();
    assert_eq!((token.tag_confidence(), token.confidence()), (None, None));
    assert_eq!(token.alternatives(), []);
    let without = tsv(tagger.tag(&text));
    assert_eq!(tsv(tagger.with_confidence(true).tag(&text)), without);
}

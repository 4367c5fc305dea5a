//! The tokeniser as a library, on `tests/data/tokenizer.tsv`.

use vollform_runtime::text::Tokenizer;

use crate::common::{TAGGER, columns, pairs, run, unescape};

#[test]
fn texts_give_their_tokens_with_any_line_end() {
    let mut tokenizer = Tokenizer::new(TAGGER.lexicon());
    let mut report = Vec::new();
    for (text, wanted) in pairs(include_str!("../data/tokenizer.tsv")) {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = unescape(&text.replace("\\n", line_end));
            let forms = |spans: Vec<_>| {
                spans
                    .into_iter()
                    .map(|span| &text[span])
                    .collect::<Vec<&str>>()
                    .join(" ")
            };
            let found = tokenizer
                .sentences(&text)
                .map(forms)
                .collect::<Vec<_>>()
                .join(" ¶ ");
            if found != unescape(wanted) {
                report.push(format!("wanted {wanted}\n found {found}"));
            }
        }
    }
    report.dedup();
    assert!(report.is_empty(), "{}", report.join("\n"));
}

#[test]
fn words_are_rejoined_on_request() {
    let text = "Die Ver-\nwaltung kauft USB-\r\nKabel für Ein-\nund Aus\u{ad}\ngang.";
    let forms = |arguments| columns(&run(arguments, text).clean(), &[0]).join(" ");
    assert_eq!(
        forms("tag --format tsv --dehyphenate"),
        "Die Verwaltung kauft USB-Kabel für Ein- und Ausgang . "
    );
    assert!(forms("tag --format tsv").starts_with("Die Ver- waltung"));
}

#[test]
fn a_line_is_a_sentence_if_the_user_says_so() {
    let output = run(
        "lemmatize --input lines",
        "Er kam. Er ging\n\nDie Züge kamen an.\n",
    )
    .clean();
    assert_eq!(output, "er kommen . er gehen\n\nder Zug ankommen .\n");
}

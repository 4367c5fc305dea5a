//! `vollform sentences`.

use crate::common::{SAMPLE, json_lines, run};

#[test]
fn the_sentences_are_those_that_are_tagged() {
    let text = SAMPLE.repeat(1000);
    let tagged = json_lines(&run("tag --format jsonl", &text).clean());
    let wanted: Vec<_> = tagged.iter().map(|s| s["text"].as_str().unwrap()).collect();
    let found = run("sentences --threads 3", &text).clean();
    assert_eq!(found.lines().collect::<Vec<_>>(), wanted);
}

#[test]
fn tokens_get_spaces_and_lines_stay_lines() {
    let text = "Ja, sagte\nsie.  „Gut.“";
    assert_eq!(run("sentences", text).clean(), "Ja, sagte sie.\n„Gut.“\n");
    let tokens = run("sentences --tokens", text).clean();
    assert_eq!(tokens, "Ja , sagte sie .\n„ Gut . “\n");
    let lines = run("sentences --tokens --input lines", "Ja. Nein.\n\nGut!\n");
    assert_eq!(lines.clean(), "Ja . Nein .\n\nGut !\n");
    let page = run(
        "sentences --input html",
        "<h1>Titel</h1><p>Ein <b>Satz</b>.",
    );
    assert_eq!(page.clean(), "Titel\nEin Satz.\n");
}

#[test]
fn the_summary_tells_of_no_guesses() {
    let summary = run("sentences --summary", "Es regnet.").err;
    assert!(summary.contains("3 tokens in 1 sentence"), "{summary}");
    assert!(!summary.contains("guessed"), "{summary}");
}

use serde_json::Value;

use crate::Desk;

#[test]
fn a_small_corpus_gets_every_table_and_plot() {
    let desk = Desk::new();
    desk.write_corpus("corpus.tsv", "stts");
    desk.run("experiments corpus.tsv -o out --max-tokens 1000");
    let results: Value = serde_json::from_slice(&desk.read("out/results.json")).unwrap();
    let runs = results["runs"].as_array().unwrap();
    // For both tag sets: two algorithms in five conditions, and three in four.
    assert_eq!(runs.len(), 2 * (2 * 5 + 3 * 4));
    for run in runs.iter().filter(|run| run["condition"] == "plain") {
        assert!(run["accuracy"].as_f64().unwrap() > 85.0, "{run}");
    }
    for plot in [
        "learning-curve-20k",
        "learning-curve",
        "conditions",
        "ngrams",
    ] {
        let svg = String::from_utf8(desk.read(&format!("out/{plot}.svg"))).unwrap();
        assert!(svg.ends_with("</svg>\n") && !svg.contains("NaN"), "{plot}");
    }
}

#[test]
fn a_tiny_corpus_is_refused() {
    let desk = Desk::new();
    desk.write("corpus.tsv", "Der\tART\nZug\tNN\n");
    assert!(
        desk.error("experiments corpus.tsv -o out")
            .contains("need 1000 tokens")
    );
}

//! Tagging a text, looking up a form, and adding a word.

use std::fs;

use serde_json::{Value, json};

use crate::server::{Server, each, encoded};

fn look_up(server: &Server, form: &str) -> Value {
    let path = format!("/api/word?form={}", encoded(form));
    server.get(&path).ok()["words"].take()
}

/// Each highlighted form of a word, with its row.
fn highlighted(word: &Value) -> Vec<String> {
    let list = |value: &Value| value.as_array().unwrap().clone();
    let mut found = Vec::new();
    for table in list(&word["paradigms"])
        .iter()
        .flat_map(|p| list(&p["tables"]))
    {
        for (row, cells) in list(&table["rows"]).iter().zip(list(&table["cells"])) {
            let forms = list(&cells).into_iter().flat_map(|cell| list(&cell));
            for form in forms.filter(|form| form["searched"] == true) {
                found.push(format!("{}: {}", row["de"], form["form"]).replace('"', ""));
            }
        }
    }
    found
}

#[test]
fn a_text_is_split_and_tagged() {
    let text = json!({"text": "Der Film fängt an. Gut!\n\nJa."});
    let sentences = &Server::start().post("/api/tag", &text).ok()["sentences"];
    let tokens = &sentences[0]["tokens"];
    assert_eq!(each(tokens, "/reading/stts"), "ART NN VVFIN PTKVZ $.");
    assert_eq!(each(tokens, "/joined_lemma"), "_ _ anfangen _ _");
    assert_eq!(tokens[1]["reading"]["large"], "SUB NOM SIN MAS");
    assert_eq!(tokens[3]["space_after"], false);
    let starts = [0, 1, 2].map(|at| sentences[at]["starts_paragraph"] == true);
    assert_eq!(starts, [true, false, true]);
}

#[test]
fn given_tokens_get_ranked_alternatives() {
    let input = json!({"tokens": ["Ich", "meine", "meine", "Frau"]});
    let answer = Server::start().post("/api/tag", &input).ok();
    let alternatives = &answer["sentences"][0]["tokens"][1]["alternatives"];
    assert_eq!(alternatives[0]["lemma"], "meinen");
    assert!(each(alternatives, "/stts").contains("PPOSAT"));
    let all = alternatives.as_array().unwrap().iter();
    let sum: f64 = all.map(|a| a["probability"].as_f64().unwrap()).sum();
    assert!((sum - 1.0).abs() < 0.01, "{sum}");
}

#[test]
fn a_form_is_found_in_its_own_tables() {
    let server = Server::start();
    for (form, lemma, cells) in [
        ("Häusern", "Haus", &["Dativ: Häusern"][..]),
        ("Haeusern", "Haus", &["Dativ: Häusern"]),
        ("Flussbibers", "Flussbiber", &["Genitiv: Flussbibers"]),
        ("nahm", "nehmen", &["ich: nahm", "er/sie/es: nahm"]),
        ("fängt an", "anfangen", &["er/sie/es: fängt an"]),
        ("hast vor", "vorhaben", &["du: hast vor"]),
        ("Nimm ein", "einnehmen", &["du: nimm ein"]),
    ] {
        let word = &look_up(&server, form)[0];
        assert_eq!(word["lemma"], lemma);
        assert_eq!(highlighted(word), cells, "{form}");
    }
    let paradigms = |form| {
        look_up(&server, form)[0]["paradigms"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!([paradigms("See"), paradigms("Sees")], [2, 1]);
    assert_eq!(
        look_up(&server, "Bauernhäusern")[0]["parts"],
        json!(["Bauer", "Haus"])
    );
}

#[test]
fn a_table_has_a_colloquial_form_only_if_that_is_searched() {
    let server = Server::start();
    assert!(!look_up(&server, "dem").to_string().contains("\"dat\""));
    assert_eq!(highlighted(&look_up(&server, "ick")[0]), ["Nominativ: ick"]);
}

#[test]
fn an_added_word_applies_at_once_and_after_a_restart() {
    let mut server = Server::start();
    assert_eq!(look_up(&server, "Flurb")[0]["source"], "guess");
    let mut input = json!({"word": "Flurb", "answers": [], "language": "de"});
    let first = server.post("/api/dialogue", &input).ok();
    assert!(
        first["choices"]
            .as_array()
            .unwrap()
            .contains(&json!("das Flurb"))
    );
    while server.post("/api/dialogue", &input).ok()["entry"].is_null() {
        input["answers"].as_array_mut().unwrap().push("1".into());
    }
    assert!(!server.path("user-lexicon.txt").exists());

    input["save"] = true.into();
    server.post("/api/dialogue", &input).ok();
    let entry = server.post("/api/dialogue", &input).ok()["entry"].take();
    let written = fs::read_to_string(server.path("user-lexicon.txt")).unwrap();
    assert_eq!(written.trim_end(), entry);
    assert_eq!(look_up(&server, "Flurb")[0]["source"], "lexicon");
    server.kill_and_restart();
    assert_eq!(look_up(&server, "Flurb")[0]["source"], "lexicon");
}

#[test]
fn the_folders_words_may_be_edited_while_the_server_runs() {
    let server = Server::start();
    fs::write(server.path("user-lexicon.txt"), "\nFlurb no-such-type\n").unwrap();
    server
        .get("/api/word?form=a")
        .is_error(422, "user-lexicon.txt:2");
    fs::write(server.path("user-lexicon.txt"), "Flurb m/es/e\n").unwrap();
    assert_eq!(each(&look_up(&server, "Flurben"), "/source"), "lexicon");
}

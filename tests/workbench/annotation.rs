//! Editing a text that the workbench has tagged.

use assert_cmd::Command;
use serde_json::{Value, json};

use crate::server::{FILE, PROGRAM, Server, columns, confirm, each, pin};

const AMBIGUOUS: &str = "Die Katze sieht die Nachbarin.";

fn object_first() -> Value {
    pin(
        1,
        "Katze",
        "NN",
        json!({"Case": "Acc", "Number": "Sing", "Gender": "Fem"}),
    )
}

#[test]
fn a_correction_is_pinned_and_the_rest_follows() {
    let server = Server::with_text(AMBIGUOUS);
    let case_of_article = || server.sentence(0)["tokens"][0]["reading"]["features"]["Case"].take();
    assert_eq!(case_of_article(), "Nom");
    server.edit(0, object_first()).ok();
    assert_eq!(case_of_article(), "Acc");
    assert!(columns(&server.saved(), &[1, 5]).starts_with("Die/Case=Acc"));
    let tokens = &server.sentence(0)["tokens"];
    assert!(each(tokens, "/state").starts_with("predicted pinned predicted"));
    let (offered, chosen) = (&tokens[1]["alternatives"], tokens[1]["chosen"].as_u64());
    assert_eq!(offered[0]["features"]["Case"], "Nom");
    assert_eq!(offered[chosen.unwrap() as usize], tokens[1]["reading"]);

    server.edit(0, json!({"type": "release", "token": 1})).ok();
    assert_eq!(case_of_article(), "Nom");
}

#[test]
fn a_correction_reaches_its_whole_noun_phrase() {
    let accusative = json!({"Case": "Acc", "Number": "Sing", "Gender": "Neut"});
    for (at, lemma, stts) in [(0, "der", "ART"), (2, "klein", "ADJA"), (3, "Kind", "NN")] {
        let server = Server::with_text("Das sehr kleine Kind sucht den Ball.");
        server
            .edit(0, pin(at, lemma, stts, accusative.clone()))
            .ok();
        let tokens = &server.sentence(0)["tokens"];
        assert!(each(tokens, "/reading/features/Case").starts_with("Acc _ Acc Acc _"));
        assert_eq!(each(tokens, "/state").matches("pinned").count(), 1);
    }
}

#[test]
fn the_output_of_tag_counts_as_predicted() {
    let mut tag = Command::new(PROGRAM);
    let output = tag.arg("tag").write_stdin(AMBIGUOUS).output().unwrap();
    let server = Server::with_conllu(&String::from_utf8(output.stdout).unwrap());
    server.edit(0, object_first()).ok();
    assert!(columns(&server.saved(), &[1, 5]).starts_with("Die/Case=Acc"));
}

#[test]
fn a_reading_that_is_not_offered_can_be_entered() {
    let server = Server::with_text("Wir gehen heim.");
    server
        .edit(0, pin(1, "Geh <b>", "NE", json!({"Case": "Gen"})))
        .ok();
    assert!(
        server
            .saved()
            .contains("gehen\tGeh <b>\tPROPN\tNE\tCase=Gen\t")
    );
    let token = &server.sentence(0)["tokens"][1];
    assert_eq!(token["reading"]["lemma"], "Geh <b>");
    assert_eq!(token["reading"]["features"], json!({"Case": "Gen"}));
}

#[test]
fn an_impossible_edit_changes_nothing() {
    let server = Server::with_text("Wir gehen.");
    let before = server.saved();
    for (edit, message) in [
        (pin(0, "a\tb", "NN", json!({})), "lemma"),
        (pin(0, " ", "NN", json!({})), "lemma"),
        (pin(0, "a", "NOUN", json!({})), "no STTS tag"),
        (pin(0, "a", "NN", json!({"Case": "Abl"})), "Case=Abl"),
        (pin(3, "a", "NN", json!({})), "no token 3"),
        (
            json!({"type": "split_token", "token": 0, "offset": 3}),
            "inside",
        ),
        (json!({"type": "join_tokens", "token": 2}), "no token 3"),
        (
            json!({"type": "split_sentence", "token": 0}),
            "already begins",
        ),
        (json!({"type": "replace", "conllu": "Unsinn"}), "10 columns"),
        (json!({"type": "replace", "conllu": ""}), "no sentence"),
    ] {
        server.edit(0, edit).is_error(400, message);
    }
    assert_eq!(server.saved(), before);
}

#[test]
fn a_contraction_has_two_words_and_a_particle_one() {
    let server = Server::with_text("Wir sind am See.");
    let dative = json!({"Case": "Dat", "Number": "Sing", "Gender": "Masc"});
    server.edit(0, pin(2, "am", "PTKA", json!({}))).ok();
    assert_eq!(
        columns(&server.saved(), &[0, 1]),
        "1/Wir 2/sind 3/am 4/See 5/."
    );
    server.edit(0, pin(2, "an", "APPRART", dative)).ok();
    assert_eq!(
        columns(&server.saved(), &[0, 1]),
        "1/Wir 2/sind 3-4/am 3/an 4/dem 5/See 6/."
    );
    assert_eq!(server.sentence(0)["tokens"][2]["state"], "pinned");
}

#[test]
fn tokens_split_and_join_and_the_text_stays() {
    let server = Server::with_text("Schön wars in New York.");
    server
        .edit(0, json!({"type": "join_tokens", "token": 3}))
        .ok();
    server
        .edit(0, json!({"type": "split_token", "token": 1, "offset": 3}))
        .ok();
    let saved = server.saved();
    assert_eq!(
        columns(&saved, &[0, 1]),
        "1/Schön 2/war 3/s 4/in 5/New York 6/."
    );
    assert!(saved.contains("# text = Schön wars in New York.\n"));
    assert!(columns(&saved, &[1, 2, 4]).contains("war/sein/VAFIN"));
    let tokens = &server.sentence(0)["tokens"];
    assert_eq!(
        [1, 2, 4].map(|at| tokens[at]["space_after"] == true),
        [false, true, false]
    );

    server
        .edit(0, json!({"type": "split_token", "token": 4, "offset": 3}))
        .ok();
    let new = &server.sentence(0)["tokens"][4];
    assert_eq!(
        (&new["form"], &new["space_after"]),
        (&json!("New"), &json!(true))
    );
}

#[test]
fn sentences_split_and_join_with_ids_of_their_own() {
    let server = Server::with_text("Es regnet wir lesen ihr schlaft.");
    let before = columns(&server.saved(), &[0, 1]);
    server
        .edit(0, json!({"type": "split_sentence", "token": 4}))
        .ok();
    server
        .edit(0, json!({"type": "split_sentence", "token": 2}))
        .ok();
    let saved = server.saved();
    let comments = Vec::from_iter(
        saved
            .lines()
            .filter_map(|line| Some(line.split_once(" = ")?.1)),
    );
    assert_eq!(
        comments,
        ["1", "Es regnet", "1-3", "wir lesen", "1-2", "ihr schlaft."]
    );
    server.edit(1, json!({"type": "join_sentences"})).ok();
    server.edit(0, json!({"type": "join_sentences"})).ok();
    assert_eq!(columns(&server.saved(), &[0, 1]), before);
    assert!(
        server
            .saved()
            .contains("# text = Es regnet wir lesen ihr schlaft.\n1\t")
    );
}

#[test]
fn every_edit_can_be_undone_even_after_a_restart() {
    let mut server = Server::with_text(&format!("{AMBIGUOUS} Im Haus ist es warm."));
    let edits = [
        object_first(),
        confirm(),
        json!({"type": "join_sentences"}),
        json!({"type": "join_tokens", "token": 6}),
        json!({"type": "split_sentence", "token": 2}),
    ];
    let history = edits.map(|edit| (server.saved(), server.edit(0, edit).ok()["undo"].take()));
    server.kill_and_restart();
    for (before, undo) in history.iter().rev() {
        server.post("/api/edit", undo).ok();
        assert_eq!(&server.saved(), before);
    }
}

#[test]
fn a_second_client_overwrites_nothing() {
    let server = Server::with_text("Es regnet und schneit. Wir lesen.");
    let [first, second] = [0, 1].map(|index| server.change(index, confirm()));
    server
        .edit(0, json!({"type": "split_sentence", "token": 2}))
        .ok();
    server
        .post("/api/edit", &first)
        .is_error(409, "changed elsewhere");
    assert_eq!(server.post("/api/edit", &second).ok()["from"], 2);
    let confirmed = [0, 1, 2].map(|index| server.sentence(index)["confirmed"] == true);
    assert_eq!(confirmed, [false, false, true]);
}

#[test]
fn the_search_for_doubts_wraps_around_and_skips_confirmed_sentences() {
    let server = Server::with_text("Ich sehe das Xyrqlomp. Ich bin müde.");
    let next = || {
        server
            .get(&format!("/api/uncertain?file={FILE}&sentence=1&token=0"))
            .ok()
    };
    assert_eq!(next()["sentence"], 0);
    assert_eq!(server.sentence(0)["tokens"][3]["uncertain"], true);
    server.edit(0, confirm()).ok();
    server.edit(1, confirm()).ok();
    assert_eq!(next(), Value::Null);
}

#[test]
fn eval_and_train_read_the_saved_file() {
    let server = Server::with_text(&format!("{AMBIGUOUS} Im Haus ist es warm."));
    server.edit(0, object_first()).ok();
    server.edit(0, confirm()).ok();
    for arguments in [&["eval", FILE][..], &["train", FILE, "-o", "work.model"]] {
        let mut command = Command::new(PROGRAM);
        command
            .current_dir(server.path(""))
            .args(arguments)
            .assert()
            .success();
    }
    let confirmed = server
        .get(&format!("/api/download?file={FILE}&confirmed=true"))
        .body;
    assert_eq!(columns(&confirmed, &[1]), "Die Katze sieht die Nachbarin .");
    assert!(confirmed.contains("# confirmed = yes\n") && !confirmed.contains("Predicted"));
}

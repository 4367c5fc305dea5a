//! A file from elsewhere loses nothing that the annotator did not change.

use serde_json::json;

use crate::server::{Server, columns, confirm, each, pin};

const TREEBANK: &str = include_str!("../data/treebank.conllu");

fn first_sentence(server: &Server) -> String {
    server
        .saved()
        .split("# sent_id = garten-b")
        .next()
        .unwrap()
        .to_owned()
}

#[test]
fn looking_changes_nothing_and_shows_the_files_own_readings() {
    let server = Server::with_conllu(TREEBANK);
    let tokens = &server.sentence(0)["tokens"];
    assert_eq!(each(tokens, "/form"), "Im Garten gibt 's Äpfel .");
    assert_eq!(each(tokens, "/reading/stts"), "APPRART NN VVFIN PPER NN $.");
    assert_eq!(
        each(tokens, "/reading/features/Case"),
        "Dat Dat _ Nom Nom _"
    );
    assert_eq!(server.saved(), TREEBANK);
}

#[test]
fn a_correction_changes_one_row() {
    let server = Server::with_conllu(TREEBANK);
    let features = json!({"Case": "Acc", "Number": "Plur", "Gender": "Masc"});
    server.edit(0, pin(4, "Apfel", "NN", features)).ok();
    let expected = TREEBANK
        .replace(
            "Case=Nom|Gender=Masc|Number=Plur",
            "Case=Acc|Gender=Masc|Number=Plur",
        )
        .replace(
            "apples|SpaceAfter=No",
            "apples|SpaceAfter=No|Reading=Pinned",
        );
    assert_eq!(server.saved(), expected);
}

#[test]
fn confirming_adds_one_comment() {
    let server = Server::with_conllu(TREEBANK);
    for index in 0..2 {
        server.edit(index, confirm()).ok();
    }
    assert_eq!(server.saved().matches("# confirmed = yes\n").count(), 2);
    assert_eq!(server.saved().replace("# confirmed = yes\n", ""), TREEBANK);
}

#[test]
fn tagging_again_keeps_ids_and_dependencies() {
    let server = Server::with_conllu(TREEBANK);
    server.edit(0, json!({"type": "release"})).ok();
    assert_eq!(server.sentence(0)["tokens"][4]["state"], "predicted");
    let kept = [0, 1, 6, 7, 8];
    assert_eq!(columns(&server.saved(), &kept), columns(TREEBANK, &kept));
}

#[test]
fn dependencies_follow_their_words() {
    let server = Server::with_conllu(TREEBANK);
    server
        .edit(1, json!({"type": "join_tokens", "token": 2}))
        .ok();
    server
        .edit(1, json!({"type": "split_token", "token": 0, "offset": 2}))
        .ok();
    server
        .edit(1, json!({"type": "split_token", "token": 3, "offset": 4}))
        .ok();
    let second = server.saved().replace(&first_sentence(&server), "");
    assert_eq!(
        columns(&second, &[0, 1, 6, 8]),
        "1/An/3/3:nsubj 2/na/_/_ 3/isst/0/0:root 4/ihre/3/3:obj 5/Birne/_/_ 6/und/7/7.1:cc \
         7/Ben/3/7.1:nsubj 7.1/isst/_/3:conj 8/Nüsse/7/7.1:obj 9/./3/3:punct"
    );
}

#[test]
fn joined_sentences_part_again_with_their_dependencies() {
    let server = Server::with_conllu(TREEBANK);
    server.edit(0, json!({"type": "join_sentences"})).ok();
    assert!(columns(&server.saved(), &[0, 1, 6, 8]).contains("13/Ben/9/13.1:nsubj 13.1/isst"));
    assert!(
        server
            .saved()
            .contains("# text = Im Garten gibt's Äpfel. Anna isst")
    );
    server
        .edit(0, json!({"type": "split_sentence", "token": 6}))
        .ok();
    assert_eq!(server.saved(), TREEBANK.replace("garten-b", "garten-a-2"));
}

#[test]
fn a_split_sentence_drops_the_dependencies_across_the_cut() {
    let server = Server::with_conllu(TREEBANK);
    server
        .edit(0, json!({"type": "split_sentence", "token": 2}))
        .ok();
    assert_eq!(
        columns(&first_sentence(&server), &[0, 6, 7]),
        "1-2/_/_ 1/3/case 2/3/det 3/_/_ 1-2/_/_ 1/0/root 2/1/expl 3/1/obj 4/1/punct"
    );
}

#[test]
fn a_multiword_token_is_not_torn_apart() {
    let server = Server::with_conllu(TREEBANK);
    for kind in ["split_sentence", "join_tokens"] {
        let answer = server.edit(0, json!({"type": kind, "token": 3}));
        answer.is_error(400, "multiword token");
    }
    assert_eq!(server.saved(), TREEBANK);
}

#[test]
fn confirming_fills_blank_columns_and_no_others() {
    let server = Server::with_conllu(
        "1\tIm\t_\t_\t_\t_\t_\t_\t_\t_\n\
         2\tHaus\t_\tPROPN\t_\t_\t_\t_\t_\t_\n\
         3\tregnet\tregen\t_\tv-own\t_\t_\t_\t_\t_\n\
         4\tes\t_\t_\tPPER\t_\t_\t_\t_\t_",
    );
    server.edit(0, confirm()).ok();
    assert_eq!(
        columns(&server.saved(), &[0, 2, 3, 4]),
        "1/in/ADP/APPRART 2/Haus/PROPN/NE 3/regen/VERB/v-own 4/es/PRON/PPER"
    );
}

#[test]
fn a_file_in_the_papers_tags_keeps_to_them() {
    let server = Server::with_conllu(
        "1\tKinder\tKind\tNOUN\tSUB\t_\t_\t_\t_\t_\n2\tspielen\tSpiel\tNOUN\tSUB\t_\t_\t_\t_\t_\n",
    );
    server.edit(0, pin(1, "spielen", "VVINF", json!({}))).ok();
    assert_eq!(columns(&server.saved(), &[4]), "SUB VER_INF");
}

//! Files that come in, and files that change behind the server's back.

use std::fs;

use serde_json::json;

use crate::server::{FILE, Server, columns, confirm, each};

#[test]
fn a_file_saved_by_release_0_1_opens() {
    let server = Server::with_conllu(include_str!("../data/workbench-0.1.conllu"));
    let [first, second] = [0, 1].map(|index| server.sentence(index));
    assert_eq!([&first["confirmed"], &second["confirmed"]], [true, false]);
    assert_eq!(each(&first["tokens"], "/state"), "pinned given given given");
    let states = each(&second["tokens"], "/state");
    assert_eq!(states, "predicted predicted predicted pinned predicted");
    assert_eq!(second["tokens"][3]["reading"]["large"], "EIG NOM SIN FEM");
}

#[test]
fn an_import_never_overwrites() {
    let server = Server::with_text("Es regnet.");
    let before = server.saved();
    assert_eq!(
        server.import("work.txt", "Es schneit.").ok()["file"],
        "work-2.conllu"
    );
    assert_eq!(server.saved(), before);
    let files = &server.get("/api/files").ok()["files"];
    assert_eq!(each(files, "/name"), "work-2.conllu work.conllu");
}

#[test]
fn the_usual_encodings_and_line_ends_give_the_same_file() {
    let server = Server::with_text("Grüße aus Köln.\nSchön!\n");
    let import = |name: &str, bytes: &[u8]| {
        let file = server.import(name, bytes).ok()["file"].take();
        fs::read_to_string(server.path(file.as_str().unwrap())).unwrap()
    };
    for (name, text) in [
        ("a.txt", "Grüße aus Köln.\r\nSchön!".to_owned()),
        ("a.conllu", server.saved().replace('\n', "\r\n")),
        ("conllu-in-disguise.txt", server.saved()),
    ] {
        let marked = format!("\u{feff}{text}");
        let utf16 = marked.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let windows_1252 = text.chars().map(|c| c as u8).collect();
        for bytes in [utf16, windows_1252, marked.into_bytes()] {
            assert_eq!(import(name, &bytes), server.saved(), "{name}");
        }
    }
}

#[test]
fn odd_text_gives_a_file_that_opens() {
    let server =
        Server::with_text("# _ a|b x=y \u{1}\u{85} z.\nB. 10\u{a0}000\t<i>im</i>\u{2028}fürs");
    let total = server.get(&format!("/api/sentences?file={FILE}")).ok()["total"].take();
    let forms = columns(&server.saved(), &[0, 1]);
    for index in 0..total.as_u64().unwrap() as usize {
        server.edit(index, confirm()).ok();
    }
    assert_eq!(columns(&server.saved(), &[0, 1]), forms);
}

#[test]
fn a_faulty_file_is_named_with_its_line_and_not_kept() {
    let server = Server::start();
    server
        .import("a.conllu", "# text = Ja\n1\tJa\n")
        .is_error(422, "a.conllu:2: ");
    server
        .import("b.txt", " \n")
        .is_error(422, "b.txt: there is no sentence");
    server
        .import("c.txt", b"PK\x03\x04\0\0\x08\0\0\0\xff")
        .is_error(422, "c.txt: ");
    assert_eq!(server.path("").read_dir().unwrap().count(), 0);
}

#[test]
fn a_change_by_another_program_is_kept() {
    let server = Server::with_text("Es regnet. Wir lesen.");
    let change = server.change(1, confirm());
    fs::write(
        server.path(FILE),
        format!("# genre = Wetter\n{}", server.saved()),
    )
    .unwrap();
    server.post("/api/edit", &change).ok();
    assert!(server.saved().starts_with("# genre = Wetter\n"));
    assert!(server.saved().contains("# confirmed = yes\n"));
}

#[test]
fn an_edit_that_cannot_be_saved_is_not_shown_as_made() {
    let server = Server::with_text("Es regnet.");
    let mut permissions = fs::metadata(server.path(FILE)).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(server.path(FILE), permissions).unwrap();
    server
        .edit(0, confirm())
        .is_error(500, "work.conllu: the file is read-only");
    assert_eq!(server.sentence(0)["confirmed"], false);
}

#[test]
fn a_file_of_100_000_tokens_is_served_and_edited_in_pieces() {
    let server =
        Server::with_text(&"Die Kinder haben am Abend ein langes Buch gelesen. ".repeat(10_000));
    let page = server
        .get(&format!("/api/sentences?file={FILE}&from=9000"))
        .ok();
    assert_eq!(page["total"], 10_000);
    assert_eq!(page["sentences"].as_array().unwrap().len(), 20);
    let edited = server.edit(9_999, confirm()).ok();
    assert_eq!(
        [&edited["from"], &edited["confirmed"]],
        [&json!(9_999), &json!(1)]
    );
    assert_eq!(each(&edited["sentences"], "/id"), "10000");
}

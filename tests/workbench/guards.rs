//! What the server refuses. Foreign names appear in headers only: every request goes to loopback.

use std::fs;

use assert_cmd::Command;
use serde_json::json;

use crate::server::{FILE, PROGRAM, Server, confirm, encoded};

#[test]
fn listens_on_loopback_by_default() {
    assert!(Server::start().address.starts_with("127.0.0.1:"));
}

#[test]
fn a_foreign_host_is_refused() {
    let server = Server::start();
    let status =
        |path: &str, headers: &str| server.send(&format!("GET {path}"), headers, b"").status;
    for host in [
        "other.example",
        "localhost.other.example",
        "127.0.0.1.other.example:80",
        "other.example@localhost",
        "192.0.2.1",
        "",
    ] {
        for path in ["/", "/api/files"] {
            assert_eq!(status(path, &format!("Host: {host}\r\n")), 403, "{host}");
        }
    }
    assert_eq!(status("/", ""), 403);
    assert_eq!(
        status("/", "Host: localhost\r\nHost: other.example\r\n"),
        403
    );
    for host in ["localhost:9000", "LOCALHOST", "[::1]:9000", &server.address] {
        assert_eq!(status("/", &format!("Host: {host}\r\n")), 200, "{host}");
    }
}

#[test]
fn a_foreign_origin_is_refused_and_changes_nothing() {
    let server = Server::with_text("Es regnet.");
    let (before, change) = (server.saved(), server.change(0, confirm()).to_string());
    let edit = |header: &str| server.request("POST /api/edit", header, change.as_bytes());
    for origin in ["http://other.example", "null", "http://127.0.0.1:1"] {
        edit(&format!("Origin: {origin}\r\n")).is_error(403, "Origin");
    }
    edit("Sec-Fetch-Site: cross-site\r\n").is_error(403, "another site");
    assert_eq!(server.saved(), before);
    edit(&format!("Origin: http://{}\r\n", server.address)).ok();
}

#[test]
fn another_site_may_link_to_the_page_but_not_read_or_frame_it() {
    let server = Server::start();
    let linked = |line| server.request(line, "Sec-Fetch-Site: cross-site\r\n", b"");
    assert_eq!(linked("GET /api/files").status, 403);
    let page = linked("GET /");
    assert_eq!(page.status, 200);
    assert!(page.head.contains("default-src 'self'"));
    assert!(page.head.contains("frame-ancestors 'none'"));
    assert!(!page.head.contains("access-control-allow"));
}

#[test]
fn no_name_leads_out_of_the_folder() {
    let server = Server::with_text("Es regnet.");
    let outside = server.outside.path().join("outside.conllu");
    fs::copy(server.path(FILE), &outside).unwrap();
    let mut change = server.change(0, confirm());
    for name in [
        "../outside.conllu",
        "..\\outside.conllu",
        "inner/../../outside.conllu",
        outside.to_str().unwrap(),
        ".hidden.conllu",
        "work\0.conllu",
    ] {
        for api in ["download", "sentences"] {
            let answer = server.get(&format!("/api/{api}?file={}", encoded(name)));
            answer.is_error(403, "in the folder");
        }
        change["file"] = name.into();
        server
            .post("/api/edit", &change)
            .is_error(403, "in the folder");
        server
            .import(name, server.saved())
            .is_error(403, "in the folder");
    }
    assert_eq!(server.get("/../outside.conllu").status, 404);
    assert_eq!(fs::read_to_string(outside).unwrap(), server.saved());
    assert_eq!(server.outside.path().read_dir().unwrap().count(), 2);
}

#[test]
fn other_kinds_of_file_are_not_served() {
    let server = Server::start();
    fs::write(server.path("notes.md"), "privat").unwrap();
    assert_eq!(server.get("/api/download?file=notes.md").status, 403);
    assert_eq!(server.get("/notes.md").status, 404);
    assert_eq!(server.get("/api/files").ok()["files"], json!([]));
}

#[cfg(unix)]
#[test]
fn links_are_not_followed() {
    let server = Server::start();
    let outside = server.outside.path().join("outside.txt");
    fs::write(&outside, "").unwrap();
    std::os::unix::fs::symlink(&outside, server.path("link.conllu")).unwrap();
    server
        .get("/api/download?file=link.conllu")
        .is_error(403, "link");
    assert_eq!(server.get("/api/files").ok()["files"], json!([]));

    std::os::unix::fs::symlink(&outside, server.path("user-lexicon.txt")).unwrap();
    let add = json!({"word": "Flurb", "answers": ["1", "1", "1"], "save": true});
    server.post("/api/dialogue", &add).is_error(403, "link");
    assert_eq!(fs::read_to_string(outside).unwrap(), "");
}

#[test]
fn an_oversized_request_is_refused_clearly() {
    let server = Server::start();
    let text = json!({"text": "ja ".repeat(400_000)});
    server
        .post("/api/tag", &text)
        .is_error(413, "limit of 1 MiB");
    let book = vec![b'a'; 17 << 20];
    server
        .import("book.txt", book)
        .is_error(413, "limit of 16 MiB");

    let announced = "Host: localhost\r\nContent-Length: 99999999999\r\nExpect: 100-continue\r\n";
    server
        .send("POST /api/tag", announced, b"")
        .is_error(413, "1 MiB");
    let chunks = format!("10000\r\n{}\r\n", "a".repeat(0x10000)).repeat(17) + "0\r\n\r\n";
    let chunked = "Host: localhost\r\nTransfer-Encoding: chunked\r\n";
    let answer = server.send("POST /api/tag", chunked, chunks.as_bytes());
    answer.is_error(413, "1 MiB");
    assert_eq!(server.get("/api/files").ok()["files"], json!([]));
}

#[test]
fn a_malformed_request_names_its_fault() {
    let server = Server::start();
    server
        .request("POST /api/tag", "", b"{")
        .is_error(400, "line 1");
    server
        .post("/api/tag", &json!({"txt": "a"}))
        .is_error(400, "unknown field `txt`");
    server
        .post("/api/tag", &json!({}))
        .is_error(400, "`text` or `tokens`");
    server
        .get("/api/word")
        .is_error(400, "missing field `form`");
    server.get("/api/tag").is_error(404, "GET /api/tag");
    server
        .get("/api/sentences?file=gone.conllu")
        .is_error(404, "gone.conllu");
}

#[test]
fn a_taken_port_gives_one_message() {
    let server = Server::start();
    let (_, port) = server.address.split_once(':').unwrap();
    let mut second = Command::new(PROGRAM);
    second.args(["serve", "--no-open", "--port", port]);
    let output = second.current_dir(server.outside.path()).output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(
        (output.status.code(), message.lines().count()),
        (Some(1), 1)
    );
    assert!(message.contains(&format!("cannot listen on {}", server.address)));
}

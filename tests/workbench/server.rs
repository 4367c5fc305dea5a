//! A server on a folder of its own, and a client that can send any header.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_vollform");
/// The file that [`Server::with_text`] and [`Server::with_conllu`] make, and that is edited.
pub const FILE: &str = "work.conllu";

pub struct Server {
    process: Child,
    /// As in the Host header.
    pub address: String,
    /// Holds the served folder, so that there is an outside to it.
    pub outside: TempDir,
}

pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Answer {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.body).unwrap()
    }

    #[track_caller]
    pub fn ok(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.body);
        self.json()
    }

    #[track_caller]
    pub fn is_error(&self, status: u16, message: &str) {
        assert_eq!(self.status, status, "{}", self.body);
        let found = self.json()["message"].as_str().unwrap().to_owned();
        assert!(found.contains(message), "{found}");
    }
}

fn spawn(outside: &Path) -> (Child, String) {
    let mut process = Command::new(PROGRAM)
        .args(["serve", "work", "--port", "0", "--no-open"])
        .current_dir(outside)
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let (mut url, output) = (String::new(), process.stdout.take().unwrap());
    BufReader::new(output).read_line(&mut url).unwrap();
    (process, url.split('/').nth(2).unwrap().to_owned())
}

/// Percent-encodes every byte.
pub fn encoded(text: &str) -> String {
    text.bytes().map(|byte| format!("%{byte:02X}")).collect()
}

impl Server {
    pub fn start() -> Self {
        let outside = TempDir::new().unwrap();
        let (process, address) = spawn(outside.path());
        Self {
            process,
            address,
            outside,
        }
    }

    pub fn with_text(text: &str) -> Self {
        let server = Self::start();
        assert_eq!(server.import("work.txt", text).ok()["file"], FILE);
        server
    }

    pub fn with_conllu(text: &str) -> Self {
        let server = Self::start();
        std::fs::write(server.path(FILE), text).unwrap();
        server
    }

    pub fn kill_and_restart(&mut self) {
        self.kill();
        (self.process, self.address) = spawn(self.outside.path());
    }

    fn kill(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.outside.path().join("work").join(name)
    }

    pub fn saved(&self) -> String {
        std::fs::read_to_string(self.path(FILE)).unwrap()
    }

    /// Sends a request with just these headers, each of which ends in CRLF.
    pub fn send(&self, line: &str, headers: &str, body: &[u8]) -> Answer {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let head = format!("{line} HTTP/1.1\r\n{headers}\r\n");
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        let (mut reader, mut head) = (BufReader::new(stream), String::new());
        while reader.read_line(&mut head).unwrap() > 2 {}
        let length = head
            .lines()
            .find_map(|l| l.strip_prefix("content-length: "));
        let (mut reader, mut body) = (reader.take(length.unwrap().parse().unwrap()), String::new());
        reader.read_to_string(&mut body).unwrap();
        let status = head[9..12].parse().unwrap();
        Answer { status, head, body }
    }

    /// Sends a request with the usual headers, and then `more`.
    pub fn request(&self, line: &str, more: &str, body: &[u8]) -> Answer {
        let (host, length) = (&self.address, body.len());
        let headers = format!("Host: {host}\r\nContent-Length: {length}\r\n{more}");
        self.send(line, &headers, body)
    }

    pub fn get(&self, path: &str) -> Answer {
        self.request(&format!("GET {path}"), "", b"")
    }

    pub fn post(&self, path: &str, body: &Value) -> Answer {
        self.request(&format!("POST {path}"), "", body.to_string().as_bytes())
    }

    pub fn import(&self, name: &str, content: impl AsRef<[u8]>) -> Answer {
        let line = format!("POST /api/files?name={}", encoded(name));
        self.request(&line, "", content.as_ref())
    }

    pub fn sentence(&self, index: usize) -> Value {
        let path = format!("/api/sentences?file={FILE}&from={index}&count=1");
        self.get(&path).ok()["sentences"][0].take()
    }

    /// The request for an edit of a sentence as it is now.
    pub fn change(&self, index: usize, edit: Value) -> Value {
        let indices = index..=index + usize::from(edit["type"] == "join_sentences");
        let versions = Vec::from_iter(indices.map(|index| self.sentence(index)["version"].take()));
        json!({"file": FILE, "sentence": index, "versions": versions, "edit": edit})
    }

    pub fn edit(&self, index: usize, edit: Value) -> Answer {
        self.post("/api/edit", &self.change(index, edit))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
    }
}

/// The strings at a JSON pointer in each item, separated by spaces.
pub fn each(items: &Value, pointer: &str) -> String {
    let items = items.as_array().unwrap().iter();
    let values = items.map(|item| item.pointer(pointer).map_or("_", |v| v.as_str().unwrap()));
    values.collect::<Vec<_>>().join(" ")
}

/// Some columns of each row of CoNLL-U, separated by `/`, and the rows by spaces.
pub fn columns(conllu: &str, wanted: &[usize]) -> String {
    let rows = conllu.lines().filter(|line| line.contains('\t'));
    let rows = rows.map(|row| row.split('\t').collect::<Vec<_>>());
    let rows = rows.map(|row| Vec::from_iter(wanted.iter().map(|&at| row[at])).join("/"));
    rows.collect::<Vec<_>>().join(" ")
}

pub fn pin(token: usize, lemma: &str, stts: &str, features: Value) -> Value {
    let reading = json!({"lemma": lemma, "stts": stts, "features": features});
    json!({"type": "pin", "token": token, "reading": reading})
}

pub fn confirm() -> Value {
    json!({"type": "confirm", "confirmed": true})
}

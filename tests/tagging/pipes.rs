//! Programs at the other end of a pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::common::{PROGRAM, SAMPLE};

/// Turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(120);

fn spawn(arguments: &str, folder: &std::path::Path) -> Child {
    let mut command = Command::new(PROGRAM);
    command.args(arguments.split(' ')).current_dir(folder);
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// A running program whose input stays open.
pub struct Dialogue(Child, Receiver<String>);

impl Dialogue {
    pub fn new(arguments: &str) -> Self {
        let mut child = spawn(arguments, ".".as_ref());
        let (sender, receiver) = channel();
        let output = BufReader::new(child.stdout.take().unwrap());
        std::thread::spawn(move || {
            output
                .lines()
                .try_for_each(|line| sender.send(line.unwrap()))
        });
        Self(child, receiver)
    }

    /// Sends `text`, and waits for a line that holds `answer`.
    #[track_caller]
    pub fn ask(&mut self, text: &str, answer: &str) {
        self.0
            .stdin
            .as_mut()
            .unwrap()
            .write_all(text.as_bytes())
            .unwrap();
        while !self.1.recv_timeout(PATIENCE).expect(text).contains(answer) {}
    }
}

impl Drop for Dialogue {
    fn drop(&mut self) {
        self.0.wait().unwrap();
    }
}

#[test]
fn every_input_is_answered_while_the_pipe_is_open() {
    for (input, question) in [
        ("text", "Die Häuser stehen.\n"),
        ("text", "„Stehen die Häuser.“\r\n"),
        ("text", "Stehen die Häuser?\n"),
        ("text", "Häuser\n\n"),
        ("lines", "Häuser\n"),
        ("tokens", "Häuser\n\n"),
        ("conllu", "1\tHäuser\t_\t_\t_\t_\t_\t_\t_\t_\n\n"),
        ("vrt", "<s>\nHäuser\n</s>\n"),
        ("xml", "<p>Häuser</p>\n"),
        ("jsonl", "{\"text\": \"Häuser\"}\n"),
    ] {
        let mut dialogue = Dialogue::new(&format!("tag --input {input} --format tsv --threads 2"));
        (0..3).for_each(|_| dialogue.ask(question, "Häuser\t"));
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child = spawn("tag --threads 2", ".".as_ref());
    drop(child.stdout.take());
    let mut input = child.stdin.take().unwrap();
    while input.write_all(SAMPLE.as_bytes()).is_ok() {}
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        (output.status.code(), &output.stderr[..]),
        (Some(0), &[][..])
    );
}

#[test]
fn a_kill_leaves_no_output_file() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = spawn("tag -o out.conllu --threads 1", folder.path());
    // This is more than a pipe holds, so some of it has been tagged and written.
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(SAMPLE.repeat(3000).as_bytes())
        .unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(
        crate::files::listing(folder.path())
            .iter()
            .all(|name| name.ends_with(".partial"))
    );
}

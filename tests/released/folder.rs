//! Runs the program in a temporary folder.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Output};

use tempfile::TempDir;

pub const ARTIFACT: &[u8] = include_bytes!("small.lexicon");

/// A folder with the files that most commands need.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(TempDir::new().unwrap());
        folder.write("small.lexicon", ARTIFACT);
        folder.write("wuzz.txt", "Wuzz m/es/uml-e\n");
        folder.write("knorz.txt", "Knörz n/es/er\n");
        let sentence = "Die\tART\tder\nHäuser\tNN\tHaus\nbrannten\tVVFIN\tbrennen\n.\t$.\t.\n\n";
        folder.write("gold.tsv", sentence);
        folder
    }

    /// A folder that also has `small.model`, which has learnt one sentence.
    pub fn with_model() -> Self {
        let folder = Self::new();
        folder.run("train gold.tsv -o small.model", "");
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    /// The program with these arguments, which white space separates.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vollform"));
        command.args(arguments.split_whitespace());
        command.current_dir(&self.0).env("LC_ALL", "C");
        command
    }

    pub fn output(&self, arguments: &str, input: impl AsRef<[u8]>) -> Output {
        let mut command = assert_cmd::Command::from_std(self.command(arguments));
        command.write_stdin(input.as_ref()).output().unwrap()
    }

    /// The standard output of a run that must succeed.
    pub fn run(&self, arguments: &str, input: impl AsRef<[u8]>) -> String {
        let output = self.output(arguments, input);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{arguments}: {errors}");
        String::from_utf8(output.stdout).unwrap()
    }

    /// Runs the program, which must succeed and print `wanted` somewhere.
    pub fn prints(&self, arguments: &str, input: impl AsRef<[u8]>, wanted: &str) {
        let out = self.run(arguments, input);
        assert!(out.contains(wanted), "{arguments}: no {wanted:?} in {out}");
    }
}

//! `vollform train`, `eval` and `experiments`, run as a user would.

mod eval;
mod experiments;
mod reading;
mod train;

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use tempfile::TempDir;

/// A folder to work in.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn has(&self, name: &str) -> bool {
        self.0.path().join(name).exists()
    }

    /// Standard output and standard error of a command that must end as `succeeds` says.
    fn outputs(&self, arguments: &str, succeeds: bool) -> [String; 2] {
        let mut command = cargo_bin_cmd!("vollform");
        let output = command
            .current_dir(&self.0)
            .args(arguments.split(' '))
            .output()
            .unwrap();
        let texts = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(
            output.status.success(),
            succeeds,
            "{arguments}: {}",
            texts[1]
        );
        texts
    }

    fn run(&self, arguments: &str) -> String {
        let [stdout, _] = self.outputs(arguments, true);
        stdout
    }

    fn error(&self, arguments: &str) -> String {
        let [_, stderr] = self.outputs(arguments, false);
        stderr
    }

    fn eval(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.run(&format!("eval --format json {arguments}"))).unwrap()
    }

    /// Writes a corpus of 240 sentences of eight tokens, which the built-in model labels.
    fn write_corpus(&self, name: &str, tagset: &str) {
        let mut text = String::new();
        for subject in [
            "Der Lehrer",
            "Eine Ärztin",
            "Das Kind",
            "Meine Tante",
            "Dieser Mann",
        ] {
            for verb in ["sucht", "fand", "kauft", "malte"] {
                for object in ["den Schlüssel", "eine Lampe", "das Fahrrad", "seine Bücher"] {
                    for place in ["im Keller", "in Berlin", "ganz allein"] {
                        text += &format!("{subject} {verb} {object} {place}.\n");
                    }
                }
            }
        }
        self.write("text.txt", text);
        self.write(
            name,
            self.run(&format!(
                "tag --input lines --format tsv --tagset {tagset} text.txt"
            )),
        );
    }
}

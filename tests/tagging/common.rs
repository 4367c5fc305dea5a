//! Ways to run the program and the pipeline.

use std::io::Read;
use std::path::Path;
use std::sync::LazyLock;

use assert_cmd::Command;
use serde_json::Value;
use vollform_corpus::{Error, Input, Notice, Options, tag_reader};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::{Model, Tagger};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_vollform");

pub const SAMPLE: &str = "Über die Brücke\n\n„Grüße aus Köln“, schrieb sie am 3. Mai – und hieß\n\
ihn willkommen. Das war „groß“. Der Zug kam für 12 € im Süden an.\n";

pub static TAGGER: LazyLock<Tagger> = LazyLock::new(|| {
    let lexicon = Lexicon::open(concat!(env!("OUT_DIR"), "/german.lexicon")).unwrap();
    let model = Model::open(project("artifacts/german.model")).unwrap();
    Tagger::new(lexicon, model)
});

pub fn project(path: &str) -> std::path::PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub struct Run {
    pub code: Option<i32>,
    pub out: String,
    pub err: String,
}

/// Runs the program in `folder`. The arguments are separated by spaces.
pub fn run_in(folder: &Path, arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    let mut command = Command::new(PROGRAM);
    command.current_dir(folder).args(arguments.split(' '));
    let output = command.write_stdin(stdin.as_ref()).output().unwrap();
    Run {
        code: output.status.code(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn run(arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    run_in(Path::new("."), arguments, stdin)
}

impl Run {
    /// The output of a run that succeeded and had nothing to say.
    #[track_caller]
    pub fn clean(self) -> String {
        assert_eq!((self.code, &*self.err), (Some(0), ""));
        self.out
    }

    /// Asserts that the run failed with one line that holds `message`.
    #[track_caller]
    pub fn fails_with(&self, message: &str) {
        assert_eq!(
            (self.code, self.err.lines().count()),
            (Some(1), 1),
            "{}",
            self.err
        );
        assert!(self.err.contains(message), "{}", self.err);
    }
}

/// The lines of `output` with only these columns, separated by spaces.
pub fn columns(output: &str, wanted: &[usize]) -> Vec<String> {
    let cut = |line: &str| {
        let all: Vec<_> = line.split('\t').collect();
        let kept: Vec<_> = wanted.iter().filter_map(|&i| all.get(i).copied()).collect();
        if all.len() == 1 {
            line.to_owned()
        } else {
            kept.join(" ")
        }
    };
    output.lines().map(cut).collect()
}

pub fn json_lines(output: &str) -> Vec<Value> {
    output
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The tokens of JSONL sentences.
pub fn tokens(sentences: &[Value]) -> impl Iterator<Item = &Value> {
    sentences
        .iter()
        .flat_map(|sentence| sentence["tokens"].as_array().unwrap())
}

/// A token's offsets, with `prefix` `""` in characters and with `"byte_"` in bytes.
pub fn span(token: &Value, prefix: &str) -> std::ops::Range<usize> {
    let offset = |name: &str| token[format!("{prefix}{name}")].as_u64().unwrap() as usize;
    offset("start")..offset("end")
}

/// Replaces `\uXXXX` with that character.
pub fn unescape(text: &str) -> String {
    let mut parts = text.split("\\u");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |text, part| {
        let c = char::from_u32(u32::from_str_radix(&part[..4], 16).unwrap()).unwrap();
        format!("{text}{c}{}", &part[4..])
    })
}

/// The lines of a data file that are no comment, each split at its tab.
pub fn pairs(file: &str) -> impl Iterator<Item = (&str, &str)> {
    let lines = file
        .lines()
        .filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    lines.map(|line| {
        line.split_once('\t')
            .unwrap_or_else(|| panic!("no tab in {line:?}"))
    })
}

/// Gives at most so many bytes a read.
struct Chunked<'a>(&'a [u8], usize);

impl Read for Chunked<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let length = buffer.len().min(self.1);
        self.0.read(&mut buffer[..length])
    }
}

/// Runs the pipeline on `bytes`, read `chunk` at a time.
pub fn tag(
    bytes: &[u8],
    input: Input,
    options: &Options,
    chunk: usize,
) -> Result<(String, Vec<Notice>), Error> {
    let mut out = Vec::new();
    let notices = tag_reader(&TAGGER, options, input, Chunked(bytes, chunk), &mut out)?;
    Ok((String::from_utf8(out).unwrap(), notices))
}

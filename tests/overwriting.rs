//! No command writes over a file that it reads.
//!
//! The commands and options come from clap's definition, so a new one is tested without being
//! listed here. A refusal comes before anything is read, so the files need no proper content.
#![cfg(unix)]

use std::any::TypeId;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use clap::Arg;
use tempfile::TempDir;

/// The file that must survive. `experiments -o in` would write a file of this name.
const VICTIM: &str = "in/results.md";
const CORPUS: &str = "Der\tART\nZug\tNN\n";

/// A folder to run the program in.
struct Desk(TempDir);

impl Desk {
    /// It has the victim, links to it, and a link to its folder.
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        for name in [VICTIM, "other.tsv", "soft/.keep", "hard/.keep"] {
            desk.write(name, CORPUS);
        }
        symlink(desk.path(VICTIM), desk.path("soft/results.md")).unwrap();
        fs::hard_link(desk.path(VICTIM), desk.path("hard/results.md")).unwrap();
        symlink("in", desk.path("alias")).unwrap();
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs a line of arguments, which may end in `< FILE` or `>> FILE`.
    fn run(&self, line: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_vollform"));
        let mut words = line.split_whitespace();
        while let Some(word) = words.next() {
            let mut file = || self.path(words.next().unwrap());
            match word {
                "<" => command.stdin(File::open(file()).unwrap()),
                ">>" => command.stdout(File::options().append(true).open(file()).unwrap()),
                _ => command.arg(word),
            };
        }
        command.current_dir(self.0.path()).output().unwrap()
    }

    #[track_caller]
    fn allows(&self, line: &str) {
        let output = self.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{line}: {message}");
    }

    /// Asserts that the line fails with one message, and changes or creates nothing.
    #[track_caller]
    fn fails(&self, line: &str, wanted: &str) {
        let before = contents(self.0.path());
        let output = self.run(line);
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1), "{line}: {message}");
        assert_eq!(message.lines().count(), 1, "{line}: {message}");
        assert!(message.contains(wanted), "{line}: {message}");
        assert!(contents(self.0.path()) == before, "{line} has written");
    }

    #[track_caller]
    fn refuses(&self, line: &str) {
        self.fails(line, "is also an input");
    }
}

/// Every path below `folder`, with the bytes of a file.
fn contents(folder: &Path) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let mut all = BTreeMap::new();
    for path in fs::read_dir(folder).unwrap().map(|e| e.unwrap().path()) {
        if path.is_dir() {
            all.extend(contents(&path));
        }
        all.insert(path.clone(), fs::read(path).ok());
    }
    all
}

fn commands() -> Vec<clap::Command> {
    let mut program = vollform::cli::definition().disable_help_subcommand(true);
    program.build();
    program.get_subcommands().cloned().collect()
}

fn value_name(argument: &Arg) -> String {
    let first = argument.get_value_names().and_then(<[_]>::first);
    first.map(ToString::to_string).unwrap_or_default()
}

fn output_of(command: &clap::Command) -> Option<&Arg> {
    command.get_arguments().find(|a| a.get_short() == Some('o'))
}

/// The arguments that name a file to read, by their type or by what the help calls their value.
fn inputs_of(command: &clap::Command) -> impl Iterator<Item = &Arg> {
    command.get_arguments().filter(|argument| {
        let name = value_name(argument);
        let is_path = argument.get_value_parser().type_id() == TypeId::of::<PathBuf>();
        let is_named_so = ["FILE", "PATH", "DIR", "CORPUS"]
            .iter()
            .any(|n| name.contains(n));
        (is_path || is_named_so) && argument.get_short() != Some('o')
    })
}

/// The command with its required arguments but for `-o`, and with `path` as the value of `input`.
fn line(command: &clap::Command, input: Option<(&Arg, &str)>) -> String {
    let mut words = vec![command.get_name().to_owned()];
    for argument in command.get_arguments() {
        let value = match (input, argument.get_possible_values().last()) {
            (Some((input, path)), _) if input == argument => match value_name(input).as_str() {
                "N:CORPUS" => format!("2:{path}"),
                _ => path.to_owned(),
            },
            _ if !argument.is_required_set() || argument.get_short() == Some('o') => continue,
            (_, Some(choice)) => choice.get_name().to_owned(),
            (_, None) => "other.tsv".to_owned(),
        };
        words.extend(argument.get_long().map(|long| format!("--{long}")));
        words.push(value);
    }
    words.join(" ")
}

/// The option `-o` that makes `command` write `results.md` in `folder`.
fn output_to(output: &Arg, folder: &str) -> String {
    match value_name(output).as_str() {
        "DIR" => format!("-o {folder}"),
        _ => format!("-o {folder}/results.md"),
    }
}

#[test]
fn no_output_may_be_the_file_of_any_option() {
    let desk = Desk::new();
    let absolute = desk.path("in").display().to_string();
    let mut pairs = 0;
    for command in commands() {
        let Some(output) = output_of(&command) else {
            continue;
        };
        for input in inputs_of(&command) {
            if command.get_name() == "add" && input.get_id() == "user_lexicon" {
                continue;
            }
            let reading = line(&command, Some((input, VICTIM)));
            for folder in [
                "in",
                "soft/../in",
                "new/../in",
                "alias",
                "soft",
                "hard",
                &absolute,
            ] {
                desk.refuses(&format!("{reading} {}", output_to(output, folder)));
            }
            let linked = line(&command, Some((input, "soft/results.md")));
            desk.refuses(&format!("{linked} {}", output_to(output, "in")));
            pairs += 1;
        }
    }
    assert!(pairs >= 38, "only {pairs} pairs were found");
}

#[test]
fn no_output_may_be_the_file_behind_standard_input() {
    let desk = Desk::new();
    // `man` writes files of other names.
    for command in commands().iter().filter(|c| c.get_name() != "man") {
        if let Some(output) = output_of(command) {
            let (line, output) = (line(command, None), output_to(output, "in"));
            desk.refuses(&format!("{line} {output} < {VICTIM}"));
        }
    }
    desk.write("in/vollform.1", "");
    desk.refuses("man -o in < in/vollform.1");
}

#[test]
fn standard_output_may_not_be_appended_to_an_input() {
    let desk = Desk::new();
    let prints = |c: &&clap::Command| !output_of(c).is_some_and(Arg::is_required_set);
    for command in commands().iter().filter(prints) {
        for input in inputs_of(command) {
            let line = line(command, Some((input, VICTIM)));
            desk.refuses(&format!("{line} >> {VICTIM}"));
        }
        desk.refuses(&format!("{} < {VICTIM} >> {VICTIM}", line(command, None)));
    }
    desk.refuses(&format!("tag {VICTIM} -o /dev/stdout >> {VICTIM}"));
}

#[test]
fn the_files_in_an_input_folder_are_inputs() {
    let desk = Desk::new();
    desk.write("texts/a.tsv", CORPUS);
    desk.write("texts/sub/b.txt", "Ja.");
    for line in [
        "tag texts -o texts/sub/b.txt",
        "tag texts >> texts/sub/b.txt",
        "lemmatize texts -o new/../texts",
        "lemmatize texts/sub/b.txt -o texts/sub --resume",
        "lemmatize texts/sub/b.txt -o texts/sub/b.txt --resume",
        "unknown texts -o texts/sub/b.txt",
        "build texts -o texts/sub/b.txt",
        "diff texts -o texts/sub/b.txt",
        "diff other.tsv texts -o texts/sub/b.txt",
        "eval texts -o texts/a.tsv",
        "train texts -o texts/a.tsv",
        "train other.tsv --repeat 2:texts -o texts/a.tsv",
    ] {
        desk.refuses(line);
    }
}

#[test]
fn a_file_in_an_output_folder_may_not_be_an_input() {
    let desk = Desk::new();
    desk.write("texts/a.txt", "Ja.");
    desk.write("texts/b.txt", "Nein.");
    desk.write("out/b.txt", "Flurb m/es/e\n");
    desk.refuses("lemmatize texts --user-lexicon out/b.txt -o out");
    desk.fails("export source -o new/../out", "exists already");
}

#[test]
fn the_arguments_of_tree_tagger_are_inputs() {
    let desk = Desk::new();
    for line in [
        "x.par in/results.md soft/results.md",
        "in/results.md other.tsv in/results.md",
        "x.par - in/results.md < in/results.md",
        "x.par in/results.md >> in/results.md",
        "--artifact in/results.md x.par other.tsv in/results.md",
        "--model=in/results.md x.par other.tsv in/results.md",
        "--user-lexicon in/results.md x.par other.tsv in/results.md",
    ] {
        desk.refuses(&format!("tree-tagger {line}"));
    }
    desk.write("tt/lib/german-abbreviations", "Flurb m/es/e\n");
    desk.refuses("tree-tagger --install tt --user-lexicon tt/lib/german-abbreviations");
}

#[test]
fn a_file_that_is_not_read_may_be_replaced() {
    let desk = Desk::new();
    desk.write("gold/a.tsv", CORPUS);
    desk.write("gold/report.md", "old");
    desk.allows("eval gold -o gold/report.md");
    assert!(desk.read("gold/report.md").starts_with("Accuracy"));
    desk.allows("unknown gold -o other.tsv >> gold/report.md");
    desk.allows("analyze -o /dev/null < /dev/null");

    desk.write("words.txt", "Flurb m/es/e\n");
    desk.allows("add Knorz --type m/es/e --yes --user-lexicon ./words.txt -o words.txt");
    assert_eq!(desk.read("words.txt"), "Flurb m/es/e\nKnorz m/es/e\n");
}

#[test]
fn a_replaced_file_keeps_its_link_and_permissions() {
    let desk = Desk::new();
    fs::set_permissions(desk.path(VICTIM), fs::Permissions::from_mode(0o640)).unwrap();
    for command in ["split Haus", "lemmatize --input tokens --quiet other.tsv"] {
        desk.allows(&format!("{command} -o soft/results.md"));
        assert!(desk.path("soft/results.md").is_symlink());
        assert_eq!(desk.read(VICTIM).as_bytes(), desk.run(command).stdout);
        let mode = desk.path(VICTIM).metadata().unwrap().permissions().mode();
        assert_eq!(mode & 0o777, 0o640);
    }
}

#[test]
fn a_pipe_is_written_in_place() {
    let desk = Desk::new();
    for output in ["-", "/dev/stdout"] {
        let printed = desk.run(&format!("split Haus -o {output}")).stdout;
        assert_eq!(printed, b"Haus\tHaus\n");
    }
}

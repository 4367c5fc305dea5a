//! The command line. Each subcommand has a file of its own.

mod bench;
mod completions;
mod editing;
mod lexicon_options;
mod man;
mod models;
mod serve;
mod tagger_options;
mod tagging;
mod words;

use std::ffi::OsString;
use std::io;
use std::path::Path;

use clap::{Parser, Subcommand};

/// German morphology, tagging and lemmatisation.
#[derive(Parser)]
#[command(
    name = "vollform",
    version,
    after_help = "\
Examples:
  echo 'Ich meine meine Frau.' | vollform tag
  vollform analyze Häusern
  vollform help generate"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    #[command(flatten)]
    Tagging(tagging::Command),
    #[command(flatten)]
    Words(words::Command),
    #[command(flatten)]
    Editing(editing::Command),
    #[command(flatten)]
    Models(models::Command),
    Bench(bench::Arguments),
    Serve(serve::Arguments),
    Completions(completions::Arguments),
    Man(man::Arguments),
}

impl Command {
    fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Tagging(command) => command.run(),
            Self::Words(command) => command.run(),
            Self::Editing(command) => command.run(),
            Self::Models(command) => command.run(),
            Self::Bench(arguments) => arguments.run(),
            Self::Serve(arguments) => arguments.run(),
            Self::Completions(command) => command.run(),
            Self::Man(command) => command.run(),
        }
    }
}

/// Runs the command line, program name first, and returns the exit status.
///
/// Under the name `tree-tagger`, the program is its `tree-tagger` subcommand.
pub fn run(mut arguments: Vec<OsString>) -> u8 {
    if arguments
        .first()
        .and_then(|name| Path::new(name).file_stem())
        == Some("tree-tagger".as_ref())
    {
        arguments.insert(1, "tree-tagger".into());
    }
    let cli = match Cli::try_parse_from(arguments) {
        Ok(cli) => cli,
        Err(error) => {
            // A closed terminal leaves nowhere to report to.
            let _ = error.print();
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    match cli.command.run() {
        Ok(()) => 0,
        Err(error) if is_closed_pipe(&error) => 0,
        Err(error) => {
            eprintln!("vollform: {error:#}");
            1
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error.chain().filter_map(|e| e.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

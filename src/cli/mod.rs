//! In the source, each subcommand has a file of its own, with a struct for its arguments.
//!
//! A subcommand is run with a `Guard`, through which it gets every file that it writes, and
//! standard output too.

mod bench;
mod completions;
mod editing;
mod guard;
mod lexicon_options;
mod man;
mod models;
mod output_name;
mod paradigm_tables;
mod serve;
mod tagger_options;
mod tagging;
mod words;

use std::ffi::OsString;
use std::io;
use std::path::Path;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};
use vollform_runtime::tagger::InstructionSet;

use guard::Guard;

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
    Tag(tagging::TagCommand),
    Lemmatize(tagging::LemmatizeCommand),
    Sentences(tagging::SentencesCommand),
    TreeTagger(tagging::TreeTaggerCommand),
    Analyze(words::AnalyzeCommand),
    Generate(words::GenerateCommand),
    Split(words::SplitCommand),
    Build(words::BuildCommand),
    Info(words::InfoCommand),
    Add(editing::AddCommand),
    Unknown(editing::UnknownCommand),
    Diff(editing::DiffCommand),
    Export(editing::ExportCommand),
    Train(models::TrainCommand),
    Eval(models::EvalCommand),
    Experiments(models::ExperimentsCommand),
    Bench(bench::BenchCommand),
    Serve(serve::ServeCommand),
    Completions(completions::CompletionsCommand),
    Man(man::ManCommand),
}

fn dispatch(matches: &ArgMatches) -> anyhow::Result<()> {
    let guard = Guard::new(matches.subcommand().map_or(matches, |(_, own)| own));
    match Command::from_arg_matches(matches)? {
        Command::Tag(command) => command.run(guard),
        Command::Lemmatize(command) => command.run(guard),
        Command::Sentences(command) => command.run(guard),
        Command::TreeTagger(command) => command.run(guard),
        Command::Analyze(command) => command.run(guard),
        Command::Generate(command) => command.run(guard),
        Command::Split(command) => command.run(guard),
        Command::Build(command) => command.run(guard),
        Command::Info(command) => command.run(guard),
        Command::Add(command) => command.run(guard),
        Command::Unknown(command) => command.run(guard),
        Command::Diff(command) => command.run(guard),
        Command::Export(command) => command.run(guard),
        Command::Train(command) => command.run(guard),
        Command::Eval(command) => command.run(guard),
        Command::Experiments(command) => command.run(guard),
        Command::Bench(command) => command.run(guard),
        Command::Serve(command) => command.run(guard),
        Command::Completions(command) => command.run(guard, definition()),
        Command::Man(command) => command.run(guard, definition()),
    }
}

/// Every command with its options. It is public only for the tests: clap is no part of the API.
#[doc(hidden)]
#[must_use]
pub fn definition() -> clap::Command {
    Cli::command()
}

/// Runs the command line, program name first, and returns the exit status.
///
/// Under the name `tree-tagger`, the program is its `tree-tagger` subcommand.
pub fn run(mut arguments: Vec<OsString>) -> u8 {
    let program = arguments.first().map(Path::new);
    if program.and_then(Path::file_stem) == Some("tree-tagger".as_ref()) {
        arguments.insert(1, "tree-tagger".into());
    }
    let matches = match definition().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(error) => {
            // A closed terminal leaves nowhere to report to.
            let _ = error.print();
            return if error.use_stderr() { 2 } else { 0 };
        }
    };
    let instructions = InstructionSet::requested().map_err(anyhow::Error::from);
    match instructions.and_then(|_| dispatch(&matches)) {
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

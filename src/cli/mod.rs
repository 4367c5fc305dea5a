//! The command line. Each subcommand has a file of its own.

use std::ffi::OsString;
use std::io;

use clap::{Parser, Subcommand};

/// German morphology, tagging and lemmatisation.
#[derive(Parser)]
#[command(name = "vollform", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Lists each subcommand once: its module, which has `Args` and `run`, and its variant.
macro_rules! commands {
    ($($module:ident $variant:ident,)*) => {
        #[derive(Subcommand)]
        enum Command {
            $($variant($module::Args),)*
        }

        impl Command {
            fn run(self) -> anyhow::Result<()> {
                match self {
                    $(Self::$variant(args) => $module::run(args),)*
                }
            }
        }
    };
}

commands! {}

/// Runs the command line, program name first, and returns the exit status.
pub fn run(arguments: Vec<OsString>) -> u8 {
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

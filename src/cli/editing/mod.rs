//! Commands that help to extend the lexicon.

mod add;
mod diff;
mod export;
mod prompt;
mod unknown;

use std::io::{self, Write};
use std::path::Path;

use anyhow::Context;

#[derive(clap::Subcommand)]
pub enum Command {
    Add(add::Add),
    Unknown(unknown::Unknown),
    Diff(diff::Diff),
    Export(export::Export),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Add(command) => command.run(),
            Self::Unknown(command) => command.run(),
            Self::Diff(command) => command.run(),
            Self::Export(command) => command.run(),
        }
    }
}

/// Prints to standard output, or to a file that appears only when it is complete.
fn print_to(
    path: Option<&Path>,
    print: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> anyhow::Result<()> {
    let buffered = |out: &mut dyn Write| {
        let mut out = io::BufWriter::new(out);
        print(&mut out)?;
        out.flush()
    };
    match path {
        Some(path) if path != Path::new("-") => {
            let written = vollform_build_lexicon::replace_file(path, |file| buffered(file));
            written.with_context(|| path.display().to_string())?;
        }
        _ => buffered(&mut io::stdout().lock())?,
    }
    Ok(())
}

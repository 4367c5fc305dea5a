//! Commands that look up words, and compile and inspect the lexicon.

mod analyze;
mod build;
mod word_list;

#[derive(clap::Subcommand)]
pub enum Command {
    Analyze(analyze::Arguments),
    Build(build::Arguments),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Analyze(arguments) => arguments.run(),
            Self::Build(arguments) => arguments.run(),
        }
    }
}

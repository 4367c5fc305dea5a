//! Commands that look up words, and compile and inspect the lexicon.

mod analyze;
mod build;
mod generate;
mod info;
mod rows;
mod split;
mod tables;
mod word_list;

pub(in crate::cli) use tables::{Language, print_paradigm};

#[derive(clap::Subcommand)]
pub enum Command {
    Analyze(analyze::Arguments),
    Generate(generate::Arguments),
    Split(split::Arguments),
    Build(build::Arguments),
    Info(info::Arguments),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Analyze(arguments) => arguments.run(),
            Self::Generate(arguments) => arguments.run(),
            Self::Split(arguments) => arguments.run(),
            Self::Build(arguments) => arguments.run(),
            Self::Info(arguments) => arguments.run(),
        }
    }
}

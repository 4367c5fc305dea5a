//! Commands that train and score tagger models.

mod corpora;
mod eval;
mod experiments;
mod train;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Train a tagger model on labelled text, or adapt the built-in one
    Train(train::Args),
    /// Score tags, features and lemmas against labelled text
    Eval(eval::Args),
    /// Rerun the experiments of the Morphy paper on a tagged corpus, with plots
    Experiments(experiments::Args),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Train(args) => args.run(),
            Self::Eval(args) => args.run(),
            Self::Experiments(args) => args.run(),
        }
    }
}

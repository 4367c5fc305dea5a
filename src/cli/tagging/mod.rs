//! Commands that tag text.

mod corpus_options;
mod install;
mod lemmatize;
mod report;
mod tag;
mod tree_tagger;

#[derive(clap::Subcommand)]
pub enum Command {
    Tag(tag::Tag),
    Lemmatize(lemmatize::Lemmatize),
    TreeTagger(tree_tagger::TreeTagger),
}

impl Command {
    pub fn run(self) -> anyhow::Result<()> {
        match self {
            Self::Tag(command) => command.run(),
            Self::Lemmatize(command) => command.run(),
            Self::TreeTagger(command) => command.run(),
        }
    }
}

//! Commands that split text into sentences, and tag it.

mod install;
mod lemmatize;
mod options;
mod report;
mod sentences;
mod table_options;
mod tag;
mod tree_tagger;

pub use lemmatize::LemmatizeCommand;
pub use sentences::SentencesCommand;
pub use tag::TagCommand;
pub use tree_tagger::TreeTaggerCommand;

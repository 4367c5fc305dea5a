//! Commands that tag text.

mod install;
mod lemmatize;
mod options;
mod report;
mod tag;
mod tree_tagger;

pub use lemmatize::LemmatizeCommand;
pub use tag::TagCommand;
pub use tree_tagger::TreeTaggerCommand;

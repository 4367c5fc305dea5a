//! Commands that look up words, and compile and inspect the lexicon.

mod analyze;
mod answers;
mod build;
mod generate;
mod info;
mod rows;
mod split;
mod word_list;

pub use analyze::AnalyzeCommand;
pub use build::BuildCommand;
pub use generate::GenerateCommand;
pub use info::InfoCommand;
pub use split::SplitCommand;

//! Commands that help to extend the lexicon.

mod add;
mod diff;
mod export;
mod prompt;
mod unknown;

pub use add::AddCommand;
pub use diff::DiffCommand;
pub use export::ExportCommand;
pub use unknown::UnknownCommand;

//! Inflection types, entries, and the generator that turns an entry into its forms.
//!
//! The line `Haus n/es/uml-er` comes in, and *Haus*, *Hauses*, *Häuser* and *Häusern* go out, each
//! with its tags. `docs/lexicon-format.md` describes the source format that this module reads.

mod entry;
mod entry_parser;
mod error;
mod generator;
mod grammar;
mod grammar_parser;
mod inflection_type;
mod paradigm;
mod questions;
mod steps;
mod tag_notation;

pub use entry::{Base, Entry, Part, Role};
pub use entry_parser::{Statement, Suppression, inherit_stems, statements};
pub use error::{Problem, SourceError, SourceErrors};
pub use generator::{Form, Generator, Link};
pub use grammar::{Choice, Class, Grammar, PrincipalPart, Question, Title, TypeOption};
pub use paradigm::{Cell, Paradigm, ParadigmTable, Variant};

/// The lines of a source file that say something, numbered from 1 and without their comments.
pub fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    text.lines().enumerate().filter_map(|(index, line)| {
        let mut marks = line.match_indices('#').map(|(at, _)| at);
        let comment = marks.find(|&at| at == 0 || line[..at].ends_with(char::is_whitespace));
        let line = line[..comment.unwrap_or(line.len())].trim();
        (!line.is_empty()).then_some((index + 1, line))
    })
}

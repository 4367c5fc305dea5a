//! From tagged sentences to the bytes of an output format. Nothing here tags.
//!
//! Each format has a file with its printer, which `formats` picks. In TSV, the token *Häusern*
//! becomes the columns `Häusern`, `NN`, `Haus` and `Case=Dat|Gender=Neut|Number=Plur`.

mod columns;
mod confidence;
mod conllu;
mod formats;
mod jsonl;
mod lemmas;
mod plain;
mod print;
mod record;
mod rows;
mod sentences;
mod tables;
mod tree_tagger;
mod vrt;

pub use formats::{Printers, envelope};
pub use print::{BlockPlace, View};
pub use sentences::print_sentences;
pub use tables::{CellStyle, Header, TableState, asks_for_confidence};

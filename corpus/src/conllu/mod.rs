//! CoNLL-U, the format of Universal Dependencies, for programs that bring their own tokens.
//!
//! ```
//! use vollform_corpus::conllu::{self, Word, Writer};
//! use vollform_runtime::tag::{Stts, Tag};
//!
//! let word = Word::new("Ja", "ja", Tag::new(Stts::Ptkant));
//! let mut out = Vec::new();
//! Writer::new(Default::default()).sentence(&mut out, 1, &[word]);
//!
//! let text = String::from_utf8(out).unwrap();
//! let sentence = conllu::sentences(&text).next().unwrap().unwrap();
//! assert_eq!(sentence.comment("text"), Some("Ja"));
//! assert_eq!(sentence.rows[0].xpos, "PTKANT");
//! ```

mod read;
mod write;

pub use read::{Id, Row, Sentence, SyntaxError, Token, sentences};
pub(crate) use write::contraction;
pub use write::{Word, Writer};

//! CoNLL-U, the format of Universal Dependencies. Tagging, training and the workbench all read and
//! write it through this module.
//!
//! ```
//! use vollform_corpus::conllu::{self, ConlluFormatter, TaggedForm};
//! use vollform_runtime::tag::{Stts, Tag};
//!
//! let word = TaggedForm::new("Ja", "ja", Tag::new(Stts::Ptkant));
//! let mut out = Vec::new();
//! ConlluFormatter::new(Default::default(), &Default::default()).sentence(&mut out, 1, &[word]);
//!
//! let text = String::from_utf8(out).unwrap();
//! let sentence = conllu::sentences(&text).next().unwrap().unwrap();
//! assert_eq!(sentence.comment("text"), Some("Ja"));
//! assert_eq!(sentence.lines[0].reading[2], "PTKANT");
//! ```

mod conll2009;
mod line;
mod read;
mod write;

pub use conll2009::{is_conll2009, universal_features};
pub use line::{BLANK, ConlluLine, LineKind, READING_ITEMS, is_contraction, text_of, tokens};
pub(crate) use read::is_first_row;
pub use read::{ConlluSentence, comment_value, is_word_line, sentences, sentences_with_any_ids};
pub(crate) use write::contraction;
pub use write::{ConlluFormatter, TaggedForm};

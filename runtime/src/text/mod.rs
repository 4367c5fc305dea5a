//! The tokeniser and sentence splitter.
//!
//! Running text comes in, and each sentence goes out as the byte ranges of its tokens. *Er kam am
//! 3. Mai. Dann ging er.* has two sentences, because the first stop belongs to an ordinal.
//!
//! A sentence depends on nothing before its first token but the white space there. That is what
//! lets [`Tokenizer::cut`] divide a stream into blocks with the result of the whole.

mod clause;
mod cut;
mod footnote;
mod inner_marks;
mod layout;
mod line_break;
mod plain;
mod punctuation;
mod sentence;
mod stop;
mod tokenizer;
mod unlisted;
mod vocabulary;
mod word;

pub use crate::characters::is_space;
pub use cut::Cut;
pub use layout::{Cursor, Layout, SentenceFacts, Span};
pub use layout::{MAX_SENTENCE_BYTES, MAX_SENTENCE_TOKENS, MAX_TOKEN_BYTES};
pub use tokenizer::Tokenizer;
pub use word::rejoin;

//! The workbench: a local page for reading, looking up and annotating German, and its JSON API.
//!
//! A request's path: `http` guards it, `api` answers it with the `engine`, and `annotation` edits
//! the CoNLL-U files of the `folder`. The page is in `page/`, beside `src/`.
//!
//! This crate makes no promise of a stable API.

mod annotation;
mod api;
mod engine;
mod error;
mod folder;
mod http;
mod reading;

pub use api::Workbench;
pub use engine::USER_LEXICON;
pub use error::Error;
pub use http::Server;

//! `tag`, `lemmatize` and `tree-tagger`: the tokeniser, the formats, and long runs.

mod cases;
mod common;
mod csv_output;
mod documents;
mod encodings;
mod files;
mod lemmas;
mod limits;
mod markup;
mod names;
mod outputs;
mod pipes;
mod properties;
mod recognising;
mod records;
mod sentences;
mod tables;
mod tokenizer;
mod tree_tagger;
mod wrapped;

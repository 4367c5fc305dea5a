//! The tokeniser and sentence splitter.

//! The built-in lexicon.

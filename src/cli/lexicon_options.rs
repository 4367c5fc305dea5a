//! The options that choose the lexicon.

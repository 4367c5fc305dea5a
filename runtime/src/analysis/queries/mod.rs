//! What callers ask of a lexicon: a form's readings, its parts, and paradigms for any word.

mod proposals;
mod readings;
mod split;

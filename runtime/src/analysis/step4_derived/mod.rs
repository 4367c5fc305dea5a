//! Step 4: words that are made from a known word, with a suffix or by using it as a noun.

mod nominalisation;
mod suffixes;

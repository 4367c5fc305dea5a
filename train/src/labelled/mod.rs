//! Turns the text of a labelled corpus into sentences of tokens with their labels.
//!
//! The corpus crate finds the columns of CoNLL-U, TSV and VRT. This module says what they mean, in
//! any of the four tag sets: the line `Zug⇥NN⇥Zug⇥Case=Dat` gives the token *Zug*, with a label that
//! allows every reading of it as a common noun in the dative.

mod columns;
mod conllu;
mod labels;
mod normalise;
mod read;
mod sentence;
#[cfg(test)]
mod tests;

pub use normalise::normalise;
pub use read::parse;
pub use sentence::{LabelledSentence, LabelledToken, token_count};

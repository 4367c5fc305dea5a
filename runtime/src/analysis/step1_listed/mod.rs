//! Step 1: forms that are known as they stand, from the lexicon or by their shape.

mod patterns;
mod words;

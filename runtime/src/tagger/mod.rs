//! Chooses one reading for each token of a sentence.

//! The options that choose the model and the algorithm.

//! Trains the network of the default tagger.

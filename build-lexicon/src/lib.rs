//! The lexicon compiler: checks the source, expands every root and writes the artifact.

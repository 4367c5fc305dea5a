//! The trigram decoder.

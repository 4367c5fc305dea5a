//! The interface of the first release, commit `aa3668f`, as its users' programs rely on it.
//!
//! **Never edit a file of this folder to make a test pass.** A failure means that a change breaks
//! programs that exist. What later releases add is tested elsewhere.
//!
//! `library.rs` uses every public item of the crate, `commands.rs` every command, flag and output
//! column, and `test_package.py` every name of the Python package. They allow additions, and
//! check only shapes and the readings of unambiguous words, so a better lexicon or model passes.
//! `small.lexicon` is an artifact of that release with a few words, among them *Boot* and *Haus*.

mod commands;
mod folder;
mod library;

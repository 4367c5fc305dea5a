//! Copies what the caller gives to be tagged, so that it can be read without the GIL.
//!
//! A document comes in as a `str`, such as `"Es regnet."`, or as a list of sentences, such as
//! `[["Es", "regnet", "."]]`. `_documents.py` has checked that it is one of the two.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

/// One document.
pub enum TextOrTokens {
    Text(String),
    Sentences(Vec<Vec<String>>),
}

impl TextOrTokens {
    pub fn new(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyString>() {
            return string(object).map(Self::Text);
        }
        let tokens = |sentence: PyResult<Bound<'_, PyAny>>| -> PyResult<Vec<String>> {
            sentence?.try_iter()?.map(|token| string(&token?)).collect()
        };
        let sentences = object.try_iter()?.map(tokens);
        sentences.collect::<PyResult<_>>().map(Self::Sentences)
    }

    /// The number of bytes of its text.
    pub fn size(&self) -> usize {
        match self {
            Self::Text(text) => text.len(),
            Self::Sentences(sentences) => sentences.iter().map(|tokens| size(tokens)).sum(),
        }
    }
}

/// The number of bytes of a sentence's tokens, with a space after each.
pub fn size(tokens: &[String]) -> usize {
    tokens.iter().map(|token| token.len() + 1).sum()
}

/// Copies a `str`. A lone surrogate becomes one U+FFFD, so offsets still hold.
fn string(object: &Bound<'_, PyAny>) -> PyResult<String> {
    let string = object.cast::<PyString>()?;
    // Borrowing would leave a copy in UTF-8 inside the caller's object for as long as that lives.
    let bytes = match string.encode_utf8() {
        Ok(bytes) => bytes.as_bytes().to_vec(),
        Err(_) => {
            let bytes = string.call_method1("encode", ("utf-8", "surrogatepass"))?;
            replace_surrogates(bytes.cast::<PyBytes>()?.as_bytes().to_vec())
        }
    };
    Ok(String::from_utf8(bytes).expect("no surrogate is left"))
}

/// Overwrites the three bytes of each encoded surrogate with the three of U+FFFD.
fn replace_surrogates(mut bytes: Vec<u8>) -> Vec<u8> {
    for at in 0..bytes.len() {
        if let [0xed, 0xa0..=0xbf, _, ..] = bytes[at..] {
            bytes[at..at + 3].copy_from_slice("\u{fffd}".as_bytes());
        }
    }
    bytes
}

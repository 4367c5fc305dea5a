//! The tokeniser as callers see it. It starts a [`Scanner`] for each sentence.

use std::sync::Arc;

use super::layout::{Cursor, Layout, SentenceFacts, Span};
use super::sentence::Scanner;
use super::vocabulary::Vocabulary;
use crate::lexicon::{Lexicon, WordLists};

/// Splits German text into sentences and tokens. It owns a small cache, so keep one per thread.
#[derive(Clone)]
pub struct Tokenizer {
    pub(super) vocabulary: Vocabulary,
    /// The word lists of its lexicon.
    pub lists: Arc<WordLists>,
    pub(super) layout: Layout,
    dehyphenate: bool,
}

impl Tokenizer {
    /// A tokeniser for running text that knows the abbreviations of `lexicon`.
    pub fn new(lexicon: &Lexicon) -> Self {
        Self {
            vocabulary: Vocabulary::new(lexicon),
            lists: Arc::clone(lexicon.lists()),
            layout: Layout::Text,
            dehyphenate: false,
        }
    }

    /// Sets what ends a sentence.
    pub fn set_layout(&mut self, layout: Layout) {
        self.layout = layout;
    }

    /// Sets whether a word that is hyphenated at a line end is one token. See [`rejoin`].
    pub fn set_dehyphenate(&mut self, dehyphenate: bool) {
        self.dehyphenate = dehyphenate;
    }

    /// The sentences of `text`, each as the spans of its tokens.
    pub fn sentences<'a>(&'a mut self, text: &'a str) -> impl Iterator<Item = Vec<Span>> + 'a {
        let mut cursor = Cursor::START;
        std::iter::from_fn(move || {
            let mut tokens = Vec::new();
            self.next_sentence(text, &mut cursor, &mut tokens)?;
            Some(tokens)
        })
    }

    /// Puts the sentence at `cursor` into `tokens`, in place of what was there, and moves on.
    pub fn next_sentence(
        &mut self,
        text: &str,
        cursor: &mut Cursor,
        tokens: &mut Vec<Span>,
    ) -> Option<SentenceFacts> {
        tokens.clear();
        let scanner = Scanner {
            text,
            tokens,
            vocabulary: &mut self.vocabulary,
            lists: &self.lists,
            layout: self.layout,
            dehyphenate: self.dehyphenate,
            sentence: SentenceFacts::default(),
            is_whole_line: false,
            single_quote_is_open: false,
        };
        let sentence = scanner.sentence(*cursor)?;
        *cursor = Cursor {
            position: tokens.last()?.end,
            is_first: false,
        };
        Some(sentence)
    }
}

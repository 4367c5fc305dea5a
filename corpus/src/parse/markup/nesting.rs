//! Places sentences among the inline markup so that the `<s>` elements around them nest with it.
//!
//! In `<hi>Es regnet. Wir</hi> bleiben.` the second sentence would cross the end of `<hi>`, so it is
//! divided there.

use vollform_runtime::text::MAX_SENTENCE_TOKENS;

use super::names::name_of;
use super::scan::PieceKind;
use crate::parse::batch::{Batch, ParsedSentence, ParsedToken};
use crate::span::ByteSpan;

/// Tokens and inline tags between two pieces of markup that no sentence crosses.
#[derive(Default)]
pub struct InlineRun {
    pub tags: Vec<ByteSpan>,
    /// Each token with the other columns of its line.
    tokens: Vec<(ParsedToken, ByteSpan)>,
    /// The number of tokens up to the end of each sentence.
    ends: Vec<usize>,
    was_reopened: bool,
}

impl InlineRun {
    pub fn push(&mut self, token: ParsedToken, columns: ByteSpan) {
        self.tokens.push((token, columns));
    }

    pub fn open_len(&self) -> usize {
        self.tokens.len() - self.ends.last().unwrap_or(&0)
    }

    pub fn end_sentence(&mut self) {
        if self.open_len() > 0 {
            self.ends.push(self.tokens.len());
        }
    }

    /// Lets a sentence that has just ended take one more token, such as a closing quotation mark.
    pub fn reopen(&mut self) {
        let before = self.ends.len().checked_sub(2).map_or(0, |i| self.ends[i]);
        let has_room = self.tokens.len() - before < MAX_SENTENCE_TOKENS;
        self.was_reopened = self.open_len() == 0 && has_room && self.ends.pop().is_some();
    }

    pub fn was_reopened(&self) -> bool {
        self.was_reopened
    }

    /// Moves everything to `batch`. With `is_element`, the input has the `<s>` already.
    pub fn flush(&mut self, text: &str, is_element: bool, batch: &mut Batch) {
        self.end_sentence();
        let partners = partners(&self.tags, text);
        let tags_before = |token: usize| {
            let start = self
                .tokens
                .get(token)
                .map_or(u32::MAX, |(token, _)| token.source.start);
            self.tags.partition_point(|tag| tag.start < start)
        };
        let (mut start, mut next_tag) = (0, 0);
        for &end in &self.ends {
            while start < end {
                // The tags from `first` to `last` could stand inside the sentence, and those from
                // `inner` on must.
                let (first, inner) = (next_tag, tags_before(start));
                let mut end = end;
                let held = loop {
                    let last = tags_before(end);
                    let mut held = inner..tags_before(end - 1);
                    if is_element {
                        break held;
                    }
                    match balance(&partners, &mut held, first..last) {
                        Ok(()) => break held,
                        Err(tag) => {
                            let at = self.tags[tag].start;
                            let before = self.tokens[start..end]
                                .partition_point(|(t, _)| t.source.start < at);
                            end = start + before.clamp(1, end - start - 1);
                        }
                    }
                };
                self.tags[first..held.start]
                    .iter()
                    .for_each(|&tag| batch.push_markup(tag));
                let mut tags = self.tags[held.clone()].iter().peekable();
                for &(token, columns) in &self.tokens[start..end] {
                    while let Some(&tag) = tags.next_if(|tag| tag.start < token.source.start) {
                        batch.markup.push((batch.tokens.len(), tag));
                    }
                    batch.tokens.push(token);
                    batch.columns.push(columns);
                }
                tags.for_each(|&tag| batch.push_markup(tag));
                let position = self.tokens[start].0.source.start as usize;
                let sentence = ParsedSentence {
                    is_element,
                    ..ParsedSentence::default()
                };
                batch.end_sentence(position, sentence);
                (start, next_tag) = (end, held.end);
            }
        }
        self.tags[next_tag..]
            .iter()
            .for_each(|&tag| batch.push_markup(tag));
        self.tags.clear();
        self.tokens.clear();
        self.ends.clear();
    }
}

/// For each tag, the index of the other tag of its element, its own if it needs none, or `None`.
fn partners(tags: &[ByteSpan], text: &str) -> Vec<Option<usize>> {
    let mut partners = vec![None; tags.len()];
    let mut open: Vec<usize> = Vec::new();
    for (i, tag) in tags.iter().enumerate() {
        let same_name = |other: &mut usize| name_of(tags[*other].of(text)) == name_of(tag.of(text));
        match PieceKind::of_tag(tag.of(text)) {
            PieceKind::Open => open.push(i),
            PieceKind::Close => {
                if let Some(other) = open.pop_if(same_name) {
                    (partners[i], partners[other]) = (Some(other), Some(i));
                }
            }
            _ => partners[i] = Some(i),
        }
    }
    partners
}

/// Widens `held` within `allowed` to whole elements, or names the first tag for which that fails.
fn balance(
    partners: &[Option<usize>],
    held: &mut std::ops::Range<usize>,
    allowed: std::ops::Range<usize>,
) -> Result<(), usize> {
    for tag in held.clone() {
        let partner = partners[tag]
            .filter(|partner| allowed.contains(partner))
            .ok_or(tag)?;
        *held = held.start.min(partner)..held.end.max(partner + 1);
    }
    Ok(())
}

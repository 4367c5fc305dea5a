//! The candidates among which the decoder chooses.

use std::ops::Range;

use super::BOUNDARY;

/// The candidates of each token of a sentence.
#[derive(Clone, Debug, Default)]
pub struct Lattice {
    pub(super) candidates: Vec<(u16, f32)>,
    ends: Vec<usize>,
}

impl Lattice {
    /// Empties the lattice and keeps its memory.
    pub fn clear(&mut self) {
        self.candidates.clear();
        self.ends.clear();
    }

    /// Adds a candidate to the current token.
    #[inline]
    pub fn push(&mut self, symbol: u16, score: f32) {
        self.candidates.push((symbol, score));
    }

    /// Ends the current token, which must have a candidate.
    #[inline]
    pub fn end_token(&mut self) {
        debug_assert!(self.candidates.len() > self.ends.last().map_or(0, |&end| end));
        self.ends.push(self.candidates.len());
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Where a token's candidates stand among all that were pushed.
    #[inline]
    pub fn range(&self, token: usize) -> Range<usize> {
        token.checked_sub(1).map_or(0, |i| self.ends[i])..self.ends[token]
    }

    /// A token's symbols and scores. Outside the sentence it is the boundary alone.
    #[inline]
    pub fn candidates(&self, token: usize) -> &[(u16, f32)] {
        match token < self.len() {
            true => &self.candidates[self.range(token)],
            false => &[(BOUNDARY, 0.0)],
        }
    }

    /// The candidates of a token and of the two before it.
    pub(super) fn trigram(&self, token: usize) -> [&[(u16, f32)]; 3] {
        [2, 1, 0].map(|back| self.candidates(token.wrapping_sub(back)))
    }

    /// The next stretch that can be decoded alone: two unambiguous tokens cut all dependence.
    pub(super) fn stretch(&self, from: usize) -> Option<Range<usize>> {
        let is_ambiguous = |token| self.candidates(token).len() > 1;
        let first = (from..self.len()).find(|&token| is_ambiguous(token))?;
        let last = (first + 2..self.len()).find(|&t| !is_ambiguous(t) && !is_ambiguous(t - 1));
        Some(first..last.unwrap_or(self.len()) + 1)
    }
}

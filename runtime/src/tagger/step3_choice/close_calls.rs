//! Decides the close calls of a sentence by trigrams of tags.
//!
//! The few contenders of each open token come in, and the winner of each goes out. If *die* and *Frau*
//! may both be nominative or accusative, they end up in the same case.
//!
//! Two settled tokens cut all dependence, so each stretch of open ones is decided alone. Scores are
//! whole multiples of [`STEP`](super::transitions::STEP), and a tie goes to the first contender.

use std::hint::select_unpredictable;

use super::transitions::Transitions;
use super::viterbi::BOUNDARY;
use crate::tagger::model::counts::Counts;

/// The most contenders of a token. A run of names has many that tie, and costs their number cubed.
pub const CONTENDERS: usize = 3;

/// The contenders of one token.
#[derive(Clone, Copy, Default)]
pub struct Column {
    len: usize,
    symbols: [u16; CONTENDERS],
    scores: [i32; CONTENDERS],
    /// The place of each among the token's candidates.
    candidates: [u8; CONTENDERS],
}

impl Column {
    #[inline]
    pub fn push(&mut self, candidate: usize, symbol: u16, score: i32) {
        let at = self.len;
        (self.candidates[at], self.symbols[at], self.scores[at]) = (candidate as u8, symbol, score);
        self.len += 1;
    }

    #[inline]
    fn settled(symbol: u16) -> Self {
        let mut column = Self::default();
        column.push(0, symbol, 0);
        column
    }

    #[inline]
    fn symbols(&self) -> &[u16] {
        &self.symbols[..self.len]
    }
}

/// A value for each contender of one token together with each contender of the next.
type Pairs<T> = [[T; CONTENDERS]; CONTENDERS];

/// The stretches of one sentence, and the buffers to decide them.
#[derive(Default)]
pub struct CloseCalls {
    /// For each stretch, the place of its first open token and its number of columns.
    stretches: Vec<(usize, usize)>,
    /// The columns of each stretch, with the two settled ones before it and after it.
    columns: Vec<Column>,
    trigrams: Vec<[u16; 3]>,
    /// For each step of a stretch, the contender two tokens back that its best path comes from.
    sources: Vec<Pairs<u8>>,
}

impl CloseCalls {
    /// Takes in the `open` tokens of a sentence of `len`, and starts to load their trigrams' scores.
    #[inline]
    pub fn gather(
        &mut self,
        (open, len): (&[usize], usize),
        column: impl Fn(usize) -> Column,
        symbol: impl Fn(usize) -> u16,
        counts: &Counts<'_>,
    ) {
        self.stretches.clear();
        self.columns.clear();
        self.trigrams.clear();
        let settled = |at: usize| Column::settled(if at < len { symbol(at) } else { BOUNDARY });
        for stretch in open.chunk_by(|earlier, later| later - earlier <= 2) {
            let (start, mut next) = (self.columns.len(), stretch[0]);
            self.columns
                .extend([2, 1].map(|back| settled(next.wrapping_sub(back))));
            for &at in stretch {
                self.columns.extend((next < at).then(|| settled(next)));
                self.columns.push(column(at));
                next = at + 1;
            }
            self.columns.push(settled(next));
            // The boundary stands only once after the sentence.
            self.columns.extend((next < len).then(|| settled(next + 1)));
            self.stretches
                .push((stretch[0], self.columns.len() - start));
            for [first, second, third] in self.columns[start..].array_windows() {
                for &a in first.symbols() {
                    for &b in second.symbols() {
                        let trigrams = third.symbols().iter().map(|&c| [a, b, c]);
                        self.trigrams.extend(trigrams);
                    }
                }
            }
        }
        self.trigrams
            .iter()
            .for_each(|&trigram| counts.expect_trigram(trigram));
    }

    /// Goes on loading them. There should be other work between `gather` and this.
    #[inline]
    pub fn expect(&self, counts: &Counts<'_>) {
        self.trigrams
            .iter()
            .for_each(|&trigram| counts.expect_trigram_entries(trigram));
    }

    /// Calls `win` with the place of each open token, and that of its winner among its candidates.
    pub fn decide(
        &mut self,
        transitions: &Transitions,
        counts: &Counts<'_>,
        mut win: impl FnMut(usize, usize),
    ) {
        let (mut trigrams, mut rest) = (self.trigrams.iter(), &self.columns[..]);
        for &(first_open, len) in &self.stretches {
            let columns;
            (columns, rest) = rest.split_at(len);
            let mut totals = Pairs::<i32>::default();
            self.sources.clear();
            for [first, second, third] in columns.array_windows() {
                let (mut next, mut sources) =
                    ([[i32::MIN; CONTENDERS]; CONTENDERS], Pairs::default());
                // Scores are kept relative to one path, so that a long stretch cannot overflow.
                let base = totals[0][0];
                for (i, totals) in (0..).zip(&totals[..first.len]) {
                    for j in 0..second.len {
                        for (k, &trigram) in (0..third.len).zip(&mut trigrams) {
                            let step = transitions.score(counts, trigram) + third.scores[k];
                            let total = totals[j] - base + step;
                            sources[j][k] =
                                select_unpredictable(total > next[j][k], i, sources[j][k]);
                            next[j][k] = next[j][k].max(total);
                        }
                    }
                }
                totals = next;
                self.sources.push(sources);
            }
            let better = |best: usize, j: usize| {
                if totals[j][0] > totals[best][0] {
                    j
                } else {
                    best
                }
            };
            let (mut j, mut k) = ((0..CONTENDERS).fold(0, better), 0);
            for (step, (sources, column)) in
                self.sources.iter().zip(&columns[2..]).enumerate().rev()
            {
                if column.len > 1 {
                    win(first_open + step, column.candidates[k].into());
                }
                (j, k) = (sources[j][k].into(), j);
            }
        }
    }
}

//! The trigram decoder: the best path through a lattice, and each candidate's probability.
//!
//! Scores are natural logarithms. `transition(a, b, c)` scores symbol `c` after `a` and `b`.

use std::ops::Range;

/// The symbol that stands twice before a sentence and once after it.
pub const BOUNDARY: u16 = 0;

/// The candidates of each token of a sentence.
#[derive(Clone, Debug, Default)]
pub struct Lattice {
    candidates: Vec<(u16, f32)>,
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

    fn trigram(&self, token: usize) -> [&[(u16, f32)]; 3] {
        [2, 1, 0].map(|back| self.candidates(token.wrapping_sub(back)))
    }

    /// The next stretch that can be decoded alone: two unambiguous tokens cut all dependence.
    fn stretch(&self, from: usize) -> Option<Range<usize>> {
        let is_ambiguous = |token| self.candidates(token).len() > 1;
        let first = (from..self.len()).find(|&token| is_ambiguous(token))?;
        let last = (first + 2..self.len()).find(|&t| !is_ambiguous(t) && !is_ambiguous(t - 1));
        Some(first..last.unwrap_or(self.len()) + 1)
    }
}

/// The decoder's buffers. Once they have grown, decoding allocates nothing.
#[derive(Clone, Debug)]
pub struct Viterbi {
    beam: f32,
    /// For each token of a stretch, one value per pair of previous and own candidate.
    states: Vec<f32>,
    sources: Vec<u32>,
    backward: [Vec<f32>; 2],
    path: Vec<usize>,
    posteriors: Vec<f32>,
}

impl Default for Viterbi {
    fn default() -> Self {
        Self::with_beam(f32::INFINITY)
    }
}

impl Viterbi {
    /// A decoder that gives up on paths more than `beam` behind the best. The default is exact.
    pub fn with_beam(beam: f32) -> Self {
        Self {
            beam,
            states: Vec::new(),
            sources: Vec::new(),
            backward: Default::default(),
            path: Vec::new(),
            posteriors: Vec::new(),
        }
    }

    /// For each token, the index of its candidate on the best path. A tie goes to the first.
    pub fn best_path(
        &mut self,
        lattice: &Lattice,
        transition: impl Fn(u16, u16, u16) -> f32,
    ) -> &[usize] {
        self.path.clear();
        self.path.resize(lattice.len(), 0);
        let mut from = 0;
        while let Some(stretch) = lattice.stretch(from) {
            from = stretch.end;
            self.maximise(lattice, stretch.clone(), &transition);
            self.trace_back(lattice, stretch);
        }
        &self.path
    }

    fn maximise(
        &mut self,
        lattice: &Lattice,
        stretch: Range<usize>,
        transition: &impl Fn(u16, u16, u16) -> f32,
    ) {
        self.states.clear();
        self.states.push(0.0);
        self.sources.clear();
        for token in stretch {
            let [first, second, third] = lattice.trigram(token);
            let start = self.states.len();
            let end = start + second.len() * third.len();
            self.states.resize(end, f32::NEG_INFINITY);
            self.sources.resize(end, 0);
            let (done, states) = self.states.split_at_mut(start);
            let before = &done[start - first.len() * second.len()..];
            let best = before.iter().copied().fold(f32::MIN, f32::max);
            for (i, (a, row)) in first.iter().zip(before.chunks(second.len())).enumerate() {
                for (j, (b, &score)) in second.iter().zip(row).enumerate() {
                    if score < best - self.beam {
                        continue;
                    }
                    for (c, state) in third.iter().zip(j * third.len()..) {
                        let total = score - best + transition(a.0, b.0, c.0) + c.1;
                        if total > states[state] {
                            (states[state], self.sources[start + state]) = (total, i as u32);
                        }
                    }
                }
            }
        }
    }

    fn trace_back(&mut self, lattice: &Lattice, stretch: Range<usize>) {
        let mut end = self.states.len();
        // A stretch ends in a token with one candidate, so its states are those of the one before.
        let last = &self.states[end - lattice.candidates(stretch.end - 2).len()..];
        let better = |best: usize, j: usize| if last[j] > last[best] { j } else { best };
        let (mut j, mut k) = ((0..last.len()).fold(0, better), 0);
        for token in stretch.rev() {
            let [_, second, third] = lattice.trigram(token);
            end -= second.len() * third.len();
            if let Some(chosen) = self.path.get_mut(token) {
                *chosen = k;
            }
            (j, k) = (self.sources[end + j * third.len() + k] as usize, j);
        }
    }

    /// The probability of every candidate given the whole sentence, in the order of pushing.
    ///
    /// [`Lattice::range`] picks those of one token.
    pub fn posteriors(
        &mut self,
        lattice: &Lattice,
        transition: impl Fn(u16, u16, u16) -> f32,
    ) -> &[f32] {
        self.posteriors.clear();
        self.posteriors.resize(lattice.candidates.len(), 1.0);
        let mut from = 0;
        while let Some(stretch) = lattice.stretch(from) {
            from = stretch.end;
            self.sum_forward(lattice, stretch.clone(), &transition);
            self.sum_backward(lattice, stretch, &transition);
        }
        &self.posteriors
    }

    fn sum_forward(
        &mut self,
        lattice: &Lattice,
        stretch: Range<usize>,
        transition: &impl Fn(u16, u16, u16) -> f32,
    ) {
        let floor = (-self.beam).exp();
        self.states.clear();
        self.states.push(1.0);
        for token in stretch {
            let start = self.states.len();
            let [first, second, third] = lattice.trigram(token);
            self.states.resize(start + second.len() * third.len(), 0.0);
            let (done, states) = self.states.split_at_mut(start);
            let before = &done[start - first.len() * second.len()..];
            each_step(lattice, token, before, transition, |from, to, weight| {
                states[to] += before[from] * weight;
            });
            normalise(states);
            let least = floor * states.iter().copied().fold(0.0, f32::max);
            let hopeless = states.iter_mut().filter(|state| **state < least);
            hopeless.for_each(|state| *state = 0.0);
        }
    }

    fn sum_backward(
        &mut self,
        lattice: &Lattice,
        stretch: Range<usize>,
        transition: &impl Fn(u16, u16, u16) -> f32,
    ) {
        let [after, earlier] = &mut self.backward;
        after.clear();
        after.resize(lattice.candidates(stretch.end - 2).len(), 1.0);
        let mut done = &self.states[..];
        for token in stretch.rev() {
            let [first, second, _] = lattice.trigram(token);
            let states;
            (done, states) = done.split_at(done.len() - after.len());
            if token < lattice.len() {
                let posteriors = &mut self.posteriors[lattice.range(token)];
                posteriors.fill(0.0);
                for (state, (forward, backward)) in states.iter().zip(&*after).enumerate() {
                    posteriors[state % posteriors.len()] += forward * backward;
                }
                normalise(posteriors);
            }
            let before = &done[done.len() - first.len() * second.len()..];
            earlier.clear();
            earlier.resize(before.len(), 0.0);
            each_step(lattice, token, before, transition, |from, to, weight| {
                earlier[from] += after[to] * weight;
            });
            normalise(earlier);
            std::mem::swap(after, earlier);
        }
    }
}

/// Visits each step from a live state before `token` to a state at it, with its weight.
fn each_step(
    lattice: &Lattice,
    token: usize,
    before: &[f32],
    transition: &impl Fn(u16, u16, u16) -> f32,
    mut visit: impl FnMut(usize, usize, f32),
) {
    let [first, second, third] = lattice.trigram(token);
    let best = third.iter().map(|c| c.1).fold(f32::MIN, f32::max);
    for from in (0..before.len()).filter(|&from| before[from] > 0.0) {
        let (i, j) = (from / second.len(), from % second.len());
        for (c, to) in third.iter().zip(j * third.len()..) {
            let score = transition(first[i].0, second[j].0, c.0) + (c.1 - best);
            visit(from, to, score.exp());
        }
    }
}

/// Scales `values` to a sum of one. If they have no such scale, all become equal.
pub(super) fn normalise(values: &mut [f32]) {
    let sum: f32 = values.iter().sum();
    match sum.is_normal() {
        true => values.iter_mut().for_each(|value| *value /= sum),
        false => values.fill(1.0 / values.len() as f32),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn noise(seed: u32) -> f32 {
        let mixed = (seed.wrapping_mul(0x9e37_79b9) >> 7).wrapping_mul(0x85eb_ca6b);
        (mixed >> 16) as f32 / -16384.0
    }

    fn transition(a: u16, b: u16, c: u16) -> f32 {
        noise(u32::from(a) << 20 | u32::from(b) << 10 | u32::from(c))
    }

    fn score(lattice: &Lattice, path: &[usize]) -> f32 {
        let at = |token: usize| lattice.candidates(token)[*path.get(token).unwrap_or(&0)];
        let step = |t: usize| transition(at(t.wrapping_sub(2)).0, at(t.wrapping_sub(1)).0, at(t).0);
        (0..=path.len()).map(|t| step(t) + at(t).1).sum()
    }

    #[test]
    fn agrees_with_trying_every_path() {
        let mut viterbi = Viterbi::default();
        for (length, shape) in (0..=6).flat_map(|n| (0..3u32.pow(n)).map(move |s| (n, s))) {
            let mut lattice = Lattice::default();
            let mut paths = vec![vec![]];
            for token in 0..length {
                let width = 1 + shape / 3u32.pow(token) % 3;
                for k in 0..width {
                    lattice.push(
                        (1 + 3 * token + k) as u16,
                        noise(shape * 64 + token * 4 + k),
                    );
                }
                lattice.end_token();
                let longer = |p: &Vec<usize>, k| [&p[..], &[k as usize]].concat();
                paths = paths
                    .iter()
                    .flat_map(|p| (0..width).map(|k| longer(p, k)))
                    .collect();
            }
            let best = paths
                .iter()
                .map(|p| score(&lattice, p))
                .fold(f32::MIN, f32::max);
            assert!(score(&lattice, viterbi.best_path(&lattice, transition)) > best - 1e-4);

            let weight = |path: &Vec<usize>| (score(&lattice, path) - best).exp();
            let total: f32 = paths.iter().map(weight).sum();
            let posteriors = viterbi.posteriors(&lattice, transition);
            for token in 0..lattice.len() {
                for (k, found) in posteriors[lattice.range(token)].iter().enumerate() {
                    let through: f32 = paths.iter().filter(|p| p[token] == k).map(weight).sum();
                    assert!((through / total - found).abs() < 1e-4);
                }
            }
        }
    }

    #[test]
    fn unambiguous_tokens_cost_no_transition() {
        let mut lattice = Lattice::default();
        for symbol in 1..9 {
            lattice.push(symbol, 0.0);
            lattice.end_token();
        }
        let mut viterbi = Viterbi::default();
        assert_eq!(
            viterbi.best_path(&lattice, |_, _, _| unreachable!()),
            [0; 8]
        );
    }
}

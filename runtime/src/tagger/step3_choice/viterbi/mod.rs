//! The trigram decoder: the best path through a lattice, and each candidate's probability.
//!
//! Scores are natural logarithms. `transition(a, b, c)` scores symbol `c` after `a` and `b`.

mod lattice;
mod posteriors;

use std::ops::Range;

pub use lattice::Lattice;

/// The symbol that stands twice before a sentence and once after it.
pub const BOUNDARY: u16 = 0;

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
}

#[cfg(test)]
mod tests;

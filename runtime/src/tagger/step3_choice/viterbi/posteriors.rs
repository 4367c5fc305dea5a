//! Gives each node of a lattice its probability, by the forward-backward algorithm.

use std::ops::Range;

use super::{Lattice, Viterbi};
use crate::tagger::model::counts::lexical::normalise;

impl Viterbi {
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

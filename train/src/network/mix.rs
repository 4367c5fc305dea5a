//! Mixes the vectors of a sentence's tokens as the runtime does, but in floating point and with
//! gradients.
//!
//! Each token brings some slots: one for each place in its neighbours' windows, and a gate and a
//! value for each direction. Out comes one hidden vector for each token.

use std::ops::Range;

use vollform_runtime::tagger::model::network::{STATE_SLOTS, UNIT, WIDTH};

use super::matrix::{add, zeroed};

type Vector = [f32; WIDTH];

/// The largest value of a hidden vector.
pub const CEILING: f32 = 127.0 / UNIT;

/// Clips a sum as the runtime does.
pub fn clip(values: &mut [f32]) {
    for value in values {
        *value = value.clamp(0.0, CEILING);
    }
}

/// Carries `gradient` back through [`clip`].
pub fn unclip(clipped: &[f32], gradient: &mut [f32]) {
    for (gradient, &value) in gradient.iter_mut().zip(clipped) {
        let stopped = (value <= 0.0) | ((value >= CEILING) & (*gradient < 0.0));
        *gradient = if stopped { 0.0 } else { *gradient };
    }
}

/// How far a gate from -4 to 4 is open.
fn opening(gate: f32) -> f32 {
    0.5 + gate * (8.0 - gate.abs()) / 32.0
}

fn opening_slope(gate: f32) -> f32 {
    (4.0 - gate.abs()) / 16.0
}

/// The token that a state reaches at `step`, forwards (direction 0) or backwards.
fn token_at(sentence: &Range<usize>, direction: usize, step: usize) -> usize {
    if direction == 0 {
        sentence.start + step
    } else {
        sentence.end - 1 - step
    }
}

/// One mix over a batch of sentences, with `SLOTS` slots a token.
#[derive(Default)]
pub struct Mix<const SLOTS: usize> {
    /// The hidden vector of each token.
    pub hidden: Vec<f32>,
    /// Each direction's state before each token.
    states: [Vec<f32>; 2],
}

impl<const SLOTS: usize> Mix<SLOTS> {
    const WINDOW: usize = SLOTS - STATE_SLOTS;

    /// Calls `visit` with each token and the index of each slot that its window takes in.
    fn windows(sentence: &Range<usize>, mut visit: impl FnMut(usize, usize)) {
        for at in sentence.clone() {
            for position in 0..Self::WINDOW {
                let neighbour = (at + position).wrapping_sub(Self::WINDOW / 2);
                if sentence.contains(&neighbour) {
                    visit(at, neighbour * SLOTS + position);
                }
            }
        }
    }

    /// The index of a token's gate. Its value follows it.
    fn gate(at: usize, direction: usize) -> usize {
        at * SLOTS + Self::WINDOW + 2 * direction
    }

    /// Mixes `slots`, on top of the hidden vectors of an earlier mix if there is one.
    pub fn forward(&mut self, sentences: &[Range<usize>], slots: &[f32], earlier: &[f32]) {
        let len = slots.len() / SLOTS;
        let slots: &[Vector] = slots.as_chunks().0;
        add(zeroed(&mut self.hidden, len), earlier);
        let hidden: &mut [Vector] = self.hidden.as_chunks_mut().0;
        for states in &mut self.states {
            states.resize(len, 0.0);
        }
        for sentence in sentences {
            Self::windows(sentence, |at, slot| add(&mut hidden[at], &slots[slot]));
            for (direction, states) in self.states.iter_mut().enumerate() {
                let mut state = [0.0; WIDTH];
                for step in 0..sentence.len() {
                    let at = token_at(sentence, direction, step);
                    let index = Self::gate(at, direction);
                    let (gate, value, hidden) = (&slots[index], &slots[index + 1], &mut hidden[at]);
                    states.as_chunks_mut().0[at] = state;
                    for i in 0..WIDTH {
                        hidden[i] += 2.0 * state[i];
                        state[i] += opening(gate[i]) * (value[i] - state[i]);
                    }
                }
            }
        }
        clip(&mut self.hidden);
    }

    /// Fills `slot_gradient`, and turns `gradient` into that of the earlier hidden vectors.
    pub fn backward(
        &self,
        sentences: &[Range<usize>],
        slots: &[f32],
        gradient: &mut [f32],
        slot_gradient: &mut Vec<f32>,
    ) {
        unclip(&self.hidden, gradient);
        let gradient: &[Vector] = gradient.as_chunks().0;
        let slot_gradient: &mut [Vector] = zeroed(slot_gradient, slots.len()).as_chunks_mut().0;
        let slots: &[Vector] = slots.as_chunks().0;
        for sentence in sentences {
            Self::windows(sentence, |at, slot| slot_gradient[slot] = gradient[at]);
            for (direction, states) in self.states.iter().enumerate() {
                let mut carried = [0.0; WIDTH];
                for step in (0..sentence.len()).rev() {
                    let at = token_at(sentence, direction, step);
                    let index = Self::gate(at, direction);
                    let (gate, value, own) = (&slots[index], &slots[index + 1], &gradient[at]);
                    let state: &Vector = &states.as_chunks().0[at];
                    let (mut to_gate, mut to_value) = ([0.0; WIDTH], [0.0; WIDTH]);
                    for i in 0..WIDTH {
                        to_gate[i] = carried[i] * (value[i] - state[i]) * opening_slope(gate[i]);
                        to_value[i] = carried[i] * opening(gate[i]);
                        carried[i] += 2.0 * own[i] - to_value[i];
                    }
                    slot_gradient[index] = to_gate;
                    slot_gradient[index + 1] = to_value;
                }
            }
        }
    }
}

//! Mixes the slots of a sentence into one hidden vector per token.
//!
//! A token sees each state as it is before the token.

use bytemuck::{cast_mut, cast_ref};

use super::kernels::Kernels;
use super::shape::{HALF, Hidden, STATE_SLOTS, Slot, TOKEN_SLOTS, WIDTH, WINDOW};

/// A state of full width.
pub type State = [[i16; HALF]; 2];

#[inline(always)]
fn halves(slot: &Slot) -> &[[i8; HALF]; 2] {
    cast_ref(slot)
}

#[inline(always)]
fn update(kernels: impl Kernels, state: State, gate: &Slot, value: &Slot) -> State {
    let (gate, value) = (halves(gate), halves(value));
    [
        kernels.update(state[0], &gate[0], &value[0]),
        kernels.update(state[1], &gate[1], &value[1]),
    ]
}

/// The mix of version 1. Each of `hidden` becomes the clipped sum of its window and two states of full width.
///
/// A token's slots are its window from left to right, then the gate and value of the forward
/// state, then those of the backward state. With a window of one, its own slot is added to what
/// `hidden` has.
#[inline(always)]
pub fn mix_wide<'s, const SLOTS: usize>(
    kernels: impl Kernels,
    token: impl Fn(usize) -> &'s [Slot; SLOTS],
    backward: &mut [State],
    hidden: &mut [Hidden],
) {
    let (window, len) = (SLOTS - STATE_SLOTS, hidden.len());
    let mut state = State::default();
    for at in (0..len).rev() {
        backward[at] = state;
        let slots = token(at);
        state = update(kernels, state, &slots[window + 2], &slots[window + 3]);
    }
    // Beyond the sentence, the window holds zeros.
    let nothing = &[[0; WIDTH]; SLOTS];
    let token = |at: usize| if at < len { token(at) } else { nothing };
    let (mut state, mut around) = (
        State::default(),
        [nothing, nothing, nothing, token(0), token(1)],
    );
    for (at, (hidden, backward)) in hidden.iter_mut().zip(backward).enumerate() {
        around = [around[1], around[2], around[3], around[4], token(at + 2)];
        let (own, hidden) = (around[2], cast_mut::<_, [[u8; HALF]; 2]>(hidden));
        for half in 0..2 {
            let states = [state[half], backward[half]];
            let slot = |position: usize| &halves(&around[position][position])[half];
            hidden[half] = match window {
                1 => kernels.mixed(&states, &[cast_ref(&hidden[half]), &halves(&own[0])[half]]),
                _ => kernels.mixed(&states, &[slot(0), slot(1), slot(2), slot(3), slot(4)]),
            };
        }
        state = update(kernels, state, &own[window], &own[window + 1]);
    }
}

/// Sends one state of half the width through the sentence: forwards for `half` 0, and else backwards.
///
/// That half of each of `hidden` becomes the clipped sum of the state and its window. If the tokens
/// have no window, the state is added to what `hidden` has.
#[inline(always)]
pub fn mix_half<'s, const SLOTS: usize>(
    kernels: impl Kernels,
    token: impl Fn(usize) -> &'s [Slot; SLOTS],
    half: usize,
    hidden: &mut [Hidden],
) {
    let (len, nothing) = (hidden.len(), &[[0; WIDTH]; SLOTS]);
    let place = |step: usize, len: usize| if half == 0 { step } else { len - 1 - step };
    let token = |step: usize| {
        if step < len {
            token(place(step, len))
        } else {
            nothing
        }
    };
    let (mut state, mut around) = ([0; HALF], [nothing, nothing, nothing, token(0), token(1)]);
    for step in 0..len {
        around = [around[1], around[2], around[3], around[4], token(step + 2)];
        let own = &mut cast_mut::<_, [[u8; HALF]; 2]>(&mut hidden[place(step, len)])[half];
        let slot = |near: usize| &halves(&around[near][place(near, WINDOW)])[half];
        *own = match SLOTS {
            TOKEN_SLOTS => kernels.mixed(&[state], &[cast_ref(own)]),
            _ => kernels.mixed(&[state], &[slot(0), slot(1), slot(2), slot(3), slot(4)]),
        };
        let [gate, value] = [SLOTS - 2, SLOTS - 1].map(|slot| &halves(&around[2][slot])[half]);
        state = kernels.update(state, gate, value);
    }
}

//! Mixes the slots of a sentence into one hidden vector per token.
//!
//! A token sees each state as it is before the token. The compiler vectorises the plain loops here
//! for each instruction set.

use bytemuck::{cast_mut, cast_ref};

use super::kernels::{Kernels, STATE_BITS};
use super::shape::{HALF, Hidden, STATE_SLOTS, Slot, TOKEN_SLOTS, WIDTH};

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

/// What a state adds to a hidden vector, in which it counts double.
#[inline(always)]
fn rounded(state: i16) -> i16 {
    state.wrapping_add(1 << (STATE_BITS - 2)) >> (STATE_BITS - 1)
}

/// Adds the window and two states of full width to each of `hidden`, and clips it.
///
/// A token's slots are its window from left to right, then the gate and value of the forward
/// state, then those of the backward state.
#[inline(always)]
pub fn mix<'s, const SLOTS: usize>(
    kernels: impl Kernels,
    token: impl Fn(usize) -> &'s [Slot; SLOTS],
    backward: &mut [State],
    hidden: &mut [Hidden],
) {
    let window = SLOTS - STATE_SLOTS;
    let len = hidden.len();
    let mut state = State::default();
    for at in (0..len).rev() {
        backward[at] = state;
        let slots = token(at);
        state = update(kernels, state, &slots[window + 2], &slots[window + 3]);
    }
    state = State::default();
    // Beyond the sentence, the window holds zeros.
    let token = |at: usize| {
        if at < len {
            token(at)
        } else {
            &[[0; WIDTH]; SLOTS]
        }
    };
    let mut around = [token(len); SLOTS];
    for ahead in 0..window / 2 {
        around[window - window / 2 + ahead] = token(ahead);
    }
    for at in 0..len {
        for position in 1..window {
            around[position - 1] = around[position];
        }
        around[window - 1] = token(at + window / 2);
        let (forward, backward) = (state.as_flattened(), backward[at].as_flattened());
        let (earlier, mut mixed) = (hidden[at], [0; WIDTH]);
        for i in 0..WIDTH {
            let mut sum =
                rounded(forward[i].wrapping_add(backward[i])).wrapping_add(earlier[i].into());
            for (position, slots) in around[..window].iter().enumerate() {
                sum = sum.wrapping_add(slots[position][i].into());
            }
            mixed[i] = sum.clamp(0, 127) as u8;
        }
        hidden[at] = mixed;
        let slots = around[window / 2];
        state = update(kernels, state, &slots[window], &slots[window + 1]);
    }
}

/// Adds the forward state to the first half of each of `hidden`, and the backward state to the second.
#[inline(always)]
pub fn mix_halves(kernels: impl Kernels, slots: &[[Slot; TOKEN_SLOTS]], hidden: &mut [Hidden]) {
    let mut states = State::default();
    for step in 0..hidden.len() {
        for (half, at) in [(0, step), (1, hidden.len() - 1 - step)] {
            let own = &mut cast_mut::<_, [[u8; HALF]; 2]>(&mut hidden[at])[half];
            let mut mixed = *own;
            for (value, state) in mixed.iter_mut().zip(states[half]) {
                *value = rounded(state).wrapping_add((*value).into()).clamp(0, 127) as u8;
            }
            *own = mixed;
            let [gate, value] = &slots[at];
            states[half] = kernels.update(states[half], &halves(gate)[half], &halves(value)[half]);
        }
    }
}

//! Mixes the slots of a sentence into one hidden vector per token.
//!
//! The compiler vectorises these plain loops for each instruction set.

use super::kernels::{Kernels, STATE_BITS};
use super::{STATE_SLOTS, Slot, WIDTH};

/// Adds the window and both states to each of `hidden`, and clips it.
///
/// A token's slots are its window from left to right, then the gate and value of the forward
/// state, then those of the backward state. A token sees each state as it is before the token.
#[inline(always)]
pub fn mix<'s, const SLOTS: usize>(
    kernels: impl Kernels,
    token: impl Fn(usize) -> &'s [Slot; SLOTS],
    backward: &mut [[i16; WIDTH]],
    hidden: &mut [[u8; WIDTH]],
) {
    let window = SLOTS - STATE_SLOTS;
    let len = hidden.len();
    let mut state = [0; WIDTH];
    for at in (0..len).rev() {
        backward[at] = state;
        let slots = token(at);
        kernels.update(&mut state, &slots[window + 2], &slots[window + 3]);
    }
    state = [0; WIDTH];
    for at in 0..len {
        // Beyond the sentence, the window holds zeros.
        let mut around = [&[0; WIDTH]; SLOTS];
        for (position, slot) in around[..window].iter_mut().enumerate() {
            let neighbour = (at + position).wrapping_sub(window / 2);
            if neighbour < len {
                *slot = &token(neighbour)[position];
            }
        }
        let (backward, earlier) = (&backward[at], hidden[at]);
        let mut mixed = [0; WIDTH];
        for i in 0..WIDTH {
            let states = state[i]
                .wrapping_add(backward[i])
                .wrapping_add(1 << (STATE_BITS - 2));
            // The states count double.
            let mut sum = (states >> (STATE_BITS - 1)).wrapping_add(earlier[i].into());
            for slot in &around[..window] {
                sum = sum.wrapping_add(slot[i].into());
            }
            mixed[i] = sum.clamp(0, 127) as u8;
        }
        hidden[at] = mixed;
        let slots = token(at);
        kernels.update(&mut state, &slots[window], &slots[window + 1]);
    }
}

//! The network's inner operations in plain code, which an instruction set may replace.
//!
//! The compiler vectorises these loops for each set that does not.

use super::layer::Layer;
use super::outputs::{self, AttributeBlock};
use super::{Scores, Slot, WIDTH};

/// A state has this many more fractional bits than a slot.
pub const STATE_BITS: u32 = 6;

/// Moves `state` towards `value`, as far as the gate is open.
#[inline(always)]
pub fn update(state: &mut [i16; WIDTH], gate: &Slot, value: &Slot) {
    for i in 0..WIDTH {
        let gate = i16::from(gate[i]);
        // Two parabolas stand in for the sigmoid: 0 at -128, nearly 2¹⁵ at 127.
        let open = gate.wrapping_mul(256 - gate.abs()).wrapping_add(1 << 14);
        let distance = (i16::from(value[i]) << STATE_BITS).wrapping_sub(state[i]);
        let step = (i32::from(open) * i32::from(distance << 1)) >> 16;
        state[i] = state[i].wrapping_add(step as i16);
    }
}

/// The operations that are written anew for an instruction set.
pub trait Kernels: Copy {
    #[inline(always)]
    fn update(self, state: &mut [i16; WIDTH], gate: &Slot, value: &Slot) {
        update(state, gate, value);
    }

    #[inline(always)]
    fn contenders(self, scores: &Scores, blocks: &[AttributeBlock], beam: i16) -> u128 {
        outputs::contenders(scores, blocks, beam)
    }

    fn layer<const INPUTS: usize, const SLOTS: usize>(
        self,
        layer: Layer<'_, INPUTS, SLOTS>,
        inputs: &[[u8; INPUTS]],
        outputs: &mut [[Slot; SLOTS]],
    );
}

/// Plain code, which the compiler vectorises with NEON on ARM and SSE2 on x86.
#[derive(Clone, Copy)]
pub struct Portable;

impl Kernels for Portable {
    #[inline(always)]
    fn layer<const INPUTS: usize, const SLOTS: usize>(
        self,
        layer: Layer<'_, INPUTS, SLOTS>,
        inputs: &[[u8; INPUTS]],
        outputs: &mut [[Slot; SLOTS]],
    ) {
        layer.apply(inputs, outputs);
    }
}

//! A linear layer, and its portable implementation.

use super::{LAYER_SHIFT, Slot, WIDTH};

/// The weights of four neighbouring inputs for each output of one slot: the operand of the
/// processors' dot-product instructions.
pub type Quads = [[i8; 4]; WIDTH];
/// The biases of one slot, little-endian.
pub type Biases = [[u8; 4]; WIDTH];

/// Maps `INPUTS` values from 0 to 127 onto `SLOTS` slots.
#[derive(Clone, Copy)]
pub struct Layer<'a, const INPUTS: usize, const SLOTS: usize> {
    biases: &'a [Biases],
    weights: &'a [Quads],
}

impl<'a, const INPUTS: usize, const SLOTS: usize> Layer<'a, INPUTS, SLOTS> {
    const BIAS_BYTES: usize = SLOTS * size_of::<Biases>();
    /// The size of a stored layer.
    pub const BYTES: usize = Self::BIAS_BYTES + SLOTS * WIDTH * INPUTS;

    /// Takes a layer off the front of `bytes`.
    pub fn read(bytes: &mut &'a [u8]) -> Option<Self> {
        let (biases, weights) = bytes.split_off(..Self::BYTES)?.split_at(Self::BIAS_BYTES);
        Some(Self {
            biases: bytemuck::cast_slice(biases),
            weights: bytemuck::cast_slice(weights),
        })
    }

    /// Appends a layer, given each output's bias and the weight of each input and output.
    pub fn write(
        bias: impl Fn(usize) -> i32,
        weight: impl Fn(usize, usize) -> i8,
        out: &mut Vec<u8>,
    ) {
        out.extend((0..SLOTS * WIDTH).flat_map(|output| bias(output).to_le_bytes()));
        for slot in 0..SLOTS {
            for quad in (0..INPUTS).step_by(4) {
                for output in slot * WIDTH..(slot + 1) * WIDTH {
                    out.extend((quad..quad + 4).map(|input| weight(input, output) as u8));
                }
            }
        }
    }

    /// The bias of one output.
    pub fn bias(&self, output: usize) -> i32 {
        i32::from_le_bytes(self.biases[output / WIDTH][output % WIDTH])
    }

    /// The weight of one input for one output.
    pub fn weight(&self, input: usize, output: usize) -> i8 {
        self.slot(output / WIDTH).1[input / 4][output % WIDTH][input % 4]
    }

    #[inline(always)]
    pub(super) fn slot(&self, slot: usize) -> (&'a Biases, &'a [Quads]) {
        (
            &self.biases[slot],
            &self.weights[slot * INPUTS / 4..][..INPUTS / 4],
        )
    }

    #[inline(always)]
    pub(super) fn apply(self, inputs: &[[u8; INPUTS]], outputs: &mut [[Slot; SLOTS]]) {
        for slot in 0..SLOTS {
            let (biases, weights) = self.slot(slot);
            for (input, output) in inputs.iter().zip(&mut *outputs) {
                let mut sums = biases.map(i32::from_le_bytes);
                for (input, quads) in input.as_chunks::<4>().0.iter().zip(weights) {
                    for (sum, quad) in sums.iter_mut().zip(quads) {
                        let product = |i: usize| i16::from(input[i]) * i16::from(quad[i]);
                        let pair = |i: usize| i32::from(product(i).wrapping_add(product(i + 1)));
                        *sum = sum.wrapping_add(pair(0) + pair(2));
                    }
                }
                output[slot] = sums.map(|sum| (sum >> LAYER_SHIFT).clamp(-128, 127) as i8);
            }
        }
    }
}

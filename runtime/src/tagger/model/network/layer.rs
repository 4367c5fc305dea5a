//! The weights of a linear layer, as a model stores them.

use std::ops::Range;

use super::{Hidden, WIDTH};

/// The weights of four neighbouring inputs for each output of one slot: the operand of the
/// processors' dot-product instructions.
pub type Quads = [[i8; 4]; WIDTH];
/// The biases of one slot, little-endian.
pub type Biases = [[u8; 4]; WIDTH];

/// The most that the positive weights of one output's run, or the negative ones, may add up to.
pub const RUN_LIMIT: i32 = i16::MAX as i32 / i8::MAX as i32;

/// The inputs of the two runs: the first two of each quad, and the last two. If a layer keeps to
/// [`RUN_LIMIT`], AVX2 can add up all products of a run in 16 bits.
pub fn runs() -> [[usize; WIDTH / 2]; 2] {
    [0, 2].map(|first| std::array::from_fn(|at| first + at / 2 * 4 + at % 2))
}

/// Maps a hidden vector, or a part of it, onto `SLOTS` slots.
#[derive(Clone, Copy)]
pub struct Layer<'a, const SLOTS: usize> {
    biases: &'a [Biases],
    /// Slot after slot, the weights of the quads that the layer reads.
    weights: &'a [Quads],
    first_quad: usize,
    has_short_runs: bool,
}

impl<'a, const SLOTS: usize> Layer<'a, SLOTS> {
    /// Takes a layer off the front of `bytes`. The format says which `inputs` it reads, in multiples of
    /// eight, and whether it keeps to [`RUN_LIMIT`].
    pub fn read(bytes: &mut &'a [u8], inputs: Range<usize>, has_short_runs: bool) -> Option<Self> {
        let biases = bytes.split_off(..SLOTS * size_of::<Biases>())?;
        let weights = bytes.split_off(..SLOTS * WIDTH * inputs.len())?;
        Some(Self {
            biases: bytemuck::cast_slice(biases),
            weights: bytemuck::cast_slice(weights),
            first_quad: inputs.start / 4,
            has_short_runs,
        })
    }

    /// Appends a layer, given each output's bias and the weight of each input and output.
    pub fn write(
        inputs: Range<usize>,
        bias: impl Fn(usize) -> i32,
        weight: impl Fn(usize, usize) -> i8,
        out: &mut Vec<u8>,
    ) {
        out.extend((0..SLOTS * WIDTH).flat_map(|output| bias(output).to_le_bytes()));
        for slot in 0..SLOTS {
            for quad in inputs.clone().step_by(4) {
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

    /// The weight of one input for one output. It is zero for an input that the layer does not read.
    pub fn weight(&self, input: usize, output: usize) -> i8 {
        let quads = self
            .slot(output / WIDTH)
            .1
            .get((input / 4).wrapping_sub(self.first_quad));
        quads.map_or(0, |quads| quads[output % WIDTH][input % 4])
    }

    /// Whether the weights of every run are within [`RUN_LIMIT`].
    pub fn has_short_runs(&self) -> bool {
        self.has_short_runs
    }

    /// Whether the weights are as the format says.
    pub(super) fn is_sound(&self) -> bool {
        let fits = |inputs: [usize; _], output| {
            let weights = inputs.map(|input| i32::from(self.weight(input, output)));
            let sum = |sign: i32| weights.iter().map(|w| (sign * w).max(0)).sum::<i32>();
            sum(1).max(sum(-1)) <= RUN_LIMIT
        };
        let all_fit = |&run| (0..SLOTS * WIDTH).all(|output| fits(run, output));
        !self.has_short_runs || runs().iter().all(all_fit)
    }

    #[inline(always)]
    pub(super) fn slot(&self, slot: usize) -> (&'a Biases, &'a [Quads]) {
        let quads = self.weights.len() / SLOTS;
        (&self.biases[slot], &self.weights[slot * quads..][..quads])
    }

    /// The quads of `input` that the layer reads.
    #[inline(always)]
    pub(super) fn quads<'i>(&self, input: &'i Hidden) -> &'i [[u8; 4]] {
        &input.as_chunks().0[self.first_quad..][..self.weights.len() / SLOTS]
    }
}

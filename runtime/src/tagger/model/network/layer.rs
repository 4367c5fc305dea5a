//! The weights of a linear layer, as a model stores them.

use super::WIDTH;

/// The weights of four neighbouring inputs for each output of one slot: the operand of the
/// processors' dot-product instructions.
pub type Quads = [[i8; 4]; WIDTH];
/// The biases of one slot, little-endian.
pub type Biases = [[u8; 4]; WIDTH];

/// The inputs of a layer, in fours.
pub const QUADS: usize = WIDTH / 4;
/// AVX2 adds up two products from each of this many quads in 16 bits, if the weights allow it. A
/// limit on all quads at once would shrink half of the trained weights.
pub const SHORT_RUN: usize = QUADS / 2;
/// The most that the positive weights of such a run, or the negative ones, may add up to.
pub const RUN_LIMIT: i32 = i16::MAX as i32 / i8::MAX as i32;

/// The inputs of each short run.
pub fn short_runs() -> impl Iterator<Item = [usize; 2 * SHORT_RUN]> {
    let quads = (0..WIDTH).step_by(4 * SHORT_RUN);
    let firsts = quads.flat_map(|first| [first, first + 2]);
    firsts.map(|first| std::array::from_fn(|at| first + at / 2 * 4 + at % 2))
}

/// Maps a hidden vector onto `SLOTS` slots.
#[derive(Clone, Copy)]
pub struct Layer<'a, const SLOTS: usize> {
    biases: &'a [Biases],
    weights: &'a [[Quads; QUADS]],
    has_short_runs: bool,
}

impl<'a, const SLOTS: usize> Layer<'a, SLOTS> {
    /// Takes a layer off the front of `bytes`. The format says whether it keeps to [`RUN_LIMIT`].
    pub fn read(bytes: &mut &'a [u8], has_short_runs: bool) -> Option<Self> {
        let biases = bytes.split_off(..SLOTS * size_of::<Biases>())?;
        let weights = bytes.split_off(..SLOTS * WIDTH * WIDTH)?;
        Some(Self {
            biases: bytemuck::cast_slice(biases),
            weights: bytemuck::cast_slice(weights),
            has_short_runs,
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
            for quad in (0..WIDTH).step_by(4) {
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
        self.weights[output / WIDTH][input / 4][output % WIDTH][input % 4]
    }

    /// Whether the weights of every short run are within [`RUN_LIMIT`].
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
        !self.has_short_runs || short_runs().all(|run| (0..SLOTS * WIDTH).all(|o| fits(run, o)))
    }

    #[inline(always)]
    pub(super) fn slot(&self, slot: usize) -> (&'a Biases, &'a [Quads; QUADS]) {
        (&self.biases[slot], &self.weights[slot])
    }
}

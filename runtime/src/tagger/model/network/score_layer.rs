//! The last layer, which computes only the outputs that a token's candidates need.
//!
//! *Häusern* needs some twenty of the outputs, *mit* eight, and a comma none.

use super::layer::Layer;
use super::outputs::{self, Attributes, OUTPUTS};
use super::shape::{SCORE_SLOTS, WIDTH};
use crate::tag::Stts;

/// The outputs in one [`OutputGroup`].
pub const GROUP: usize = 8;

/// Some outputs that are computed together. Spare places repeat the first.
#[derive(Clone, Copy, bytemuck::NoUninit)]
#[repr(C)]
pub struct OutputGroup {
    pub(super) biases: [i32; GROUP],
    pub(super) outputs: [u8; GROUP],
}

/// The weights of the last layer, rearranged so that those of one output lie together.
#[repr(align(64))]
pub struct OutputRows([[i8; WIDTH]; OUTPUTS]);

impl OutputRows {
    /// Rearranges a layer.
    pub fn new(layer: Layer<'_, SCORE_SLOTS>) -> Self {
        let row = |output| std::array::from_fn(|input| layer.weight(input, output));
        Self(std::array::from_fn(row))
    }

    #[inline(always)]
    pub(super) fn of(&self, output: u8) -> [i8; WIDTH] {
        self.0[usize::from(output) % OUTPUTS]
    }
}

/// A bit for each output that can decide among these candidates, or among the universal parts of
/// speech of one. An output that they all share adds the same to each, and so is not needed.
pub fn deciding_outputs(candidates: impl Iterator<Item = Attributes>) -> u128 {
    let (mut any, mut all) = (0, u128::MAX);
    let mut classes = 0u64;
    for attributes in candidates {
        let bits = attributes.iter().fold(0, |bits, output| bits | 1 << output);
        (any, all) = (any | bits, all & bits);
        classes |= 1 << attributes[0];
    }
    let classes = Stts::ALL
        .iter()
        .filter(|&&class| classes >> class as u8 & 1 != 0);
    let choices = classes.map(|class| class.upos_choices());
    let open = choices.filter(|choices| choices.len() > 1).flatten();
    open.fold(any & !all, |bits, &upos| bits | 1 << outputs::upos(upos))
}

/// The groups that compute the outputs whose bits are set.
pub fn output_groups(layer: Layer<'_, SCORE_SLOTS>, bits: u128) -> Vec<OutputGroup> {
    let wanted: Vec<u8> = (0..OUTPUTS as u8)
        .filter(|at| bits >> at & 1 != 0)
        .collect();
    let group = |some: &[u8]| {
        let outputs = std::array::from_fn(|at| *some.get(at).unwrap_or(&some[0]));
        let biases = outputs.map(|output| layer.bias(output.into()));
        OutputGroup { biases, outputs }
    };
    wanted.chunks(GROUP).map(group).collect()
}

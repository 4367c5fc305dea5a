//! The sizes of the network's vectors, and the integers that stand for 1 in them.

use std::ops::Range;

/// The width of a slot and of a hidden vector.
pub const WIDTH: usize = 64;
/// The width of a feature's embedding.
pub const EMBEDDING: usize = WIDTH;
/// States are updated in halves of this width.
pub const HALF: usize = WIDTH / 2;
/// A token hands a slot to itself, and to two neighbours on each side.
pub const WINDOW: usize = 5;
/// The slots of a token in the second layer: its gates and its values. The first half of each is for
/// the forward state, and the second for the backward one.
pub const TOKEN_SLOTS: usize = 2;
/// The slots of a profile: its window, and then gates and values in the same way.
pub const TYPE_SLOTS: usize = WINDOW + TOKEN_SLOTS;
/// The lanes of the first hidden vector that the second layer reads. Reading all takes twice as long,
/// and is hardly more accurate.
pub const TOKEN_INPUTS: Range<usize> = WIDTH / 4..WIDTH * 3 / 4;
/// A version 1 model has states of full width: a gate and a value for each direction.
pub const STATE_SLOTS: usize = 4;
/// The slots of a profile in such a model.
pub const WIDE_TYPE_SLOTS: usize = WINDOW + STATE_SLOTS;
/// Those of a token in its second layer: one for the token itself, and the states.
pub const WIDE_TOKEN_SLOTS: usize = 1 + STATE_SLOTS;
/// The attribute scores of a token, in slots.
pub const SCORE_SLOTS: usize = 2;

/// The integer that stands for 1 in an embedding.
pub const EMBEDDING_UNIT: f32 = 64.0;
/// The integer that stands for 1 in a slot or a hidden vector.
pub const UNIT: f32 = 32.0;
/// The integer that stands for 1 in a score, which is a natural logarithm.
pub const SCORE_UNIT: f32 = 8.0;
/// A layer's sums are shifted right by this many bits.
pub const LAYER_SHIFT: u32 = 7;

/// One vector that a token hands to a neighbour or a state.
pub type Slot = [i8; WIDTH];
/// The input of a layer. No value is above 127.
pub type Hidden = [u8; WIDTH];
/// A sum of embeddings.
pub type EmbeddingSum = [i16; EMBEDDING];
/// The score of each attribute, indexed as in [`outputs`](super::outputs).
pub type Scores = [Slot; SCORE_SLOTS];

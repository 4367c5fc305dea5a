//! The sizes of the network's vectors, and the integers that stand for 1 in them.

/// The width of a slot and of a hidden vector.
pub const WIDTH: usize = 64;
/// The width of a feature's embedding.
pub const EMBEDDING: usize = WIDTH;
/// States are updated in halves of this width.
pub const HALF: usize = WIDTH / 2;
/// Besides its window, a token has a gate and a value for each direction.
pub const STATE_SLOTS: usize = 4;
/// The slots of a word type: a window of five, and the states.
pub const TYPE_SLOTS: usize = 5 + STATE_SLOTS;
/// The slots of a token in the second layer: its gates and its values. The first half of each is for
/// the forward state, and the second for the backward one.
pub const TOKEN_SLOTS: usize = 2;
/// Those of a version 1 model: one for the token itself, and two states of full width.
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
/// All that the network needs to know of a word type.
pub type TypeSlots = [Slot; TYPE_SLOTS];
/// A sum of embeddings.
pub type EmbeddingSum = [i16; EMBEDDING];
/// The score of each attribute, indexed as in [`outputs`](super::outputs).
pub type Scores = [Slot; SCORE_SLOTS];

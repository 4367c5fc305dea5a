//! All that training changes, and its conversion to and from a model's network section.

use vollform_runtime::tagger::model::network::outputs::{CELLS, OUTPUTS};
use vollform_runtime::tagger::model::network::{
    EMBEDDING, EMBEDDING_UNIT, SCORE_SLOTS, SCORE_UNIT, STATE_SLOTS, TOKEN_SLOTS, TYPE_SLOTS, UNIT,
    WIDTH, Weights,
};

use super::dense::Dense;
use super::matrix::COLUMN_STEP;

pub type FloatEmbedding = [f32; EMBEDDING];

/// The largest value that the runtime can hold in an embedding.
pub const EMBEDDING_LIMIT: f32 = 127.0 / EMBEDDING_UNIT;

#[derive(Clone)]
pub struct Parameters {
    /// One row for each feature of the vocabulary.
    pub embeddings: Vec<FloatEmbedding>,
    /// The type layer, the token layer, the score layer, and the guide.
    ///
    /// The guide predicts class and cell from the first hidden vector. It serves in training
    /// alone, where it gives unambiguous tokens something to teach.
    pub layers: [Dense; 4],
}

fn guide(random: &mut fastrand::Rng) -> Dense {
    let outputs = CELLS.end.next_multiple_of(COLUMN_STEP);
    Dense::random(WIDTH, outputs, SCORE_UNIT, random)
}

fn mixing_layer(inputs: usize, slots: usize, random: &mut fastrand::Rng) -> Dense {
    let mut layer = Dense::random(inputs, slots * WIDTH, UNIT, random);
    let states = &mut layer.biases_mut()[(slots - STATE_SLOTS) * WIDTH..];
    // Gates start anywhere from nearly shut to half open, for memories of many lengths.
    for gates in states.chunks_mut(WIDTH).step_by(2) {
        gates.fill_with(|| 0.5 - 3.0 * random.f32());
    }
    layer
}

impl Parameters {
    pub fn random(features: usize, random: &mut fastrand::Rng) -> Self {
        Self {
            embeddings: (0..features)
                .map(|_| std::array::from_fn(|_| 0.1 * (random.f32() - 0.48)))
                .collect(),
            layers: [
                mixing_layer(EMBEDDING, TYPE_SLOTS, random),
                mixing_layer(WIDTH, TOKEN_SLOTS, random),
                Dense::random(WIDTH, OUTPUTS, SCORE_UNIT, random),
                guide(random),
            ],
        }
    }

    /// The parameters of a trained network. A feature that it does not know starts at zero.
    pub fn dequantised(weights: Weights<'_>, keys: &[u32], random: &mut fastrand::Rng) -> Self {
        let row = |&key| {
            weights
                .row(weights.locate(key))
                .map(|v| f32::from(v) / EMBEDDING_UNIT)
        };
        Self {
            embeddings: keys.iter().map(row).collect(),
            layers: [
                Dense::dequantised(weights.types, UNIT),
                Dense::dequantised(weights.tokens, UNIT),
                Dense::dequantised(weights.scores, SCORE_UNIT),
                guide(random),
            ],
        }
    }

    /// The network section of a model. `keys` names the rows of the embeddings.
    pub fn quantised(&self, keys: &[u32]) -> Vec<u8> {
        let mut out = Vec::new();
        let [types, tokens, scores, _] = &self.layers;
        types.quantise::<EMBEDDING, TYPE_SLOTS>(&mut out);
        tokens.quantise::<WIDTH, TOKEN_SLOTS>(&mut out);
        scores.quantise::<WIDTH, SCORE_SLOTS>(&mut out);
        let quantise = |value: f32| (value * EMBEDDING_UNIT).round() as i8;
        let rows = self.embeddings.iter().map(|row| row.map(quantise));
        let features: Vec<_> = keys.iter().copied().zip(rows).collect();
        Weights::write_embeddings(&features, &mut out);
        out
    }
}

//! All that training changes, and its conversion to and from a model's network section.

use std::convert::identity;

use vollform_runtime::tagger::model::network::outputs::{CELLS, OUTPUTS};
use vollform_runtime::tagger::model::network::{
    EMBEDDING, EMBEDDING_UNIT, HALF, SCORE_SLOTS, SCORE_UNIT, STATE_SLOTS, TOKEN_SLOTS, TYPE_SLOTS,
    TokenLayer, UNIT, Version, WIDE_TOKEN_SLOTS, WIDTH, Weights, priors::CUES,
};

use super::dense::Dense;
use super::matrix::COLUMN_STEP;

pub type FloatEmbedding = [f32; EMBEDDING];

/// The largest value that the runtime can hold in an embedding.
pub const EMBEDDING_LIMIT: f32 = 127.0 / EMBEDDING_UNIT;

#[derive(Clone)]
pub struct Parameters {
    /// A network that is adapted keeps its version.
    pub version: Version,
    /// The weight of each cue of a candidate. In version 1 they stay zero.
    pub priors: Vec<f32>,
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

/// The token layer is trained in its wide shape, in which the narrow one leaves outputs at zero. This
/// is the wide output that a narrow one stands for.
fn in_wide_layer(narrow: usize) -> usize {
    let (is_value, lane) = (narrow / WIDTH, narrow % WIDTH);
    (1 + 2 * (lane / HALF) + is_value) * WIDTH + lane
}

impl Parameters {
    pub fn random(features: usize, random: &mut fastrand::Rng) -> Self {
        let mut parameters = Self {
            version: Version::LATEST,
            priors: vec![0.0; CUES],
            embeddings: (0..features)
                .map(|_| std::array::from_fn(|_| 0.1 * (random.f32() - 0.48)))
                .collect(),
            layers: [
                mixing_layer(EMBEDDING, TYPE_SLOTS, random),
                mixing_layer(WIDTH, WIDE_TOKEN_SLOTS, random),
                Dense::random(WIDTH, OUTPUTS, SCORE_UNIT, random),
                guide(random),
            ],
        };
        parameters.constrain();
        parameters
    }

    /// Keeps the layers and the priors to what a model of this version can hold.
    pub fn constrain(&mut self) {
        self.layers.iter_mut().for_each(Dense::clip_weights);
        if self.version == Version::One {
            return self.priors.fill(0.0);
        }
        let [_, tokens, scores, _] = &mut self.layers;
        for row in tokens.values.chunks_mut(tokens.outputs) {
            let narrow: [f32; TOKEN_SLOTS * WIDTH] = std::array::from_fn(|o| row[in_wide_layer(o)]);
            row.fill(0.0);
            for (output, value) in narrow.into_iter().enumerate() {
                row[in_wide_layer(output)] = value;
            }
        }
        tokens.limit_short_runs();
        scores.limit_short_runs();
    }

    /// The parameters of a trained network. A feature that it does not know starts at zero.
    pub fn dequantised(weights: Weights<'_>, keys: &[u32], random: &mut fastrand::Rng) -> Self {
        let row = |&key| {
            weights
                .row(weights.locate(key))
                .map(|v| f32::from(v) / EMBEDDING_UNIT)
        };
        let wide = (WIDE_TOKEN_SLOTS * WIDTH, UNIT);
        Self {
            version: weights.version,
            priors: weights.priors.map(|v| f32::from(v) / SCORE_UNIT).into(),
            embeddings: keys.iter().map(row).collect(),
            layers: [
                Dense::dequantised(weights.types, (TYPE_SLOTS * WIDTH, UNIT), identity),
                match weights.tokens {
                    TokenLayer::Wide(layer) => Dense::dequantised(layer, wide, identity),
                    TokenLayer::Narrow(layer) => Dense::dequantised(layer, wide, in_wide_layer),
                },
                Dense::dequantised(weights.scores, (OUTPUTS, SCORE_UNIT), identity),
                guide(random),
            ],
        }
    }

    /// The network section of a model. `keys` names the rows of the embeddings.
    pub fn quantised(&self, keys: &[u32]) -> Vec<u8> {
        let mut out = Vec::new();
        if self.version != Version::One {
            let priors = self.priors.iter();
            out.extend(priors.map(|prior| (prior * SCORE_UNIT).round() as i8 as u8));
        }
        let [types, tokens, scores, _] = &self.layers;
        types.quantise::<TYPE_SLOTS>(identity, &mut out);
        match self.version {
            Version::One => tokens.quantise::<WIDE_TOKEN_SLOTS>(identity, &mut out),
            Version::Two => tokens.quantise::<TOKEN_SLOTS>(in_wide_layer, &mut out),
        }
        scores.quantise::<SCORE_SLOTS>(identity, &mut out);
        let quantise = |value: f32| (value * EMBEDDING_UNIT).round() as i8;
        let rows = self.embeddings.iter().map(|row| row.map(quantise));
        let features: Vec<_> = keys.iter().copied().zip(rows).collect();
        Weights::write_embeddings(&features, &mut out);
        out
    }
}

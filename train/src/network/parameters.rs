//! All that training changes, and its conversion to and from a model's network section.

use std::convert::identity;
use std::ops::Range;

use vollform_runtime::tagger::model::network::likeness::LetterWeights;
use vollform_runtime::tagger::model::network::outputs::{CELLS, OUTPUTS};
use vollform_runtime::tagger::model::network::{
    EMBEDDING, EMBEDDING_UNIT, HALF, MixingLayers, SCORE_SLOTS, SCORE_UNIT, STATE_SLOTS,
    TOKEN_INPUTS, TOKEN_SLOTS, TYPE_SLOTS, UNIT, Version, WIDE_TOKEN_SLOTS, WIDE_TYPE_SLOTS, WIDTH,
    WINDOW, Weights, priors::CUES,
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

// The mixing layers are trained in the wide shape of version 1, in which the narrow one leaves outputs
// at zero. These two give the wide output that a narrow one stands for.

fn wide_token_output(narrow: usize) -> usize {
    let (is_value, lane) = (narrow / WIDTH, narrow % WIDTH);
    (1 + 2 * (lane / HALF) + is_value) * WIDTH + lane
}

fn wide_type_output(narrow: usize) -> usize {
    let of_states = narrow.checked_sub(WINDOW * WIDTH);
    of_states.map_or(narrow, |output| {
        (WINDOW - 1) * WIDTH + wide_token_output(output)
    })
}

/// Sets all to zero that a narrow layer lacks. It has `SLOTS` slots, and reads only `inputs`.
fn narrow<const SLOTS: usize>(layer: &mut Dense, inputs: Range<usize>, place: fn(usize) -> usize) {
    let mut kept = vec![0.0; layer.outputs];
    (0..SLOTS * WIDTH).for_each(|output| kept[place(output)] = 1.0);
    for (input, row) in layer.values.chunks_mut(layer.outputs).enumerate() {
        // The last row has the biases.
        let is_read = f32::from(inputs.contains(&input) || input == WIDTH);
        row.iter_mut()
            .zip(&kept)
            .for_each(|(value, kept)| *value *= kept * is_read);
    }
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
                mixing_layer(EMBEDDING, WIDE_TYPE_SLOTS, random),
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
        let [types, tokens, scores, _] = &mut self.layers;
        narrow::<TYPE_SLOTS>(types, 0..WIDTH, wide_type_output);
        narrow::<TOKEN_SLOTS>(tokens, TOKEN_INPUTS, wide_token_output);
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
        let [of_types, of_tokens] =
            [WIDE_TYPE_SLOTS, WIDE_TOKEN_SLOTS].map(|slots| (slots * WIDTH, UNIT));
        let (types, tokens) = match weights.mixing {
            MixingLayers::Wide(types, tokens) => (
                Dense::dequantised(types, of_types, identity),
                Dense::dequantised(tokens, of_tokens, identity),
            ),
            MixingLayers::Narrow(types, tokens) => (
                Dense::dequantised(types, of_types, wide_type_output),
                Dense::dequantised(tokens, of_tokens, wide_token_output),
            ),
        };
        Self {
            version: weights.version,
            priors: weights.priors.map(|v| f32::from(v) / SCORE_UNIT).into(),
            embeddings: keys.iter().map(row).collect(),
            layers: [
                types,
                tokens,
                Dense::dequantised(weights.scores, (OUTPUTS, SCORE_UNIT), identity),
                guide(random),
            ],
        }
    }

    /// The network section of a model. `keys` names the rows of the embeddings.
    pub fn quantised(&self, keys: &[u32], letters: &LetterWeights) -> Vec<u8> {
        let mut out = Vec::new();
        let [types, tokens, scores, _] = &self.layers;
        if self.version == Version::One {
            types.quantise::<WIDE_TYPE_SLOTS>(0..WIDTH, identity, &mut out);
            tokens.quantise::<WIDE_TOKEN_SLOTS>(0..WIDTH, identity, &mut out);
        } else {
            let priors = self.priors.iter();
            out.extend(priors.map(|prior| (prior * SCORE_UNIT).round() as i8 as u8));
            out.extend(bytemuck::bytes_of(letters));
            types.quantise::<TYPE_SLOTS>(0..WIDTH, wide_type_output, &mut out);
            tokens.quantise::<TOKEN_SLOTS>(TOKEN_INPUTS, wide_token_output, &mut out);
        }
        scores.quantise::<SCORE_SLOTS>(0..WIDTH, identity, &mut out);
        let quantise = |value: f32| (value * EMBEDDING_UNIT).round() as i8;
        let rows = self.embeddings.iter().map(|row| row.map(quantise));
        let features: Vec<_> = keys.iter().copied().zip(rows).collect();
        Weights::write_embeddings(&features, &mut out);
        out
    }
}

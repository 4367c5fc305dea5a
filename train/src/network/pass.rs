//! One pass over a batch of sentences, forwards to the loss and backwards to the gradients.

use std::ops::Range;

use vollform_runtime::tag::Label;
use vollform_runtime::tagger::model::network::outputs::OUTPUTS;
use vollform_runtime::tagger::model::network::{EMBEDDING, WIDE_TOKEN_SLOTS, WIDE_TYPE_SLOTS};

use super::loss::{Loss, Scored};
use super::matrix::{add, zeroed};
use super::mix::{self, Mix};
use super::parameters::{FloatEmbedding, Parameters};

/// One token as the network is shown it.
pub struct ShownToken<'a> {
    /// Its part of [`MiniBatch::rows`].
    pub rows: Range<usize>,
    pub offered: &'a [Scored],
    pub label: Label,
}

/// Sentences, with the embedding rows of each token.
#[derive(Default)]
pub struct MiniBatch<'a> {
    pub sentences: Vec<Range<usize>>,
    pub tokens: Vec<ShownToken<'a>>,
    pub rows: Vec<u32>,
}

/// Values on the way forwards, and their gradients.
#[derive(Default)]
struct LayerState {
    values: Vec<f32>,
    gradient: Vec<f32>,
}

impl LayerState {
    fn both(&mut self) -> (&[f32], &mut [f32]) {
        (&self.values, &mut self.gradient)
    }

    /// The `width` values of the token at `at`, and their gradient.
    fn row(&mut self, at: usize, width: usize) -> (&[f32], &mut [f32]) {
        let row = at * width..(at + 1) * width;
        (&self.values[row.clone()], &mut self.gradient[row])
    }

    fn clear_gradient(&mut self) {
        zeroed(&mut self.gradient, self.values.len());
    }
}

/// The buffers of a pass, and its gradients.
#[derive(Default)]
pub struct Pass {
    input: LayerState,
    type_slots: LayerState,
    first: Mix<WIDE_TYPE_SLOTS>,
    token_slots: LayerState,
    second: Mix<WIDE_TOKEN_SLOTS>,
    hidden_gradient: Vec<f32>,
    scores: LayerState,
    guesses: LayerState,
    loss: Loss,
    /// The gradient of each of [`Parameters::layers`].
    pub gradients: [Vec<f32>; 4],
    /// The gradient of [`Parameters::priors`].
    pub prior_gradient: Vec<f32>,
}

impl Pass {
    /// Computes the gradients. Returns the summed loss of the choices, and that of the guide.
    pub fn run(
        &mut self,
        parameters: &Parameters,
        batch: &MiniBatch<'_>,
        guide_weight: f32,
    ) -> (f32, f32) {
        self.forward(parameters, batch);
        self.scores.clear_gradient();
        self.guesses.clear_gradient();
        let guesses = parameters.layers[3].outputs;
        zeroed(&mut self.prior_gradient, parameters.priors.len());
        let (mut choice, mut guide) = (0.0, 0.0);
        for (at, token) in batch.tokens.iter().enumerate() {
            let scores = self.scores.row(at, OUTPUTS);
            let priors = (&parameters.priors[..], &mut self.prior_gradient[..]);
            choice += (self.loss).choice(token.label, token.offered, scores, priors);
            let (scores, gradient) = self.guesses.row(at, guesses);
            guide += self.loss.guide(token.label, guide_weight, scores, gradient);
        }
        self.backward(parameters, batch);
        (choice, guide)
    }

    /// The gradient of each token's sum of embeddings.
    pub fn input_gradient(&self) -> &[FloatEmbedding] {
        self.input.gradient.as_chunks().0
    }

    /// The scores of each token.
    #[cfg(test)]
    pub fn scores(&self) -> &[f32] {
        &self.scores.values
    }

    fn forward(&mut self, parameters: &Parameters, batch: &MiniBatch<'_>) {
        let [types, tokens, scores, guide] = &parameters.layers;
        let input = zeroed(&mut self.input.values, batch.tokens.len() * EMBEDDING);
        let (sums, _) = input.as_chunks_mut::<EMBEDDING>();
        for (sum, token) in sums.iter_mut().zip(&batch.tokens) {
            for &row in &batch.rows[token.rows.clone()] {
                add(sum, &parameters.embeddings[row as usize]);
            }
        }
        mix::clip(input);
        types.forward(input, &mut self.type_slots.values);
        self.first
            .forward(&batch.sentences, &self.type_slots.values, &[]);
        guide.forward(&self.first.hidden, &mut self.guesses.values);
        tokens.forward(&self.first.hidden, &mut self.token_slots.values);
        self.second.forward(
            &batch.sentences,
            &self.token_slots.values,
            &self.first.hidden,
        );
        scores.forward(&self.second.hidden, &mut self.scores.values);
    }

    fn backward(&mut self, parameters: &Parameters, batch: &MiniBatch<'_>) {
        for (gradient, layer) in self.gradients.iter_mut().zip(&parameters.layers) {
            zeroed(gradient, layer.values.len());
        }
        let [types, tokens, scores, guide] = &parameters.layers;
        let [of_types, of_tokens, of_scores, of_guide] = &mut self.gradients;
        let hidden = zeroed(&mut self.hidden_gradient, self.second.hidden.len());
        scores.backward((&self.second.hidden, hidden), self.scores.both(), of_scores);
        self.second.backward(
            &batch.sentences,
            &self.token_slots.values,
            hidden,
            &mut self.token_slots.gradient,
        );
        tokens.backward(
            (&self.first.hidden, hidden),
            self.token_slots.both(),
            of_tokens,
        );
        guide.backward((&self.first.hidden, hidden), self.guesses.both(), of_guide);
        self.first.backward(
            &batch.sentences,
            &self.type_slots.values,
            hidden,
            &mut self.type_slots.gradient,
        );
        self.input.clear_gradient();
        types.backward(self.input.both(), self.type_slots.both(), of_types);
        mix::unclip(&self.input.values, &mut self.input.gradient);
    }
}

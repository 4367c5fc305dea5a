//! The Adam optimiser. Only the embeddings that a batch touched take a step.

use super::matrix::add;
use super::parameters::{EMBEDDING_LIMIT, FloatEmbedding, Parameters};
use super::pass::{MiniBatch, Pass};

/// How much of its running mean, and of its running square, a gradient keeps at each step.
const FIRST_DECAY: f32 = 0.9;
const SECOND_DECAY: f32 = 0.99;
/// Gradients are sums over a batch, so this is small beside any that matters.
const EPSILON: f32 = 1e-3;

/// The size of a step.
#[derive(Clone, Copy)]
pub struct Rates {
    pub embeddings: f32,
    pub layers: f32,
    /// The share of a parameter that a step of size 1 takes away.
    pub decay: f32,
}

/// The gathered gradient of some parameters, and its running moments.
struct Moments {
    gradient: Vec<f32>,
    first: Vec<f32>,
    second: Vec<f32>,
    steps: i32,
}

impl Moments {
    fn new(len: usize) -> Self {
        Self {
            gradient: vec![0.0; len],
            first: vec![0.0; len],
            second: vec![0.0; len],
            steps: 0,
        }
    }

    #[inline(always)]
    fn step(&mut self, values: &mut [f32], rate: f32, decay: f32) {
        self.steps = self.steps.saturating_add(1).min(1000);
        let kept = 1.0 - rate * decay;
        let rate = rate * (1.0 - SECOND_DECAY.powi(self.steps)).sqrt()
            / (1.0 - FIRST_DECAY.powi(self.steps.min(200)));
        let moments = self.first.iter_mut().zip(&mut self.second);
        for ((value, gradient), (first, second)) in
            values.iter_mut().zip(&mut self.gradient).zip(moments)
        {
            // The tiny term keeps idle moments clear of subnormal numbers, which are slow.
            let gradient = std::mem::take(gradient) + 1e-12;
            *first += (1.0 - FIRST_DECAY) * (gradient - *first);
            *second += (1.0 - SECOND_DECAY) * (gradient * gradient - *second);
            *value = *value * kept - rate * *first / (second.sqrt() + EPSILON);
        }
    }
}

pub struct Adam {
    layers: [Moments; 4],
    priors: Moments,
    embeddings: Vec<Moments>,
    touched: Vec<bool>,
}

impl Adam {
    pub fn new(parameters: &Parameters) -> Self {
        let (layers, rows) = (parameters.layers.each_ref(), parameters.embeddings.iter());
        Self {
            layers: layers.map(|layer| Moments::new(layer.values.len())),
            priors: Moments::new(parameters.priors.len()),
            embeddings: rows.map(|row| Moments::new(row.len())).collect(),
            touched: vec![false; parameters.embeddings.len()],
        }
    }

    /// Adds the gradients of a pass over `batch` to those of the next step.
    #[inline(always)]
    pub fn gather(&mut self, batch: &MiniBatch<'_>, pass: &Pass) {
        for (moments, gradient) in self.layers.iter_mut().zip(&pass.gradients) {
            add(&mut moments.gradient, gradient);
        }
        add(&mut self.priors.gradient, &pass.prior_gradient);
        for (token, gradient) in batch.tokens.iter().zip(pass.input_gradient()) {
            for &row in &batch.rows[token.rows.clone()] {
                add(&mut self.embeddings[row as usize].gradient, gradient);
                self.touched[row as usize] = true;
            }
        }
    }

    #[inline(always)]
    pub fn step(&mut self, parameters: &mut Parameters, rates: Rates) {
        for (moments, layer) in self.layers.iter_mut().zip(&mut parameters.layers) {
            moments.step(&mut layer.values, rates.layers, rates.decay);
        }
        (self.priors).step(&mut parameters.priors, rates.embeddings, rates.decay);
        parameters.constrain();
        let rows = self.embeddings.iter_mut().zip(&mut parameters.embeddings);
        for ((moments, row), touched) in rows.zip(&mut self.touched) {
            if std::mem::take(touched) {
                moments.step(row, rates.embeddings, rates.decay);
                clip(row);
            }
        }
    }
}

fn clip(row: &mut FloatEmbedding) {
    for value in row {
        *value = value.clamp(-EMBEDDING_LIMIT, EMBEDDING_LIMIT);
    }
}

//! A linear layer in floating point, and its conversion to and from the runtime's integers.

use std::ops::Range;

use vollform_runtime::tagger::model::network::weights::{Layer, RUN_LIMIT, runs};
use vollform_runtime::tagger::model::network::{LAYER_SHIFT, UNIT, WIDTH};

use super::matrix::{Matrix, add, zeroed};

/// A layer's weights, one row for each input, and then a row of biases.
#[derive(Clone)]
pub struct Dense {
    pub values: Vec<f32>,
    pub outputs: usize,
    /// The integer that stands for 1 in an output.
    unit: f32,
}

/// Half of the last bit that the runtime's shift drops, so that it rounds.
const ROUNDING: i32 = 1 << (LAYER_SHIFT - 1);

/// The gradients of this many tokens stay near the processor while they are multiplied.
const TOKENS_AT_ONCE: usize = 64;

impl Dense {
    pub fn random(inputs: usize, outputs: usize, unit: f32, random: &mut fastrand::Rng) -> Self {
        let range = (inputs as f32).sqrt().recip();
        let mut values: Vec<f32> = (0..inputs * outputs)
            .map(|_| (2.0 * random.f32() - 1.0) * range)
            .collect();
        values.resize(values.len() + outputs, 0.0);
        Self {
            values,
            outputs,
            unit,
        }
    }

    /// The layer that a model stores as integers. `place` says which of the `outputs` each stored
    /// one is, and the others are zero.
    pub fn dequantised<const SLOTS: usize>(
        layer: Layer<'_, SLOTS>,
        (outputs, unit): (usize, f32),
        place: impl Fn(usize) -> usize,
    ) -> Self {
        let mut dense = Self {
            values: vec![0.0; (WIDTH + 1) * outputs],
            outputs,
            unit,
        };
        let (weight_unit, bias_unit) = dense.units();
        for stored in 0..SLOTS * WIDTH {
            for input in 0..WIDTH {
                let weight = f32::from(layer.weight(input, stored)) / weight_unit;
                dense.values[input * outputs + place(stored)] = weight;
            }
            let bias = layer.bias(stored).saturating_sub(ROUNDING) as f32 / bias_unit;
            dense.biases_mut()[place(stored)] = bias;
        }
        dense
    }

    /// Appends the layer, with its weights for these `inputs`, as the integers that a model stores.
    pub fn quantise<const SLOTS: usize>(
        &self,
        inputs: Range<usize>,
        place: impl Fn(usize) -> usize,
        out: &mut Vec<u8>,
    ) {
        let (weight_unit, bias_unit) = self.units();
        Layer::<SLOTS>::write(
            inputs,
            |stored| (self.biases()[place(stored)] * bias_unit + ROUNDING as f32).round() as i32,
            |input, stored| {
                (self.values[input * self.outputs + place(stored)] * weight_unit).round() as i8
            },
            out,
        );
    }

    /// The integers that stand for 1 in a weight and in a bias.
    fn units(&self) -> (f32, f32) {
        let bias_unit = self.unit * (1 << LAYER_SHIFT) as f32;
        (bias_unit / UNIT, bias_unit)
    }

    /// The largest output that the runtime can hold.
    pub fn output_limit(&self) -> f32 {
        127.0 / self.unit
    }

    /// Keeps the weights within what the runtime can hold.
    pub fn clip_weights(&mut self) {
        let limit = 127.0 / self.units().0;
        let weights = self.weight_count();
        for weight in &mut self.values[..weights] {
            *weight = weight.clamp(-limit, limit);
        }
    }

    /// Scales down the weights of each run that would not fit the runtime's 16-bit sums.
    pub fn limit_short_runs(&mut self) {
        let (unit, mut sums) = (self.units().0, Vec::new());
        for (inputs, sign) in runs().into_iter().flat_map(|run| [(run, 1.0), (run, -1.0)]) {
            // Rounding may add half a step to each weight.
            let limit = (RUN_LIMIT as f32 - 0.5 * inputs.len() as f32) / unit;
            let sums = zeroed(&mut sums, self.outputs);
            for input in inputs {
                for (sum, weight) in sums.iter_mut().zip(&self.values[input * self.outputs..]) {
                    *sum += (sign * weight).max(0.0);
                }
            }
            for (output, sum) in sums.iter().enumerate().filter(|(_, sum)| **sum > limit) {
                for input in inputs {
                    let weight = &mut self.values[input * self.outputs + output];
                    *weight *= if sign * *weight > 0.0 {
                        limit / sum
                    } else {
                        1.0
                    };
                }
            }
        }
    }

    fn weight_count(&self) -> usize {
        self.values.len() - self.outputs
    }

    fn inputs(&self) -> usize {
        self.weight_count() / self.outputs
    }

    fn weights(&self) -> &[f32] {
        &self.values[..self.weight_count()]
    }

    fn biases(&self) -> &[f32] {
        &self.values[self.weight_count()..]
    }

    pub fn biases_mut(&mut self) -> &mut [f32] {
        let weights = self.weight_count();
        &mut self.values[weights..]
    }

    /// Computes a row of clipped outputs for each row of `input`.
    pub fn forward(&self, input: &[f32], output: &mut Vec<f32>) {
        output.clear();
        for _ in 0..input.len() / self.inputs() {
            output.extend_from_slice(self.biases());
        }
        Matrix::new(input, self.inputs()).multiply_into(self.weights(), output);
        let limit = self.output_limit();
        for value in output {
            *value = value.clamp(-limit, limit);
        }
    }

    /// Adds to the gradients of the layer and of its input, given that of its output.
    pub fn backward(
        &self,
        (input, input_gradient): (&[f32], &mut [f32]),
        (output, output_gradient): (&[f32], &mut [f32]),
        gradient: &mut [f32],
    ) {
        let limit = self.output_limit();
        // A clipped output keeps a gradient that leads back into range, or it would be stuck.
        for (gradient, &value) in output_gradient.iter_mut().zip(output) {
            let outwards = (value.abs() >= limit) & (*gradient * value < 0.0);
            *gradient = if outwards { 0.0 } else { *gradient };
        }
        let (weights, biases) = gradient.split_at_mut(self.weight_count());
        let transposed = Matrix::new(self.weights(), self.outputs)
            .transposed()
            .to_vec();
        let inputs = input.chunks(TOKENS_AT_ONCE * self.inputs());
        let input_gradients = input_gradient.chunks_mut(TOKENS_AT_ONCE * self.inputs());
        let output_gradients = output_gradient.chunks(TOKENS_AT_ONCE * self.outputs);
        for ((input, of_input), of_output) in inputs.zip(input_gradients).zip(output_gradients) {
            for row in of_output.chunks_exact(self.outputs) {
                add(biases, row);
            }
            Matrix::new(input, self.inputs())
                .transposed()
                .multiply_into(of_output, weights);
            Matrix::new(of_output, self.outputs).multiply_into(&transposed, of_input);
        }
    }
}

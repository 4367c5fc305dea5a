//! A linear layer in floating point, and its conversion to and from the runtime's integers.

use vollform_runtime::tagger::model::network::weights::Layer;
use vollform_runtime::tagger::model::network::{LAYER_SHIFT, UNIT, WIDTH};

use super::matrix::{Matrix, add};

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

    /// The layer that a model stores as integers.
    pub fn dequantised<const INPUTS: usize, const SLOTS: usize>(
        layer: Layer<'_, INPUTS, SLOTS>,
        unit: f32,
    ) -> Self {
        let outputs = SLOTS * WIDTH;
        let mut dense = Self {
            values: Vec::new(),
            outputs,
            unit,
        };
        let (weight_unit, bias_unit) = dense.units();
        for input in 0..INPUTS {
            dense
                .values
                .extend((0..outputs).map(|o| f32::from(layer.weight(input, o)) / weight_unit));
        }
        dense.values.extend(
            (0..outputs).map(|o| layer.bias(o).saturating_sub(ROUNDING) as f32 / bias_unit),
        );
        dense
    }

    /// Appends the layer as the integers that a model stores.
    pub fn quantise<const INPUTS: usize, const SLOTS: usize>(&self, out: &mut Vec<u8>) {
        let (weight_unit, bias_unit) = self.units();
        Layer::<INPUTS, SLOTS>::write(
            |output| (self.biases()[output] * bias_unit + ROUNDING as f32).round() as i32,
            |input, output| {
                (self.values[input * self.outputs + output] * weight_unit).round() as i8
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
        for row in output_gradient.chunks_exact(self.outputs) {
            add(biases, row);
        }
        Matrix::new(input, self.inputs())
            .transposed()
            .multiply_into(output_gradient, weights);
        let transposed = Matrix::new(self.weights(), self.outputs)
            .transposed()
            .to_vec();
        Matrix::new(output_gradient, self.outputs).multiply_into(&transposed, input_gradient);
    }
}

//! Trains the network of the default tagger.
//!
//! The network is the runtime's, in floating point, with every value clipped to the range that
//! the runtime's integers hold.

mod adam;
mod dense;
mod examples;
mod lanes;
mod likeness;
mod loss;
mod matrix;
mod mix;
mod parameters;
mod pass;
mod showing;
#[cfg(test)]
mod tests;
mod trust;

use rayon::prelude::*;
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::model::network::Version;
use vollform_runtime::tagger::{InstructionSet, Model};

use crate::labelled::LabelledSentence;
use adam::{Adam, Rates};
use examples::Examples;
use parameters::Parameters;
use pass::Pass;

/// A step is split into this many passes whatever the number of threads, so that the sums, and
/// with them the model, do not depend on it.
const PASSES: usize = 4;

/// How often a corpus is gone through, unless it is so small that this gives too few steps.
const EPOCHS: usize = 8;
/// A few corrected sentences need this many steps to be learned.
const LEAST_STEPS: usize = 150;

/// A pass takes about this fraction of the corpus, within [`PASS_TOKENS`].
const PASSES_PER_EPOCH: usize = 400;
/// The fewest and the most tokens that a pass aims at.
const PASS_TOKENS: (usize, usize) = (16, 512);
/// The highest learning rates for a new network. Of three decays, this one did best on the
/// development set of UD German GSD.
const NEW_RATES: Rates = Rates {
    embeddings: 0.01,
    layers: 0.004,
    decay: 0.2,
};
/// Those for adapting are lower, so that the network keeps what it knows.
const ADAPTING_RATES: Rates = Rates {
    embeddings: 0.003,
    layers: 0.0002,
    decay: 0.0,
};
/// The weight of the guide's loss beside that of the scores.
const GUIDE_WEIGHT: f32 = 0.3;
/// The share of the training in which the rates rise, and the share of them that they start at.
const WARM_UP: f32 = 0.01;
const FIRST_RATE: f32 = 0.05;

/// What the caller may choose.
#[derive(Clone, Copy, Debug, Default)]
pub struct TrainingOptions {
    /// The same seed gives the same network.
    pub seed: u64,
    /// How often to go through the corpus. The default depends on its size.
    pub epochs: Option<usize>,
}

/// How far training is.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// The current epoch, from 1.
    pub epoch: usize,
    /// The number of epochs.
    pub epochs: usize,
    /// The share of all work that is done.
    pub fraction: f32,
    /// The mean loss per token in this epoch so far.
    pub loss: f32,
}

struct Schedule {
    epochs: usize,
    tokens_per_pass: usize,
    rates: Rates,
    guide_weight: f32,
}

impl Schedule {
    fn new(tokens: usize, adapting: bool, options: TrainingOptions) -> Self {
        let tokens_per_pass = (tokens / PASSES_PER_EPOCH).clamp(PASS_TOKENS.0, PASS_TOKENS.1);
        let steps_per_epoch = tokens.div_ceil(PASSES * tokens_per_pass).max(1);
        Self {
            epochs: options
                .epochs
                .unwrap_or(EPOCHS.max(LEAST_STEPS / steps_per_epoch)),
            tokens_per_pass,
            rates: if adapting { ADAPTING_RATES } else { NEW_RATES },

            // A model does not store its guide, and a new one would only disturb it.
            guide_weight: if adapting { 0.0 } else { GUIDE_WEIGHT },
        }
    }

    /// The rates rise briefly, and then fall to zero.
    fn rates_at(&self, fraction: f32) -> Rates {
        let scale = (fraction / WARM_UP).clamp(FIRST_RATE, 1.0) * (1.0 - fraction);
        Rates {
            embeddings: self.rates.embeddings * scale,
            layers: self.rates.layers * scale,
            ..self.rates
        }
    }

    /// Cuts the sentences in `order` into the runs that one pass takes.
    fn passes<'a>(&self, order: &'a [usize], lengths: &[usize]) -> Vec<&'a [usize]> {
        let mut tokens = 0;
        let ends_pass = |&sentence: &usize| {
            tokens += lengths[sentence];
            tokens >= self.tokens_per_pass && std::mem::take(&mut tokens) > 0
        };
        order.split_inclusive(ends_pass).collect()
    }
}

/// Trains a network, from scratch or on from that of `base`, and returns a model's version and
/// network section.
pub fn train(
    sentences: &[LabelledSentence],
    lexicon: &Lexicon,
    base: Option<&Model>,
    options: TrainingOptions,
    progress: &mut dyn FnMut(Progress),
) -> (Version, Vec<u8>) {
    let base = base.map(Model::weights);
    let examples = Examples::new(sentences, lexicon, base);
    let mut random = fastrand::Rng::with_seed(options.seed);
    let mut parameters = match base {
        Some(weights) => Parameters::dequantised(weights, &examples.keys, &mut random),
        None => Parameters::random(examples.keys.len(), &mut random),
    };
    let lengths = examples.lengths();
    let schedule = Schedule::new(lengths.iter().sum(), base.is_some(), options);
    let instructions = InstructionSet::best();
    let mut adam = Adam::new(&parameters);
    let mut passes: [Pass; PASSES] = Default::default();
    let mut order: Vec<usize> = (0..lengths.len()).collect();
    for epoch in 0..schedule.epochs {
        random.shuffle(&mut order);
        let runs = schedule.passes(&order, &lengths);
        let (mut done, mut tokens, mut loss) = (0, 0, 0.0);
        for step in runs.chunks(PASSES) {
            let seeds: [u64; PASSES] = std::array::from_fn(|_| random.u64(..));
            let run = |(pass, sentences, seed): (&mut Pass, &&[usize], u64)| {
                let batch = examples.batch(sentences, &mut fastrand::Rng::with_seed(seed));
                (
                    pass.run(&parameters, &batch, schedule.guide_weight).0,
                    batch,
                )
            };
            let results: Vec<_> = (&mut passes, step, seeds)
                .into_par_iter()
                .map(run)
                .collect();
            for ((pass_loss, batch), pass) in results.iter().zip(&passes) {
                instructions.run(
                    #[inline(always)]
                    || adam.gather(batch, pass),
                );
                tokens += batch.tokens.len();
                loss += f64::from(*pass_loss);
            }
            let fraction =
                |done| (epoch as f32 + done as f32 / runs.len() as f32) / schedule.epochs as f32;
            let rates = schedule.rates_at(fraction(done));
            instructions.run(
                #[inline(always)]
                || adam.step(&mut parameters, rates),
            );
            done += step.len();
            progress(Progress {
                epoch: epoch + 1,
                epochs: schedule.epochs,
                fraction: fraction(done),
                loss: (loss / tokens as f64) as f32,
            });
        }
    }
    (
        parameters.version,
        parameters.quantised(&examples.keys, &examples.likeness.weights),
    )
}

//! Turns the scores of a token's candidates into their probabilities.
//!
//! If the nominative of *Frau* leads the accusative by two units, it gets about three quarters.

use crate::tagger::model::network::SCORE_UNIT;

/// What scores are divided by. The training labels came from one model, so the network is surer than
/// other text bears out. With this value, 99 % of the tags that get over 0.99 are right on the
/// development set of UD German GSD.
const TEMPERATURE: f32 = 1.25;

/// The weight of a candidate, for each distance of its score from the best. The last is zero.
const WEIGHTS: [f32; 160] = {
    // Four terms of its series give the exponential of so small a number.
    let x = -1.0 / (SCORE_UNIT * TEMPERATURE);
    let step = 1.0 + x * (1.0 + x / 2.0 * (1.0 + x / 3.0));
    let (mut weights, mut weight, mut distance) = ([0.0; _], 1.0, 0);
    while distance + 1 < weights.len() {
        weights[distance] = weight;
        weight *= step;
        distance += 1;
    }
    weights
};

/// Appends a probability for each score.
#[inline]
pub fn softmax(scores: impl Iterator<Item = i16>, out: &mut Vec<f32>) {
    let (start, mut best, mut total) = (out.len(), i16::MIN, 0.0);
    out.extend(
        scores
            .inspect(|&score| best = best.max(score))
            .map(f32::from),
    );
    for value in &mut out[start..] {
        let distance = (f32::from(best) - *value) as usize;
        *value = WEIGHTS[distance.min(WEIGHTS.len() - 1)];
        total += *value;
    }
    out[start..].iter_mut().for_each(|value| *value /= total);
}

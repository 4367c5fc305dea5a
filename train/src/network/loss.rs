//! The loss of one token, and its gradient.

use std::ops::Range;

use vollform_runtime::tag::{Label, Stts, Tag};
use vollform_runtime::tagger::model::network::outputs::{self, Attributes, CELLS, CLASSES};
use vollform_runtime::tagger::model::network::priors::Cues;

/// A reading on offer, with the outputs and the priors that score it.
#[derive(Clone, Copy)]
pub struct Scored {
    pub tag: Tag,
    pub attributes: Attributes,
    pub cues: Cues,
}

/// Turns `scores` into the gradient of the cross-entropy of the choices that are `right`, taken
/// together, and returns that loss. At least one choice is right.
fn cross_entropy(scores: &mut [f32], right: impl Fn(usize) -> bool) -> f32 {
    let best = scores.iter().copied().fold(f32::MIN, f32::max);
    let (mut all, mut wanted) = (0.0, 0.0);
    for (index, score) in scores.iter_mut().enumerate() {
        // The floor keeps the arithmetic clear of subnormal numbers, which are slow.
        *score = (*score - best).max(-25.0).exp();
        all += *score;
        wanted += if right(index) { *score } else { 0.0 };
    }
    for (index, score) in scores.iter_mut().enumerate() {
        *score = *score / all - if right(index) { *score / wanted } else { 0.0 };
    }
    (all / wanted).ln()
}

/// The label, or as much of it as some reading on offer fulfils.
fn attainable(label: Label, offered: &[Scored]) -> Option<Label> {
    let stated = label.to_tag(Stts::Nn);
    [
        stated,
        stated.with_gender(None).with_degree(None),
        stated.uninflected(),
    ]
    .into_iter()
    .map(|features| label.with_features_of(features))
    .find(|label| offered.iter().any(|offer| label.allows(offer.tag)))
}

/// Reusable buffers for the losses.
#[derive(Default)]
pub struct Loss {
    scores: Vec<f32>,
    right: Vec<bool>,
}

impl Loss {
    /// The loss of choosing among the readings on offer, and then the universal part of speech.
    pub fn choice(
        &mut self,
        label: Label,
        offered: &[Scored],
        (scores, gradient): (&[f32], &mut [f32]),
        (priors, prior_gradient): (&[f32], &mut [f32]),
    ) -> f32 {
        let Some(label) = attainable(label, offered) else {
            return 0.0;
        };
        // A plural with no gender fits any label, as *Arme* (the poor) fits that of *Arm*. But a noun
        // that has the stated gender fits better.
        let gender = label.to_tag(Stts::Nn).gender();
        let has_gender = |offer: &Scored| offer.tag.gender() == gender;
        let asks_gender = gender.is_some()
            && label.only_class() == Some(Stts::Nn)
            && offered
                .iter()
                .any(|offer| has_gender(offer) && label.allows(offer.tag));
        let is_right =
            |offer: &Scored| label.allows(offer.tag) && (!asks_gender || has_gender(offer));
        self.right.clear();
        self.right.extend(offered.iter().map(is_right));
        self.scores.clear();
        let score = |offer: &Scored| -> f32 {
            let outputs = offer.attributes.map(|a| scores[usize::from(a)]);
            let priors = offer.cues.map(|cue| priors[usize::from(cue)]);
            outputs.iter().chain(&priors).sum()
        };
        self.scores.extend(offered.iter().map(score));
        let loss = cross_entropy(&mut self.scores, |index| self.right[index]);
        for (offer, change) in offered.iter().zip(&self.scores) {
            for attribute in offer.attributes {
                gradient[usize::from(attribute)] += change;
            }
            for cue in offer.cues {
                prior_gradient[usize::from(cue)] += change;
            }
        }
        let first_right = offered.iter().zip(&self.right).find(|(_, right)| **right);
        let choices = first_right.map_or(&[][..], |(offer, _)| offer.tag.stts().upos_choices());
        let Some(right) = choices.iter().position(|&upos| Some(upos) == label.upos()) else {
            return loss;
        };
        self.scores.clear();
        self.scores
            .extend(choices.iter().map(|&upos| scores[outputs::upos(upos)]));
        let upos_loss = cross_entropy(&mut self.scores, |index| index == right);
        for (&upos, change) in choices.iter().zip(&self.scores) {
            gradient[outputs::upos(upos)] += change;
        }
        loss + upos_loss
    }

    /// The loss of predicting class and cell among all there are, times `weight`.
    pub fn guide(
        &mut self,
        label: Label,
        weight: f32,
        scores: &[f32],
        gradient: &mut [f32],
    ) -> f32 {
        let mut over = |range: Range<usize>, right: &dyn Fn(usize) -> bool| {
            let gradient = &mut gradient[range.clone()];
            gradient.copy_from_slice(&scores[range]);
            let loss = cross_entropy(gradient, right);
            gradient.iter_mut().for_each(|change| *change *= weight);
            loss * weight
        };
        let Some(class) = label.classes().next() else {
            return 0.0;
        };
        let loss = over(CLASSES, &|index| label.allows_class(Stts::ALL[index]));
        let stated = label.to_tag(class);
        if stated.number().is_none() {
            return loss;
        }
        let cell = usize::from(outputs::attributes(stated)[1]);
        loss + over(CELLS, &|index| CELLS.start + index == cell)
    }
}

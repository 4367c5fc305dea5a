//! What the experiments measured. It serialises as `results.json`.

use std::collections::BTreeMap;

use serde::Serialize;
use vollform_runtime::tag::Tag;
use vollform_runtime::tagger::Algorithm;
use vollform_runtime::tagset::Tagset;

use super::design::{PAPER_SIZE, TAGSETS};
use super::ngrams::{Growth, growth};
use super::test_text::{Setting, TestCondition, TestText, TokenCandidates};
use crate::counts::Resolved;
use crate::eval::{Accuracy, Measure, Verdict};

/// One tagger on one text.
#[derive(Debug, Serialize)]
pub(super) struct Trial {
    pub training_tokens: usize,
    pub tagset: &'static str,
    pub algorithm: &'static str,
    pub setting: Setting,
    pub condition: TestCondition,
    pub accuracy: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy_on_unknown: Option<f64>,
}

impl Trial {
    /// A corpus with no features has no accuracy in the large tag set.
    pub fn new(
        size: usize,
        tagset: Tagset,
        algorithm: Algorithm,
        text: &TestText,
        tags: &[Tag],
    ) -> Option<Self> {
        let (mut all, mut unknown) = (Accuracy::default(), Accuracy::default());
        let gold = text.sentences.iter().flat_map(|sentence| &sentence.tokens);
        for ((token, &tag), choices) in gold.zip(tags).zip(&text.tokens) {
            let verdict = Verdict::new(token, tag, "");
            all.add(&verdict);
            if choices.is_replaced {
                unknown.add(&verdict);
            }
        }
        let measure = match tagset {
            Tagset::Small => Measure::Small,
            _ => Measure::Full,
        };
        Some(Self {
            training_tokens: size,
            tagset: tagset.as_str(),
            algorithm: algorithm.as_str(),
            setting: text.setting,
            condition: text.condition,
            accuracy: all.percent(measure)?,
            accuracy_on_unknown: unknown.percent(measure),
        })
    }
}

/// The outcome of all experiments.
#[derive(Debug, Serialize)]
pub struct Findings {
    pub(super) test_tokens: usize,
    pub(super) training_tokens: usize,
    /// In the paper's setting.
    pub(super) tags_per_token: BTreeMap<&'static str, f64>,
    pub(super) runs: Vec<Trial>,
    pub(super) ngrams: Vec<Growth>,
}

/// A tag set and an algorithm in one setting.
pub(super) type Setup = (Setting, Tagset, Algorithm);

impl Setting {
    pub(super) const ALL: [Self; 2] = [Self::Paper, Self::Product];

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Paper => "complete lexicon, as in the paper",
            Self::Product => "Vollform's analyser",
        }
    }
}

impl Findings {
    pub(super) fn new(texts: &[TestText], corpora: [&Resolved; 2], training_tokens: usize) -> Self {
        let tokens = &texts[0].tokens;
        let mean = |count: fn(&TokenCandidates) -> usize| {
            (100.0 * tokens.iter().map(count).sum::<usize>() as f64 / tokens.len() as f64).round()
                / 100.0
        };
        let (small, large) = (mean(|c| c.small.len()), mean(|c| c.large.len()));
        let corpora = TAGSETS.into_iter().zip(corpora);
        let ngrams = corpora.flat_map(|(tagset, corpus)| growth(tagset, corpus, training_tokens));
        Self {
            test_tokens: tokens.len(),
            training_tokens,
            tags_per_token: [("small", small), ("large", large)].into(),
            runs: Vec::new(),
            ngrams: ngrams.collect(),
        }
    }

    /// The runs of `setup` under `condition`, by the size of the training text.
    pub(super) fn runs(
        &self,
        (setting, tagset, algorithm): Setup,
        condition: TestCondition,
    ) -> impl Iterator<Item = &Trial> {
        let wanted = (setting, tagset.as_str(), algorithm.as_str(), condition);
        self.runs
            .iter()
            .filter(move |r| (r.setting, r.tagset, r.algorithm, r.condition) == wanted)
    }

    pub(super) fn find(
        &self,
        setup: Setup,
        condition: TestCondition,
        size: usize,
    ) -> Option<&Trial> {
        self.runs(setup, condition)
            .find(|run| run.training_tokens == size)
    }

    /// How many points `condition` gains or loses.
    pub(super) fn change(
        &self,
        setup: Setup,
        condition: TestCondition,
        size: usize,
    ) -> Option<f64> {
        let plain = self.find(setup, TestCondition::Plain, size)?;
        Some(self.find(setup, condition, size)?.accuracy - plain.accuracy)
    }

    /// The setups of `setting` that have runs.
    pub(super) fn setups(&self, setting: Setting) -> Vec<Setup> {
        let of_tagset = |tagset| Algorithm::ALL.iter().map(move |&a| (setting, tagset, a));
        let has_runs = |&setup: &Setup| self.runs(setup, TestCondition::Plain).next().is_some();
        let all = TAGSETS.into_iter().flat_map(of_tagset);
        all.filter(has_runs).collect()
    }

    /// The sizes at which every condition was tried.
    pub(super) fn varied_sizes(&self) -> Vec<usize> {
        let mut sizes = vec![PAPER_SIZE.min(self.training_tokens), self.training_tokens];
        sizes.dedup();
        sizes
    }
}

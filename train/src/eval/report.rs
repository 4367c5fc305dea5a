//! The figures of an evaluation. They serialise as JSON and print as tables.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::iter::zip;

use serde::Serialize;
use vollform_runtime::tagset::Tagset;

use super::evaluation::{Confusions, Evaluation};
use super::judge::{Accuracy, Ratio, rounded};
use super::segmentation::Overlap;

/// How many forms are shown for a confusion. More would not fit a terminal's line.
const EXAMPLES: usize = 3;

/// All that `vollform eval` reports.
#[derive(Debug, Serialize)]
pub struct Report {
    #[serde(flatten)]
    pub(super) all: Accuracy,
    pub(super) listed: Accuracy,
    pub(super) unlisted: Accuracy,
    pub(super) files: Vec<FileScores>,
    pub(super) features: BTreeMap<&'static str, f64>,
    pub(super) on_offer: Option<f64>,
    pub(super) ambiguity: BTreeMap<&'static str, Ambiguity>,
    pub(super) confusions: BTreeMap<&'static str, Vec<Confusion>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) segmentation: Option<SegmentationScores>,
}

#[derive(Debug, Serialize)]
pub(super) struct FileScores {
    pub file: String,
    #[serde(flatten)]
    pub scores: Accuracy,
}

#[derive(Debug, Serialize)]
pub(super) struct Ambiguity {
    pub tags_per_token: f64,
    pub ambiguous_tokens: f64,
}

#[derive(Debug, Serialize)]
pub(super) struct Confusion {
    pub gold: String,
    pub system: String,
    pub count: usize,
    pub examples: Vec<String>,
}

#[derive(Debug, Serialize)]
pub(super) struct SegmentationScores {
    pub tokens: F1,
    pub sentences: F1,
}

#[derive(Debug, Serialize)]
pub(super) struct F1 {
    pub precision: f64,
    pub recall: f64,
    pub f1: f64,
}

impl From<Overlap> for F1 {
    fn from(overlap: Overlap) -> Self {
        let (shared, gold, system) = (overlap.shared, overlap.gold, overlap.system);
        let percent = |right, total| Ratio { right, total }.percent().unwrap_or(0.0);
        Self {
            precision: percent(shared, system),
            recall: percent(shared, gold),
            f1: percent(2 * shared, gold + system),
        }
    }
}

impl Evaluation {
    /// The figures so far, with the `top` commonest confusions of each kind.
    pub fn report(&self, top: usize) -> Report {
        let total = self.all.tokens.max(1) as f64;
        let ambiguity = |i: usize| Ambiguity {
            tags_per_token: rounded(self.readings[i] as f64 / total),
            ambiguous_tokens: rounded(100.0 * self.ambiguous[i] as f64 / total),
        };
        let files = self.files.iter().cloned();
        let files = files.map(|(file, scores)| FileScores { file, scores });
        let features = self.features.iter();
        let features = features.filter_map(|(&name, ratio)| Some((name, ratio.percent()?)));
        let ambiguity = Tagset::ALL.map(|tagset| (tagset.as_str(), ambiguity(tagset as usize)));
        let confusions = self.confusions.iter().map(|kind| commonest(kind, top));
        let (tokens, sentences) = (self.segmentation.tokens, self.segmentation.sentences);
        Report {
            all: self.all.clone(),
            listed: self.listed.clone(),
            unlisted: self.unlisted.clone(),
            files: files.collect(),
            features: features.collect(),
            on_offer: self.on_offer.percent(),
            ambiguity: ambiguity.into(),
            confusions: zip(["tags", "features", "lemmas"], confusions).collect(),
            segmentation: (tokens.gold > 0).then(|| SegmentationScores {
                tokens: tokens.into(),
                sentences: sentences.into(),
            }),
        }
    }
}

fn commonest(confusions: &Confusions, top: usize) -> Vec<Confusion> {
    let confusion = |((gold, system), forms): (&(String, String), &BTreeMap<String, usize>)| {
        let mut examples: Vec<_> = forms.iter().collect();
        examples.sort_by_key(|&(_, &count)| Reverse(count));
        examples.truncate(EXAMPLES);
        Confusion {
            gold: gold.clone(),
            system: system.clone(),
            count: forms.values().sum(),
            examples: examples.iter().map(|&(form, _)| form.clone()).collect(),
        }
    };
    let mut all: Vec<_> = confusions.iter().map(confusion).collect();
    all.sort_by_cached_key(|c| (Reverse(c.count), c.gold.clone(), c.system.clone()));
    all.truncate(top);
    all
}

//! What the experiments measured, and the files that show it.

use std::collections::BTreeMap;

use serde::Serialize;
use vollform_runtime::tag::Tag;
use vollform_runtime::tagger::Algorithm;
use vollform_runtime::tagset::Tagset;

use super::ngrams::{Growth, growth};
use super::test_text::{Choices, Condition, Setting, TestText};
use super::{PAPER_SIZE, TAGSETS, figures};
use crate::counts::Resolved;
use crate::eval::{Measure, Scores, Verdict};

/// One tagger on one text.
#[derive(Debug, Serialize)]
pub(super) struct Run {
    pub training_tokens: usize,
    pub tagset: &'static str,
    pub algorithm: &'static str,
    pub setting: Setting,
    pub condition: Condition,
    pub accuracy: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub accuracy_on_unknown: Option<f64>,
}

impl Run {
    /// A corpus with no features has no accuracy in the large tag set.
    pub fn new(
        size: usize,
        tagset: Tagset,
        algorithm: Algorithm,
        text: &TestText,
        tags: &[Tag],
    ) -> Option<Self> {
        let (mut all, mut unknown) = (Scores::default(), Scores::default());
        let gold = text.sentences.iter().flat_map(|sentence| &sentence.tokens);
        for ((token, &tag), choices) in gold.zip(tags).zip(&text.tokens) {
            let verdict = Verdict::new(token, tag, "");
            all.add(&verdict);
            if choices.is_replaced {
                unknown.add(&verdict);
            }
        }
        let measure = if tagset == Tagset::Small {
            Measure::Small
        } else {
            Measure::Full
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
pub struct Results {
    pub(super) test_tokens: usize,
    pub(super) training_tokens: usize,
    /// In the paper's setting.
    tags_per_token: BTreeMap<&'static str, f64>,
    pub(super) runs: Vec<Run>,
    pub(super) ngrams: Vec<Growth>,
}

/// A tag set and an algorithm in one setting.
pub(super) type Column = (Setting, Tagset, Algorithm);

impl Setting {
    pub(super) const ALL: [Self; 2] = [Self::Paper, Self::Product];

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Paper => "complete lexicon, as in the paper",
            Self::Product => "Vollform's analyser",
        }
    }
}

impl Results {
    pub(super) fn new(texts: &[TestText], corpora: [&Resolved; 2], training_tokens: usize) -> Self {
        let tokens = &texts[0].tokens;
        let mean = |count: fn(&Choices) -> usize| {
            (100.0 * tokens.iter().map(count).sum::<usize>() as f64 / tokens.len() as f64).round()
                / 100.0
        };
        let ngrams = TAGSETS.into_iter().zip(corpora);
        Self {
            test_tokens: tokens.len(),
            training_tokens,
            tags_per_token: [
                ("small", mean(|c| c.small.len())),
                ("large", mean(|c| c.large.len())),
            ]
            .into(),
            runs: Vec::new(),
            ngrams: ngrams
                .flat_map(|(tagset, corpus)| growth(tagset, corpus, training_tokens))
                .collect(),
        }
    }

    /// The files that show the results: the tables, the raw figures and the plots.
    pub const FILES: [&str; 6] = [
        "results.md",
        "results.json",
        "learning-curve-20k.svg",
        "learning-curve.svg",
        "conditions.svg",
        "ngrams.svg",
    ];

    /// The content of each of [`Self::FILES`].
    pub fn contents(&self) -> [String; Self::FILES.len()] {
        [
            self.markdown(),
            serde_json::to_string_pretty(self).expect("the results are plain data") + "\n",
            figures::learning_curve(self, PAPER_SIZE),
            figures::learning_curve(self, usize::MAX),
            figures::conditions(self),
            figures::ngrams(self),
        ]
    }

    /// The runs of `column` under `condition`, by the size of the training text.
    pub(super) fn runs(
        &self,
        (setting, tagset, algorithm): Column,
        condition: Condition,
    ) -> impl Iterator<Item = &Run> {
        let wanted = (setting, tagset.as_str(), algorithm.as_str(), condition);
        self.runs
            .iter()
            .filter(move |r| (r.setting, r.tagset, r.algorithm, r.condition) == wanted)
    }

    pub(super) fn find(&self, column: Column, condition: Condition, size: usize) -> Option<&Run> {
        self.runs(column, condition)
            .find(|run| run.training_tokens == size)
    }

    /// How many points `condition` gains or loses.
    pub(super) fn change(&self, column: Column, condition: Condition, size: usize) -> Option<f64> {
        Some(
            self.find(column, condition, size)?.accuracy
                - self.find(column, Condition::Plain, size)?.accuracy,
        )
    }

    /// The columns of `setting` that have runs.
    pub(super) fn columns(&self, setting: Setting) -> Vec<Column> {
        let of_tagset = |tagset| {
            Algorithm::ALL
                .iter()
                .map(move |&algorithm| (setting, tagset, algorithm))
        };
        let has_runs = |&column: &Column| self.runs(column, Condition::Plain).next().is_some();
        TAGSETS
            .into_iter()
            .flat_map(of_tagset)
            .filter(has_runs)
            .collect()
    }

    /// The sizes at which every condition was tried.
    pub(super) fn varied_sizes(&self) -> Vec<usize> {
        let mut sizes = vec![PAPER_SIZE.min(self.training_tokens), self.training_tokens];
        sizes.dedup();
        sizes
    }

    fn markdown(&self) -> String {
        let mut page = format!(
            "# The experiments of the Morphy paper\n\nAccuracy in per cent on {} test tokens. \
             With a complete lexicon, a token has {} small and {} large tags on average.\n",
            self.test_tokens, self.tags_per_token["small"], self.tags_per_token["large"],
        );
        for setting in Setting::ALL {
            page += &format!(
                "\n## With {}{}\n",
                if setting == Setting::Paper { "a " } else { "" },
                setting.title()
            );
            page += &self.tables(&self.columns(setting));
        }
        page += &format!(
            "\n## Distinct n-grams of tags in {} tokens\n\n",
            self.training_tokens
        );
        page += "| Tag set | n = 1 | n = 2 | n = 3 | n = 4 |\n|---|--:|--:|--:|--:|\n";
        for curves in self.ngrams.chunk_by(|a, b| a.tagset == b.tagset) {
            let counts = curves
                .iter()
                .filter_map(|curve| Some(curve.points.last()?.1.to_string()));
            page += &row(curves[0].tagset, counts);
        }
        page
    }

    fn tables(&self, columns: &[Column]) -> String {
        let header = |corner: &str| {
            let names = columns
                .iter()
                .map(|(_, tagset, algorithm)| format!("{tagset}, {algorithm}"));
            format!(
                "\n{}|---|{}\n",
                row(corner, names),
                "--:|".repeat(columns.len())
            )
        };
        let mut tables = header("Training tokens");
        let sizes = columns
            .iter()
            .take(1)
            .flat_map(|&column| self.runs(column, Condition::Plain));
        for size in sizes.map(|run| run.training_tokens) {
            let cell = |&column: &Column| {
                Some(format!(
                    "{:.1}",
                    self.find(column, Condition::Plain, size)?.accuracy
                ))
            };
            tables += &row(&size.to_string(), columns.iter().filter_map(cell));
        }
        for size in self.varied_sizes() {
            tables += &header(&format!("Change in points, trained on {size}"));
            for &condition in &Condition::ALL[1..] {
                let change = |&column: &Column| {
                    let change = format!("{:+.1}", self.change(column, condition, size)?);
                    Some(change.replace("-0.0", "+0.0"))
                };
                let unknown = |&column: &Column| {
                    Some(format!(
                        "{:.1}",
                        self.find(column, condition, size)?.accuracy_on_unknown?
                    ))
                };
                tables += &row(condition.title(), columns.iter().filter_map(change));
                tables += &row(
                    "… accuracy on these words",
                    columns.iter().filter_map(unknown),
                );
            }
        }
        tables
    }
}

/// A row of a Markdown table, or nothing if it has no cells.
fn row(name: &str, cells: impl Iterator<Item = String>) -> String {
    let cells: Vec<String> = cells.collect();
    if cells.is_empty() {
        String::new()
    } else {
        format!("| {name} | {} |\n", cells.join(" | "))
    }
}

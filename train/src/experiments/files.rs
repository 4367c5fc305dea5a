//! The files that show the results, and the Markdown tables among them.

use super::design::PAPER_SIZE;
use super::figures;
use super::results::{Findings, Setup};
use super::test_text::{Setting, TestCondition};

impl Findings {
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
            page += &self.tables(&self.setups(setting));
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

    fn tables(&self, setups: &[Setup]) -> String {
        let header = |corner: &str| {
            let names = setups
                .iter()
                .map(|(_, tagset, algorithm)| format!("{tagset}, {algorithm}"));
            format!(
                "\n{}|---|{}\n",
                row(corner, names),
                "--:|".repeat(setups.len())
            )
        };
        let mut tables = header("Training tokens");
        let sizes = setups
            .iter()
            .take(1)
            .flat_map(|&setup| self.runs(setup, TestCondition::Plain));
        for size in sizes.map(|run| run.training_tokens) {
            let cell = |&setup: &Setup| {
                Some(format!(
                    "{:.1}",
                    self.find(setup, TestCondition::Plain, size)?.accuracy
                ))
            };
            tables += &row(&size.to_string(), setups.iter().filter_map(cell));
        }
        for size in self.varied_sizes() {
            tables += &header(&format!("Change in points, trained on {size}"));
            for &condition in &TestCondition::ALL[1..] {
                let change = |&setup: &Setup| {
                    let change = format!("{:+.1}", self.change(setup, condition, size)?);
                    Some(change.replace("-0.0", "+0.0"))
                };
                let unknown = |&setup: &Setup| {
                    Some(format!(
                        "{:.1}",
                        self.find(setup, condition, size)?.accuracy_on_unknown?
                    ))
                };
                tables += &row(condition.title(), setups.iter().filter_map(change));
                tables += &row(
                    "… accuracy on these words",
                    setups.iter().filter_map(unknown),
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

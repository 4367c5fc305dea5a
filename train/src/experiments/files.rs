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
            let article = if setting == Setting::Paper { "a " } else { "" };
            page += &format!("\n## With {article}{}\n", setting.title());
            page += &self.tables(&self.setups(setting));
        }
        let tokens = self.training_tokens;
        page += &format!("\n## Distinct n-grams of tags in {tokens} tokens\n\n");
        page += "| Tag set | n = 1 | n = 2 | n = 3 | n = 4 |\n|---|--:|--:|--:|--:|\n";
        for curves in self.ngrams.chunk_by(|a, b| a.tagset == b.tagset) {
            let ends = curves.iter().filter_map(|curve| curve.points.last());
            page += &row(curves[0].tagset, ends.map(|end| end.1.to_string()));
        }
        page
    }

    fn tables(&self, setups: &[Setup]) -> String {
        let header = |corner: &str| {
            let name = |(_, tagset, algorithm): &Setup| format!("{tagset}, {algorithm}");
            let names = row(corner, setups.iter().map(name));
            format!("\n{names}|---|{}\n", "--:|".repeat(setups.len()))
        };
        let mut tables = header("Training tokens");
        let first = setups.iter().take(1);
        let sizes = first.flat_map(|&setup| self.runs(setup, TestCondition::Plain));
        for size in sizes.map(|run| run.training_tokens) {
            let cell = |&setup: &Setup| {
                let run = self.find(setup, TestCondition::Plain, size)?;
                Some(format!("{:.1}", run.accuracy))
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
                    let run = self.find(setup, condition, size)?;
                    Some(format!("{:.1}", run.accuracy_on_unknown?))
                };
                tables += &row(condition.title(), setups.iter().filter_map(change));
                let on_unknown = setups.iter().filter_map(unknown);
                tables += &row("… accuracy on these words", on_unknown);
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

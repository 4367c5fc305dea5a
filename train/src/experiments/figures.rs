//! Chooses what each plot of the experiments shows. The results come in, and SVG pictures go out.

use vollform_runtime::tagger::Algorithm;

use super::design::{PAPER_SIZE, TAGSETS};
use super::results::{Findings, Setup};
use super::svg::{Series, bars, figure, lines};
use super::test_text::{Setting, TestCondition};

/// In the order of [`Algorithm::ALL`].
const ALGORITHMS: [&str; 3] = ["default (trigram)", "Church", "variable context"];

/// A panel for each setting and tag set, with a series for each algorithm.
fn panels(
    results: &Findings,
    points: impl Fn(Setup) -> Vec<(f64, f64)>,
    draw: impl Fn(&str, &[Series]) -> String,
) -> Vec<String> {
    let style = |algorithm| Algorithm::ALL.iter().position(|&a| a == algorithm);
    let series = |&setup: &Setup| Series {
        style: style(setup.2).unwrap_or(0),
        points: points(setup),
    };
    let mut panels = Vec::new();
    for setting in Setting::ALL {
        for setups in results.setups(setting).chunk_by(|a, b| a.1 == b.1) {
            let title = format!("{} tag set; {}", setups[0].1, setting.title());
            panels.push(draw(&title, &setups.iter().map(series).collect::<Vec<_>>()));
        }
    }
    panels
}

pub fn learning_curve(results: &Findings, largest: usize) -> String {
    let points = |setup| {
        let runs = results.runs(setup, TestCondition::Plain);
        let runs = runs.filter(|run| run.training_tokens <= largest);
        runs.map(|run| (run.training_tokens as f64, run.accuracy))
            .collect()
    };
    let axes = ["training tokens", "accuracy, %"];
    let panels = panels(results, points, |title, series| {
        lines(title, axes, largest > PAPER_SIZE, series)
    });
    let title = "Accuracy by the size of the training text";
    figure(title, &ALGORITHMS, &panels)
}

pub fn conditions(results: &Findings) -> String {
    let size = results.varied_sizes()[0];
    let conditions = &TestCondition::ALL[1..];
    let points = |setup| {
        let loss = |(row, &condition)| Some((row as f64, -results.change(setup, condition, size)?));
        conditions.iter().enumerate().filter_map(loss).collect()
    };
    let draw = |title: &str, series: &[Series]| {
        let measured = &conditions[..series[0].points.len()];
        let rows: Vec<_> = measured.iter().map(|condition| condition.title()).collect();
        bars(title, "points of accuracy lost", &rows, series)
    };
    let title = format!("What harder conditions cost, after training on {size} tokens");
    figure(&title, &ALGORITHMS, &panels(results, points, draw))
}

pub fn ngrams(results: &Findings) -> String {
    let point = |&(x, y): &(usize, usize)| (x as f64, y as f64);
    let panel = |tagset: &str| {
        let curves = results.ngrams.iter().filter(|curve| curve.tagset == tagset);
        let series = curves.filter(|curve| curve.n > 1).map(|curve| Series {
            style: curve.n - 2,
            points: curve.points.iter().map(point).collect(),
        });
        let series: Vec<_> = series.collect();
        let axes = ["tokens", "distinct n-grams"];
        lines(&format!("{tagset} tag set"), axes, false, &series)
    };
    let panels = TAGSETS.map(|tagset| panel(tagset.as_str()));
    let title = "Distinct n-grams of tags by the size of the corpus";
    figure(title, &["n = 2", "n = 3", "n = 4"], &panels)
}

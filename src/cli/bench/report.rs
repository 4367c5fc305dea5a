//! Prints the measurements of `vollform bench` as tables or JSON.

use std::time::Duration;

use indicatif::HumanCount;
use serde_json::{Value, json};
use vollform_corpus::TableLayout;

const MEGABYTE: f64 = 1e6;

pub struct StageTime {
    name: &'static str,
    tokens: u64,
    time: Duration,
}

impl StageTime {
    pub fn new(name: &'static str, tokens: u64, time: Duration) -> Self {
        Self { name, tokens, time }
    }
}

/// The whole pipeline on the whole text.
pub struct PipelineRun {
    pub threads: usize,
    pub time: Duration,
    pub peak_bytes: Option<u64>,
}

impl PipelineRun {
    fn peak_megabytes(&self) -> Option<f64> {
        self.peak_bytes.map(|bytes| bytes as f64 / MEGABYTE)
    }
}

pub struct BenchReport {
    pub name: String,
    pub tokens: u64,
    pub bytes: u64,
    pub algorithm: &'static str,
    pub instructions: &'static str,
    pub start_up: Duration,
    pub cache_misses: u64,
    /// The steps of the pipeline, on the whole text.
    pub stages: Vec<StageTime>,
    /// The analysers and algorithms, on the start of the text.
    pub parts: Vec<StageTime>,
    /// The first is on one thread.
    pub runs: Vec<PipelineRun>,
}

/// Never zero, even on a coarse clock.
fn seconds(time: Duration) -> f64 {
    time.max(Duration::from_nanos(1)).as_secs_f64()
}

impl BenchReport {
    /// Tokens a second, and megabytes a second at the text's mean token length.
    fn rates(&self, tokens: u64, time: Duration) -> (u64, f64) {
        let rate = tokens as f64 / seconds(time);
        let token_bytes = self.bytes as f64 / self.tokens as f64;
        (rate as u64, rate * token_bytes / MEGABYTE)
    }

    fn speed_up(&self, run: &PipelineRun) -> f64 {
        seconds(self.runs[0].time) / seconds(run.time)
    }

    fn cache_hit_percent(&self) -> f64 {
        100.0 * self.tokens.saturating_sub(self.cache_misses) as f64 / self.tokens as f64
    }

    pub fn json(&self) -> Value {
        let timing = |tokens, time| {
            let (rate, megabytes) = self.rates(tokens, time);
            json!({
                "tokens": tokens,
                "seconds": seconds(time),
                "tokens_per_second": rate,
                "megabytes_per_second": megabytes,
            })
        };
        let stages = self.stages.iter().chain(&self.parts).map(|stage| {
            let mut object = timing(stage.tokens, stage.time);
            object["name"] = stage.name.into();
            object
        });
        let runs = self.runs.iter().map(|run| {
            let mut object = timing(self.tokens, run.time);
            object["threads"] = run.threads.into();
            object["speed_up"] = self.speed_up(run).into();
            object["peak_megabytes"] = run.peak_megabytes().into();
            object
        });
        json!({
            "text": self.name,
            "tokens": self.tokens,
            "bytes": self.bytes,
            "algorithm": self.algorithm,
            "instructions": self.instructions,
            "start_up_seconds": seconds(self.start_up),
            "cache_hit_percent": self.cache_hit_percent(),
            "stages": stages.collect::<Value>(),
            "runs": runs.collect::<Value>(),
        })
    }

    pub fn table(&self) -> String {
        let cells = |cells: &[&str]| Vec::from_iter(cells.iter().map(|&cell| cell.to_owned()));
        let row = |name: &str, tokens, time| {
            let (rate, megabytes) = self.rates(tokens, time);
            let [tokens, rate] = [tokens, rate].map(|count| HumanCount(count).to_string());
            vec![format!("  {name}"), tokens, rate, format!("{megabytes:.1}")]
        };
        let mut rows = Vec::new();
        for (title, stages) in [
            ("Stages of the pipeline", &self.stages),
            ("Analysers, algorithms", &self.parts),
        ] {
            rows.extend([Vec::new(), cells(&[title, "Tokens", "Tokens/s", "MB/s"])]);
            rows.extend(stages.iter().map(|s| row(s.name, s.tokens, s.time)));
        }
        let heading = cells(&[
            "Threads", "Tokens", "Tokens/s", "MB/s", "Speed-up", "Peak MB",
        ]);
        let layout = TableLayout {
            right: 1..heading.len(),
            ..TableLayout::default()
        };
        rows.extend([Vec::new(), heading]);
        for run in &self.runs {
            let peak = run.peak_megabytes();
            let peak = peak.map_or("unknown".into(), |peak| format!("{peak:.0}"));
            let mut row = row(&run.threads.to_string(), self.tokens, run.time);
            row.extend([format!("{:.2}", self.speed_up(run)), peak]);
            rows.push(row);
        }
        let megabytes = self.bytes as f64 / MEGABYTE;
        let start_up = 1e3 * seconds(self.start_up);
        let lines = [
            format!("Text          {}, {megabytes:.1} MB", self.name),
            format!("Algorithm     {}", self.algorithm),
            format!("Instructions  {}", self.instructions),
            format!("Start-up      {start_up:.1} ms to load and tag one sentence"),
            format!("Cache hits    {:.1}% of tokens", self.cache_hit_percent()),
            layout.align(&rows),
        ];
        lines.join("\n")
    }
}

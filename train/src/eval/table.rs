//! Prints the report of `vollform eval` as aligned tables.

use std::fmt;
use std::ops::Range;

use vollform_corpus::TableLayout;
use vollform_runtime::tagset::Tagset;

use super::judge::{Accuracy, Measure};
use super::report::{F1, Report};

/// Writes rows under a header. The columns in `right` hold figures.
fn table(
    f: &mut fmt::Formatter<'_>,
    header: &[&str],
    right: Range<usize>,
    mut rows: Vec<Vec<String>>,
) -> fmt::Result {
    rows.insert(0, header.iter().map(|&name| name.to_owned()).collect());
    let layout = TableLayout {
        right,
        ..TableLayout::default()
    };
    f.write_str(&layout.align(&rows))
}

fn row(name: &str, figures: impl IntoIterator<Item = f64>) -> Vec<String> {
    let figures = figures.into_iter().map(|figure| format!("{figure:.2}"));
    [name.to_owned()].into_iter().chain(figures).collect()
}

impl Report {
    fn accuracy(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut measures = Measure::ALL.to_vec();
        measures.retain(|&measure| self.all.percent(measure).is_some());
        let row = |(name, scores): (&str, &Accuracy)| {
            let cell = |&m| scores.percent(m).map_or("-".into(), |p| format!("{p:.2}"));
            let start = [name.to_owned(), scores.tokens.to_string()];
            start.into_iter().chain(measures.iter().map(cell)).collect()
        };
        let groups = [
            ("all", &self.all),
            ("listed words", &self.listed),
            ("unlisted words", &self.unlisted),
        ];
        let files = self.files.iter().filter(|_| self.files.len() > 1);
        let files = files.map(|file| (&*file.file, &file.scores));
        let rows = groups.into_iter().chain(files);
        let mut header = vec!["Accuracy, %", "tokens"];
        header.extend(measures.iter().map(|measure| measure.as_str()));
        table(f, &header, 1..header.len(), rows.map(row).collect())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.accuracy(f)?;
        if let Some(percent) = self.on_offer {
            writeln!(
                f,
                "\nThe right reading is on offer for {percent:.2} % of the tokens."
            )?;
        }
        if !self.features.is_empty() {
            let features = self.features.iter();
            let rows = features.map(|(name, &percent)| row(name, [percent]));
            writeln!(f)?;
            table(f, &["Feature", "right, %"], 1..2, rows.collect())?;
        }
        let ambiguity = Tagset::ALL.map(|tagset| {
            let ambiguity = &self.ambiguity[tagset.as_str()];
            let figures = [ambiguity.tags_per_token, ambiguity.ambiguous_tokens];
            row(tagset.as_str(), figures)
        });
        writeln!(f)?;
        let header = ["Ambiguity", "tags per token", "ambiguous, %"];
        table(f, &header, 1..3, ambiguity.into())?;
        if let Some(segmentation) = &self.segmentation {
            let row = |name, of: &F1| row(name, [of.precision, of.recall, of.f1]);
            let rows = vec![
                row("tokens", &segmentation.tokens),
                row("sentences", &segmentation.sentences),
            ];
            writeln!(f)?;
            let header = ["From raw text, %", "precision", "recall", "F1"];
            table(f, &header, 1..4, rows)?;
        }
        for (kind, title) in [
            ("tags", "Gold tag"),
            ("features", "Gold feature"),
            ("lemmas", "Gold lemma"),
        ] {
            let rows = self.confusions[kind].iter().map(|c| {
                let (times, examples) = (c.count.to_string(), c.examples.join("  "));
                vec![c.gold.clone(), c.system.clone(), times, examples]
            });
            if rows.len() > 0 {
                writeln!(f)?;
                let header = [title, "taken for", "times", "as in"];
                table(f, &header, 2..3, rows.collect())?;
            }
        }
        Ok(())
    }
}

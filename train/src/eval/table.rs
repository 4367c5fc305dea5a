//! A report as aligned tables.

use std::fmt;

use vollform_runtime::tagset::Tagset;

use super::report::F1;
use super::{Measure, Report, Scores};

/// Writes rows under a header. The columns in `text` are aligned left, and the others right.
fn table(
    f: &mut fmt::Formatter<'_>,
    header: &[&str],
    text: &[usize],
    rows: Vec<Vec<String>>,
) -> fmt::Result {
    let header: Vec<String> = header.iter().map(|&name| name.to_owned()).collect();
    let rows = || [&header].into_iter().chain(&rows);
    let width = |i: usize| rows().map(|row| row[i].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    for row in rows() {
        let cell = |(i, (cell, &width)): (usize, (&String, &usize))| match text.contains(&i) {
            true => format!("{cell:<width$}"),
            false => format!("{cell:>width$}"),
        };
        let cells: Vec<String> = row.iter().zip(&widths).enumerate().map(cell).collect();
        writeln!(f, "{}", cells.join("  ").trim_end())?;
    }
    Ok(())
}

fn row(name: &str, figures: impl IntoIterator<Item = f64>) -> Vec<String> {
    let figures = figures.into_iter().map(|figure| format!("{figure:.2}"));
    [name.to_owned()].into_iter().chain(figures).collect()
}

impl Report {
    fn accuracy(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let measures = || {
            Measure::ALL
                .into_iter()
                .filter(|&m| self.all.percent(m).is_some())
        };
        let row = |(name, scores): (&str, &Scores)| {
            let cell = |m| scores.percent(m).map_or("-".into(), |p| format!("{p:.2}"));
            let start = [name.to_owned(), scores.tokens.to_string()];
            start.into_iter().chain(measures().map(cell)).collect()
        };
        let groups = [
            ("all", &self.all),
            ("listed words", &self.listed),
            ("unlisted words", &self.unlisted),
        ];
        let files = self.files.iter().filter(|_| self.files.len() > 1);
        let rows = groups
            .into_iter()
            .chain(files.map(|file| (&*file.file, &file.scores)));
        let header: Vec<_> = ["Accuracy, %", "tokens"]
            .into_iter()
            .chain(measures().map(Measure::as_str))
            .collect();
        table(f, &header, &[0], rows.map(row).collect())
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
            let rows = self
                .features
                .iter()
                .map(|(name, &percent)| row(name, [percent]));
            writeln!(f)?;
            table(f, &["Feature", "right, %"], &[0], rows.collect())?;
        }
        let ambiguity = Tagset::ALL.map(|tagset| {
            let ambiguity = &self.ambiguity[tagset.as_str()];
            row(
                tagset.as_str(),
                [ambiguity.tags_per_token, ambiguity.ambiguous_tokens],
            )
        });
        writeln!(f)?;
        table(
            f,
            &["Ambiguity", "tags per token", "ambiguous, %"],
            &[0],
            ambiguity.into(),
        )?;
        if let Some(segmentation) = &self.segmentation {
            let row = |name, of: &F1| row(name, [of.precision, of.recall, of.f1]);
            let rows = vec![
                row("tokens", &segmentation.tokens),
                row("sentences", &segmentation.sentences),
            ];
            writeln!(f)?;
            table(
                f,
                &["From raw text, %", "precision", "recall", "F1"],
                &[0],
                rows,
            )?;
        }
        for (kind, title) in [
            ("tags", "Gold tag"),
            ("features", "Gold feature"),
            ("lemmas", "Gold lemma"),
        ] {
            let rows = self.confusions[kind].iter().map(|c| {
                vec![
                    c.gold.clone(),
                    c.system.clone(),
                    c.count.to_string(),
                    c.examples.join("  "),
                ]
            });
            if rows.len() > 0 {
                writeln!(f)?;
                table(
                    f,
                    &[title, "taken for", "times", "as in"],
                    &[0, 1, 3],
                    rows.collect(),
                )?;
            }
        }
        Ok(())
    }
}

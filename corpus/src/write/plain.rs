//! TSV with its usual columns, and the table for a terminal.

use super::columns::ColumnCache;
use super::print::{Print, View};
use crate::buffer::{Buffer, TokenLines};
use crate::table::TableLayout;

pub struct TsvPrinter<'a, 'o>(pub &'a mut ColumnCache<'o>);

impl Print for TsvPrinter<'_, '_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        let mut lines = TokenLines::new(out);
        for (at, token) in view.tokens.iter().enumerate() {
            let (columns, form) = (self.0.of(view.tagged.tag(at)), token.form.range());
            let form = (&view.text.as_bytes()[form.start..], form.len());
            lines.push(
                [form, view.tagged.lemma_and_rest(at)],
                [&columns.before_lemma, &columns.after_lemma],
            );
            if self.0.options.confidence {
                lines.extend_last(|out| {
                    self.0
                        .confidence
                        .append(out, &view.tagged, at, Buffer::text)
                });
            }
        }
        drop(lines);
        out.push(b'\n');
    }
}

pub struct TablePrinter<'a, 'o>(pub &'a mut ColumnCache<'o>);

/// A longer cell pushes its own row to the right, and not the whole table.
const WIDEST_COLUMN: usize = 48;

impl TablePrinter<'_, '_> {
    fn row(&mut self, view: &View<'_>, at: usize) -> Vec<String> {
        let choice = view.tagged.get(at);
        let values: Vec<_> = choice
            .tag
            .features()
            .pairs()
            .map(|(_, value)| value)
            .collect();
        let lemma = match view.tagged.joined_lemma(at) {
            Some(joined) => format!("{} ({joined})", choice.lemma),
            None => choice.lemma.to_owned(),
        };
        let tag = self.0.options.tagset.display(choice.tag).to_string();
        let mut row = vec![view.form(at).to_owned(), tag, lemma, values.join(" ")];
        if self.0.options.confidence {
            row.push(format!("{:.3}", view.tagged.class_probability(at)));
            row.push(format!("{:.3}", view.tagged.probability(at)));
            let others = self.0.confidence.runners_up(&view.tagged, at);
            row.push(others.unwrap_or_default().to_owned());
        }
        row
    }
}

impl Print for TablePrinter<'_, '_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        let rows: Vec<_> = (0..view.tokens.len())
            .map(|at| self.row(view, at))
            .collect();
        let layout = TableLayout {
            widest: Some(WIDEST_COLUMN),
            ..TableLayout::default()
        };
        out.text(&layout.align(&rows));
        out.push(b'\n');
    }
}

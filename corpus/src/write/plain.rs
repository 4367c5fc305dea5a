//! TSV with its usual columns, and the table for a terminal.

use super::columns::ColumnCache;
use super::confidence;
use super::print::{Print, View};
use crate::buffer::Buffer;
use crate::options::Options;
use crate::table::TableLayout;

pub struct TsvPrinter<'a, 'o>(pub &'a mut ColumnCache<'o>);

impl Print for TsvPrinter<'_, '_> {
    fn sentence(&mut self, out: &mut Vec<u8>, view: &View<'_>) {
        let options = self.0.options;
        for (at, token) in view.tokens.iter().enumerate() {
            let choice = view.tagged.get(at);
            let columns = self.0.of(choice.tag);
            out.span(view.text, token.form);
            out.printed(&columns.before_lemma);
            out.text(choice.lemma);
            out.printed(&columns.after_lemma);
            if options.confidence {
                confidence::columns(out, &view.tagged, at, options.tagset, Buffer::text);
            }
            out.push(b'\n');
        }
        out.push(b'\n');
    }
}

pub struct TablePrinter<'a>(pub &'a Options);

/// A longer cell pushes its own row to the right, and not the whole table.
const WIDEST_COLUMN: usize = 48;

impl TablePrinter<'_> {
    fn row(&self, view: &View<'_>, at: usize) -> Vec<String> {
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
        let tag = self.0.tagset.display(choice.tag).to_string();
        let mut row = vec![view.form(at).to_owned(), tag, lemma, values.join(" ")];
        if self.0.confidence {
            row.push(format!("{:.3}", view.tagged.class_probability(at)));
            row.push(format!("{:.3}", view.tagged.probability(at)));
            row.push(confidence::runners_up_column(
                &view.tagged,
                at,
                self.0.tagset,
            ));
        }
        row
    }
}

impl Print for TablePrinter<'_> {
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

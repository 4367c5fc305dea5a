//! The options of `tag` and `lemmatize` that shape a table: its columns, separator and guards.

use anyhow::{bail, ensure};
use vollform_corpus::{Format, TableShape};

#[derive(Clone, Copy, clap::ValueEnum)]
enum Separator {
    #[value(alias = ",")]
    Comma,
    /// What Excel expects with German settings
    #[value(alias = ";")]
    Semicolon,
}

#[derive(clap::Args)]
pub struct TableOptions {
    /// The columns of a table, separated by commas; a record's own fields may be among them
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    columns: Vec<String>,

    /// What stands between the cells of CSV output [default: comma]
    #[arg(long, value_name = "KIND")]
    separator: Option<Separator>,

    /// Write CSV with no apostrophe before a formula, and with no byte-order mark
    #[arg(long)]
    exact: bool,
}

impl TableOptions {
    /// The shape of a table in `format`.
    ///
    /// # Errors
    ///
    /// An option would have no effect in that format, or a column is named twice.
    pub fn shape(self, format: Format) -> anyhow::Result<TableShape> {
        let is_csv = matches!(format, Format::Csv | Format::LemmaCsv);
        let trimmed = self.columns.iter().map(|name| name.trim().to_owned());
        let mut columns: Vec<_> = trimmed.collect();
        ensure!(
            columns.is_empty() || is_csv || format == Format::Tsv,
            "--columns needs a table, such as --format csv"
        );
        ensure!(
            self.separator.is_none() || is_csv,
            "--separator needs --format csv"
        );
        if let Some(at) = (0..columns.len()).find(|&at| columns[..at].contains(&columns[at])) {
            bail!("--columns: {:?} is named twice", columns[at]);
        }
        let lacks_lemmas = !columns.is_empty() && !columns.iter().any(|name| name == "lemmas");
        if format == Format::LemmaCsv && lacks_lemmas {
            columns.push("lemmas".into());
        }
        Ok(TableShape {
            columns,
            uses_semicolons: matches!(self.separator, Some(Separator::Semicolon)),
            exact: self.exact,
        })
    }
}

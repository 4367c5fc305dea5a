//! The options that `tag`, `lemmatize` and `sentences` share: what is read, and where the result goes.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use vollform_corpus::{Compression, Encoding, Format, Input, Options, RunRequest, Selection};

use super::report::{self, Verbosity, Work};
use crate::cli::guard::Guard;
use crate::cli::output_name::{Content, OutputName};
use crate::cli::tagger_options::all_cores;

#[derive(clap::Args)]
pub struct TaggingOptions {
    /// Files and folders, compressed or not [default: standard input]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// A file to write, or a folder that mirrors the inputs [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,

    /// What the inputs are [default: by extension, else by content, else text]
    #[arg(long, value_name = "FORMAT")]
    input: Option<Input>,

    /// The inputs' encoding, such as utf-16le, iso-8859-15 or cp850 [default: detected]
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,

    /// Give up a file at a byte that is not valid in its encoding
    #[arg(long)]
    strict: bool,

    /// Rejoin words that are hyphenated at a line end
    #[arg(long)]
    dehyphenate: bool,

    /// Read only these elements of XML or HTML: names, #id or .class, separated by commas
    #[arg(long, value_name = "ELEMENTS", value_delimiter = ',', value_parser = selector)]
    select: Vec<String>,

    /// Leave out these elements as well as the usual ones; `none` reads all text
    #[arg(long, value_name = "ELEMENTS", value_delimiter = ',', value_parser = selector)]
    skip: Vec<String>,

    /// The field of a record that holds its text: a name, a number from 1, or a path such as data.text [default: text]
    #[arg(long, value_name = "NAME")]
    text_field: Option<String>,

    /// The first row of a table is data, and names no columns
    #[arg(long)]
    no_header: bool,

    /// Report a bad record and go on, instead of giving up its file
    #[arg(long)]
    skip_bad_records: bool,

    /// Compress the output [default: by the output's extension]
    #[arg(long, value_name = "KIND")]
    compress: Option<Compression>,

    /// Skip the inputs whose output file is finished
    #[arg(long, requires = "output")]
    resume: bool,

    /// The most threads to use; the output is the same for any number [default: all cores]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,

    /// Print the closing summary even if standard error is no terminal
    #[arg(long)]
    summary: bool,

    /// Print no progress, summary or warnings
    #[arg(short, long, conflicts_with = "summary")]
    quiet: bool,
}

/// Refuses what CSS or XPath would allow, since it would silently match nothing.
fn selector(name: &str) -> Result<String, &'static str> {
    let inner = name.trim().trim_matches(['<', '>']);
    match inner.is_empty() || inner.contains([' ', '>', '/', '*', '@']) {
        true => Err("give the name of an element, #id or .class"),
        false => Ok(name.to_owned()),
    }
}

/// More threads than this would only cost memory.
const MOST_THREADS: usize = 1024;

impl TaggingOptions {
    /// The output, unless it is standard output.
    pub fn output(&self) -> Option<&Path> {
        self.output
            .as_deref()
            .filter(|path| path.as_os_str() != "-")
    }

    /// The format that is `asked` for, else the one of `formats` that the output's name stands for,
    /// else the first of them.
    ///
    /// # Errors
    ///
    /// The output's name promises another format or packing.
    pub fn format(
        &self,
        asked: Option<Format>,
        formats: &[(Format, Content)],
    ) -> anyhow::Result<Format> {
        let name = OutputName::packed(self.output())?;
        if let (Some(path), Some(asked)) = (self.output(), self.compress)
            && Compression::of_path(path).is_some_and(|promised| promised != asked)
        {
            let path = path.display();
            anyhow::bail!("{path}: the name promises another packing than --compress asks for");
        }
        name.choose(asked, formats)
    }

    /// Does `work` on the inputs. `options` says what is written.
    pub fn run(self, work: Work<'_>, options: Options, guard: Guard) -> anyhow::Result<()> {
        let request = RunRequest {
            paths: &self.paths,
            input: self.input,
            output: self.output(),
            format: options.format,
            compression: self.compress,
            resume: self.resume,
        };
        let plan = request.plan()?;
        let options = Options {
            encoding: self.encoding,
            strict: self.strict,
            dehyphenate: self.dehyphenate,
            selection: Selection::new(&self.select, &self.skip),
            text_field: self.text_field,
            no_header: self.no_header,
            skip_bad_records: self.skip_bad_records,
            threads: self
                .threads
                .map_or_else(all_cores, NonZeroUsize::get)
                .min(MOST_THREADS),
            ..options
        };
        let verbosity = match (self.quiet, self.summary) {
            (true, _) => Verbosity::Errors,
            (_, true) => Verbosity::Summary,
            _ => Verbosity::Usual,
        };
        report::run(work, &options, plan, guard, verbosity)
    }
}

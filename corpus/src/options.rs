//! The choices of a run: the formats of input and output, the encoding, and the switches.
//!
//! A file's extension picks its format unless the user names one, so `brief.vrt.gz` is read as VRT.

use std::path::Path;
use std::str::FromStr;

use vollform_runtime::tag::Upos;
use vollform_runtime::tagset::Tagset;

use crate::files::Compression;

/// The format of an input. The variants are the values of `--input`, and their comments its help.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Input {
    /// Running text
    Text,
    /// One sentence a line
    Lines,
    /// One token a line, and a blank line after each sentence
    Tokens,
    /// CoNLL-U, whose comments, ids and trees are kept
    Conllu,
    /// One token or tag a line
    Vrt,
    /// Running text with markup: TEI, XHTML or any other XML
    #[value(alias = "tei")]
    Xml,
    /// A web page
    Html,
    /// Markdown
    #[value(alias = "md")]
    Markdown,
    /// Subtitles in SRT or WebVTT
    #[value(alias = "srt", alias = "vtt")]
    Subtitles,
    /// A Word document
    Docx,
    /// An OpenDocument text
    Odt,
    /// An e-book
    Epub,
    /// One JSON document a line
    Jsonl,
    /// A JSON array of documents, or a single one
    Json,
    /// A table with commas, semicolons, tabs or bars between its cells
    #[value(alias = "tsv")]
    Csv,
    /// The first sheet of an Excel workbook
    Xlsx,
    /// One token a line as TreeTagger reads it, perhaps with its tag
    #[value(skip)]
    TreeTagger,
}

/// The format of the output. The variants are the values of `--format`, and their comments its help.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// CoNLL-U, with contractions expanded
    Conllu,
    /// Form, tag, lemma and features
    Tsv,
    /// A header and one row for each token, for pandas, R and spreadsheets
    Csv,
    /// The Corpus Workbench's vertical format, with the input's markup
    Vrt,
    /// JSON with offsets, one sentence or input document a line
    Jsonl,
    /// Aligned columns
    Table,
    /// One sentence of lemmas a line
    #[value(skip)]
    Lemmas,
    /// A row for each record, line or file, with its lemmas
    #[value(skip)]
    LemmaCsv,
    /// The same as JSON objects
    #[value(skip)]
    LemmaJsonl,
    /// One sentence a line, without tags
    #[value(skip)]
    SentenceLines,
    /// The same, with a space between all tokens
    #[value(skip)]
    TokenLines,
    /// TreeTagger's columns
    #[value(skip)]
    TreeTagger,
}

/// The extension of `path` that is not its compression, in lower case.
pub fn extension(path: &Path) -> Option<String> {
    let extension = Compression::strip(path).extension()?;
    Some(extension.to_str()?.to_ascii_lowercase())
}

impl Input {
    /// The format that the extension of `path` stands for.
    pub fn of_path(path: &Path) -> Self {
        match extension(path).as_deref() {
            Some("conllu" | "conll" | "conll09" | "conll2009") => Self::Conllu,
            Some("vrt" | "vert") => Self::Vrt,
            Some("xml" | "tei" | "xhtml") => Self::Xml,
            Some("html" | "htm" | "shtml") => Self::Html,
            Some("md" | "markdown" | "mdown" | "mkd" | "rmd" | "qmd") => Self::Markdown,
            Some("srt" | "vtt") => Self::Subtitles,
            Some("docx" | "docm" | "dotx") => Self::Docx,
            Some("odt" | "ott") => Self::Odt,
            Some("epub") => Self::Epub,
            Some("jsonl" | "ndjson") => Self::Jsonl,
            Some("json") => Self::Json,
            Some("csv" | "tsv" | "tab") => Self::Csv,
            Some("xlsx" | "xlsm") => Self::Xlsx,
            _ => Self::Text,
        }
    }

    /// Whether a file in this format holds records, each of which is a document.
    pub(crate) fn has_records(self) -> bool {
        matches!(self, Self::Jsonl | Self::Json | Self::Csv | Self::Xlsx)
    }

    /// Whether `parse/document` reads this format.
    pub(crate) fn is_document(self) -> bool {
        use Input::*;
        matches!(
            self,
            Vrt | Xml | Html | Markdown | Subtitles | Docx | Odt | Epub
        )
    }

    /// Whether VRT output can keep the markup of this format.
    pub(crate) fn is_markup(self) -> bool {
        matches!(self, Self::Vrt | Self::Xml)
    }
}

impl Format {
    /// The format that the extension of `path` stands for.
    pub fn of_path(path: &Path) -> Option<Self> {
        match extension(path)?.as_str() {
            "conllu" | "conll" => Some(Self::Conllu),
            "tsv" => Some(Self::Tsv),
            "csv" => Some(Self::Csv),
            "vrt" | "vert" | "xml" => Some(Self::Vrt),
            "jsonl" | "ndjson" => Some(Self::Jsonl),
            _ => None,
        }
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Conllu => "conllu",
            Self::Tsv | Self::TreeTagger => "tsv",
            Self::Vrt => "vrt",
            Self::Csv | Self::LemmaCsv => "csv",
            Self::Jsonl | Self::LemmaJsonl => "jsonl",
            Self::Table | Self::Lemmas | Self::SentenceLines | Self::TokenLines => "txt",
        }
    }

    /// Whether the format prints anything that the tagger finds.
    pub(crate) fn needs_tagger(self) -> bool {
        !matches!(self, Self::SentenceLines | Self::TokenLines)
    }
}

/// A character encoding: UTF-8, UTF-16 or one with a byte for each character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl Encoding {
    /// Code page 850. The Encoding Standard lacks it, so it takes the place that the standard keeps
    /// for a single-byte encoding of the user's own.
    pub(crate) const CP850: Self = Self(&encoding_rs::X_USER_DEFINED_INIT);
}

impl FromStr for Encoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
        let dashed = name.to_ascii_lowercase().replace('_', "-");
        if matches!(&*dashed.replace('-', ""), "cp850" | "ibm850" | "850") {
            return Ok(Self::CP850);
        }
        let label = dashed.trim_end_matches("-sig").replace("macroman", "mac");
        let label = label
            .replace("latin-9", "l9")
            .replace("latin9", "l9")
            .replace("utf16", "utf-16");
        let known = |label: &str| encoding_rs::Encoding::for_label(label.as_bytes());
        known(&label)
            .or_else(|| known(&label.replace('-', "")))
            .or_else(|| known(&label.replace("-le", "le").replace("-be", "be")))
            .filter(|&found| found.is_single_byte() || [UTF_8, UTF_16LE, UTF_16BE].contains(&found))
            .map(Self)
            .ok_or_else(|| {
                "use utf-8, utf-16le, utf-16be, windows-1252, latin1, iso-8859-15, macintosh, cp850 or another code page of the web".into()
            })
    }
}

/// The switches of TreeTagger's command line.
#[derive(Clone, Debug, Default)]
pub struct TreeTaggerSwitches {
    /// Print the token.
    pub token: bool,
    /// Print the lemma.
    pub lemma: bool,
    /// Pass lines such as `<p>` through.
    pub sgml: bool,
    /// Print the token in place of `<unknown>`.
    pub no_unknown: bool,
    /// Print each tag's probability.
    pub probability: bool,
    /// Also print the tags that have this share of the best tag's probability.
    pub threshold: Option<f32>,
    /// A tag in the input is followed by a probability.
    pub input_has_probability: bool,
    /// A tag in the input is followed by a lemma.
    pub input_has_lemma: bool,
    /// The markup that ends a sentence.
    pub end_of_sentence: Option<String>,
    /// Answer in Latin-1, unless the input is Unicode.
    pub latin1: bool,
}

/// Which elements of XML and HTML are read. Each is named in lower case: `p`, `#main`, `.text`.
#[derive(Clone, Debug)]
pub struct Selection {
    /// If there are any, only these are read.
    pub(crate) select: Vec<String>,
    pub(crate) skip: Vec<String>,
    /// Whether headers, scripts and the like are left out too.
    pub(crate) skips_usual: bool,
}

impl Selection {
    /// The selection that `--select` and `--skip` describe.
    pub fn new(select: &[String], skip: &[String]) -> Self {
        let plain = |name: &String| {
            let name = name.trim().trim_matches(['<', '>']).to_lowercase();
            let prefix = name.rfind(':').filter(|_| !name.starts_with(['#', '.']));
            name[prefix.map_or(0, |at| at + 1)..].to_owned()
        };
        let (none, skip): (Vec<_>, _) = skip.iter().map(plain).partition(|name| name == "none");
        Self {
            select: select.iter().map(plain).collect(),
            skip,
            skips_usual: none.is_empty(),
        }
    }
}

impl Default for Selection {
    fn default() -> Self {
        Self::new(&[], &[])
    }
}

/// How CSV is written, and TSV if it has columns of the user's choice.
#[derive(Clone, Debug, Default)]
pub struct TableShape {
    /// The names of the columns. With none, the table has its usual ones.
    pub columns: Vec<String>,
    /// Whether CSV has semicolons between its cells, and not commas.
    pub uses_semicolons: bool,
    /// Whether CSV lacks what only spreadsheets need: guards before formulas, and a byte-order mark.
    pub exact: bool,
}

/// All that decides the output of a run, and the number of threads, which does not.
#[derive(Clone, Debug)]
pub struct Options {
    /// What is written.
    pub format: Format,
    /// How tags are spelt.
    pub tagset: Tagset,
    /// Whether each token gets probabilities and runner-up readings.
    pub confidence: bool,
    /// The columns and cells of a table.
    pub table: TableShape,
    /// The parts of speech whose lemmas `lemmatize` keeps. With none, it keeps all.
    pub only: Vec<Upos>,
    /// The encoding of the inputs, if it is not to be detected.
    pub encoding: Option<Encoding>,
    /// Whether a bad byte is an error.
    pub strict: bool,
    /// Whether words that are hyphenated at a line end are rejoined.
    pub dehyphenate: bool,
    /// Which elements of markup are read.
    pub selection: Selection,
    /// The field of a record that holds its text: a name, a number from 1, or a path.
    pub text_field: Option<String>,
    /// Whether the first row of a table is data.
    pub no_header: bool,
    /// Whether a bad record is reported and left out, so that it does not fail its file.
    pub skip_bad_records: bool,
    /// The switches for [`Input::TreeTagger`] and [`Format::TreeTagger`].
    pub tree_tagger: TreeTaggerSwitches,
    /// The most threads to use.
    pub threads: usize,
}

impl Options {
    /// Whether the output is a table whose columns have names.
    pub(crate) fn has_header(&self) -> bool {
        self.format == Format::Csv || self.may_print_fields()
    }

    /// Whether the columns of the output may be the fields of records.
    pub(crate) fn may_print_fields(&self) -> bool {
        self.format == Format::LemmaCsv || !self.table.columns.is_empty()
    }

    /// Whether the output has offsets, which are counted only then.
    pub(crate) fn prints_offsets(&self) -> bool {
        let is_offset = |name: &String| matches!(name.trim_start_matches("byte_"), "start" | "end");
        match (self.format, &self.table.columns[..]) {
            (Format::Jsonl, _) | (Format::Csv, []) => true,
            (_, names) => names.iter().any(is_offset),
        }
    }

    /// The defaults for `format`, on one thread.
    pub fn new(format: Format) -> Self {
        Self {
            format,
            tagset: Tagset::Stts,
            confidence: false,
            table: TableShape::default(),
            only: Vec::new(),
            encoding: None,
            strict: false,
            dehyphenate: false,
            selection: Selection::default(),
            text_field: None,
            no_header: false,
            skip_bad_records: false,
            tree_tagger: TreeTaggerSwitches::default(),
            threads: 1,
        }
    }
}

//! Holds an output's name to what it promises.
//!
//! The name after `-o` comes in, and the format to write goes out. `worte.csv` picks CSV from a
//! command that has it. `worte.xlsx` and `worte.tsv.xz` are errors, since no command writes either.
//! A name such as `worte.txt` or `worte` promises nothing.

use std::path::Path;

use anyhow::bail;

/// What a command writes, as far as a file name can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Conllu,
    Tsv,
    Csv,
    Vrt,
    Jsonl,
    Json,
    /// Lines for a person to read, or of one column.
    Text,
    /// A lexicon artifact or a model.
    Binary,
}

/// The packings that the commands which read a corpus can write.
const OUR_PACKINGS: [&str; 3] = ["gz", "zst", "zstd"];
const OTHER_PACKINGS: &str = "7z br bz2 bzip2 lz lz4 lzma rar tar tbz tbz2 tgz txz xz zip";
const OTHER_FORMATS: &str = "arrow avro db doc docx dta duckdb epub feather h5 hdf5 htm html npy \
    npz ods odt orc parquet pdf pickle pkl rda rdata rds rtf sav spacy sqlite sqlite3 srt tei vtt \
    xhtml xls xlsb xlsm xlsx yaml yml";

impl Content {
    /// What a name with `extension` stands for, and then what else fits that name.
    fn of_extension(extension: &str) -> &'static [Self] {
        match extension {
            "conllu" => &[Self::Conllu],
            "conll" => &[Self::Conllu, Self::Tsv],
            "tsv" => &[Self::Tsv, Self::Conllu, Self::Text],
            "csv" => &[Self::Csv],
            "vrt" | "vert" => &[Self::Vrt, Self::Tsv],
            "xml" => &[Self::Vrt],
            "jsonl" | "ndjson" => &[Self::Jsonl, Self::Json],
            "json" => &[Self::Json],
            _ => &[],
        }
    }

    /// Whether many people keep this under a name with `extension`, although the name says
    /// otherwise. That is allowed where the user names the format.
    fn is_customary_in(self, extension: &str) -> bool {
        matches!(
            (self, extension),
            (Self::Tsv, "csv") | (Self::Jsonl, "json")
        )
    }

    /// What messages call it.
    fn name(self) -> &'static str {
        match self {
            Self::Conllu => ".conllu",
            Self::Tsv => ".tsv",
            Self::Csv => ".csv",
            Self::Vrt => ".vrt",
            Self::Jsonl => ".jsonl",
            Self::Json => ".json",
            Self::Text => ".txt",
            Self::Binary => "a binary format of its own",
        }
    }
}

fn is_among(list: &str, extension: &str) -> bool {
    list.split(' ').any(|listed| listed == extension)
}

fn extension(name: &Path) -> String {
    let extension = name.extension().unwrap_or_default();
    extension.to_string_lossy().to_ascii_lowercase()
}

/// The name of an output, divided into what it says of format and of packing.
pub struct OutputName<'a> {
    /// It is `None` for standard output and for a folder, which promise nothing.
    file: Option<&'a Path>,
    format: String,
    packing: Option<String>,
}

impl<'a> OutputName<'a> {
    /// The name of an output that may be packed with gzip or Zstandard.
    ///
    /// # Errors
    ///
    /// The name promises another packing.
    pub fn packed(path: Option<&'a Path>) -> anyhow::Result<Self> {
        let name = Self::new(path);
        if let Some(file) = name.file
            && is_among(OTHER_PACKINGS, &name.format)
        {
            let (file, packing) = (file.display(), name.format);
            bail!("{file}: vollform does not pack as .{packing}; use .gz or .zst, or a pipe");
        }
        Ok(name)
    }

    /// The name of an output that is never packed.
    ///
    /// # Errors
    ///
    /// The name promises a packing.
    pub fn plain(path: Option<&'a Path>) -> anyhow::Result<Self> {
        let name = Self::new(path);
        let packing = name.packing.as_ref().unwrap_or(&name.format);
        if let Some(file) = name.file
            && (name.packing.is_some() || is_among(OTHER_PACKINGS, packing))
        {
            let file = file.display();
            bail!("{file}: this command does not pack its output; leave out .{packing}");
        }
        Ok(name)
    }

    fn new(path: Option<&'a Path>) -> Self {
        let is_folder = |path: &Path| {
            path.is_dir() || path.to_string_lossy().ends_with(std::path::is_separator)
        };
        let whole = path.unwrap_or(Path::new(""));
        let last = extension(whole);
        let (format, packing) = match OUR_PACKINGS.contains(&last.as_str()) {
            true => (extension(&whole.with_extension("")), Some(last)),
            false => (last, None),
        };
        Self {
            file: path.filter(|path| !is_folder(path)),
            format,
            packing,
        }
    }

    /// The format to write: the one that is `asked` for, else the one of `formats` that the name
    /// stands for, else the first of them.
    ///
    /// # Errors
    ///
    /// The name promises something else.
    pub fn choose<F: Copy + PartialEq>(
        &self,
        asked: Option<F>,
        formats: &[(F, Content)],
    ) -> anyhow::Result<F> {
        let fitting = Content::of_extension(&self.format);
        let found = formats.iter().find(|(format, content)| match asked {
            Some(asked) => *format == asked,
            None => fitting.first() == Some(content),
        });
        let (format, content) = *found.unwrap_or(&formats[0]);
        let promises = !fitting.is_empty() || is_among(OTHER_FORMATS, &self.format);
        let is_kept =
            fitting.contains(&content) || asked.is_some() && content.is_customary_in(&self.format);
        let Some(file) = self.file.filter(|_| promises && !is_kept) else {
            return Ok(format);
        };
        let (file, promised) = (file.display(), &self.format);
        if asked.is_some() {
            let right = content.name();
            bail!("{file}: the name promises .{promised}, but --format asks for {right}");
        }
        let mut names: Vec<_> = formats.iter().map(|(_, own)| own.name()).collect();
        names.dedup();
        let names = names.join(", ");
        bail!("{file}: this command does not write .{promised}; it writes {names}")
    }

    /// Checks the name for a command that writes only `content`.
    ///
    /// # Errors
    ///
    /// The name promises something else.
    pub fn holds(&self, content: Content) -> anyhow::Result<()> {
        self.choose(None, &[((), content)])
    }
}

//! `vollform info` verifies a lexicon artifact or a model, and prints its counts, sizes and credits.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::Context;
use vollform_corpus::TableLayout;
use vollform_runtime::artifact::{Section, TableKind, VERSION};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::Model;

use crate::builtin;
use crate::cli::guard::Guard;

/// Verify a lexicon artifact or a tagger model, and describe it
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  vollform info\n  vollform info my.lexicon")]
pub struct InfoCommand {
    /// The file [default: the built-in lexicon and model]
    file: Option<PathBuf>,

    /// A lexicon artifact, as in the other commands
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    artifact: Option<PathBuf>,

    /// A tagger model, as in the other commands
    #[arg(long, value_name = "FILE", conflicts_with = "file")]
    model: Option<PathBuf>,
}

impl InfoCommand {
    pub fn run(mut self, guard: Guard) -> anyhow::Result<()> {
        let stdout = guard.stdout()?;
        match self.file.take() {
            Some(path) if is_model(&path) => self.model = Some(path),
            Some(path) => self.artifact = Some(path),
            None => {}
        }
        let mut parts = Vec::new();
        if let Some(path) = &self.artifact {
            parts.push(describe(&path.display().to_string(), &Lexicon::open(path)?));
        }
        if let Some(path) = &self.model {
            let model = Model::open(path)?;
            parts.push(format!("Model: {}\n{}", path.display(), model.summary()));
        }
        if parts.is_empty() {
            let lexicon = builtin::lexicon::load();
            let verified = lexicon.artifact().verify();
            verified.context("the built-in lexicon")?;
            parts.push(describe("built in", &lexicon));
            let model = builtin::model::load();
            parts.push(format!("Model: built in\n{}", model.summary()));
        }
        let parts: Vec<&str> = parts.iter().map(|part| part.trim_end()).collect();
        stdout.write_all(parts.join("\n\n") + "\n")
    }
}

fn is_model(path: &Path) -> bool {
    let mut magic = [0; 8];
    let read = |mut file: File| file.read_exact(&mut magic);
    path.is_file() && File::open(path).and_then(read).is_ok() && magic == *Model::MAGIC
}

fn describe(name: &str, lexicon: &Lexicon) -> String {
    let artifact = lexicon.artifact();
    let row = |name: &str, value: String| vec![name.to_owned(), value];
    let mut rows = vec![
        row("format version", VERSION.to_string()),
        row("checksum", format!("{:08x}, verified", artifact.checksum())),
    ];
    let lines = artifact.text(Section::Counts).lines();
    let counts = lines.filter_map(|line| line.split_once(' '));
    rows.extend(counts.map(|(name, count)| row(name, count.to_owned())));
    let table_size = |kind| artifact.table_size(kind);
    let section_size = |section| artifact.section(section).len();
    let sizes = [
        ("size", artifact.bytes().len()),
        ("  full forms", table_size(TableKind::Forms)),
        ("  root index", section_size(Section::Roots)),
        ("  heads and suffixes", table_size(TableKind::Heads)),
        ("  ending statistics", table_size(TableKind::Endings)),
        ("  compressed source", section_size(Section::Source)),
    ];
    rows.extend(sizes.map(|(name, bytes)| row(name, format!("{bytes} bytes"))));
    let table = TableLayout::default().align(&rows);
    let credits = artifact.text(Section::Credits);
    format!("Lexicon: {name}\n{table}\n{credits}")
}

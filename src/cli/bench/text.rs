//! The text to measure on. Piped input is copied to a file, as every measurement reads it again.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use tempfile::NamedTempFile;
use vollform_corpus::Input;

const SAMPLE: &str = include_str!("sample.txt");

/// A text that can be read several times.
pub struct BenchText {
    pub name: String,
    pub path: PathBuf,
    pub input: Input,
    _copy: Option<NamedTempFile>,
}

impl BenchText {
    pub fn open(file: Option<&Path>) -> anyhow::Result<Self> {
        match file {
            Some(path) if path.as_os_str() == "-" => Self::copy("standard input", io::stdin()),
            Some(path) => Self::of_path(path),
            None => {
                if !io::stdin().is_terminal() {
                    let piped = Self::copy("standard input", io::stdin())?;
                    if fs::metadata(&piped.path)?.len() > 0 {
                        return Ok(piped);
                    }
                }
                Self::copy("the built-in text", SAMPLE.as_bytes())
            }
        }
    }

    fn of_path(path: &Path) -> anyhow::Result<Self> {
        let name = path.display().to_string();
        if path.is_dir() {
            bail!("{name}: this is a folder; name one file");
        }
        let file = File::open(path).context(name.clone())?;
        if !path.is_file() {
            return Self::copy(&name, file);
        }
        Ok(Self {
            name,
            path: path.into(),
            input: Input::of_path(path),
            _copy: None,
        })
    }

    fn copy(name: &str, mut reader: impl Read) -> anyhow::Result<Self> {
        let copy = NamedTempFile::new()
            .and_then(|mut copy| io::copy(&mut reader, &mut copy).map(|_| copy))
            .with_context(|| format!("cannot copy {name} to a temporary file"))?;
        Ok(Self {
            name: name.into(),
            path: copy.path().into(),
            input: Input::Text,
            _copy: Some(copy),
        })
    }
}

//! Packs output with gzip or Zstandard, as its name asks for: `roman.conllu.gz`.

use std::io::{self, Write};
use std::path::Path;

/// A quick level. The usual 6 gives smaller files, but packing takes time away from tagging.
const GZIP_LEVEL: u32 = 3;

/// A way to compress a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Compression {
    /// gzip
    #[value(name = "gz", alias = "gzip")]
    Gzip,
    /// Zstandard
    #[value(name = "zst", alias = "zstd")]
    Zstd,
}

impl Compression {
    /// What the extension of `path` asks for.
    pub fn of_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "gz" => Some(Self::Gzip),
            "zst" | "zstd" => Some(Self::Zstd),
            _ => None,
        }
    }

    /// The file name of `path` without the extension of its compression.
    pub(crate) fn strip(path: &Path) -> &Path {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let is_only_read = extension == "xz" || extension == "bz2";
        let name = if is_only_read || Self::of_path(path).is_some() {
            path.file_stem()
        } else {
            path.file_name()
        };
        Path::new(name.unwrap_or_default())
    }

    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Gzip => "gz",
            Self::Zstd => "zst",
        }
    }

    /// One gzip member or Zstandard frame. A file may have many, so each thread packs its own.
    pub(crate) fn pack(self, bytes: &[u8]) -> io::Result<Vec<u8>> {
        match self {
            Self::Gzip => {
                let mut encoder =
                    flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::new(GZIP_LEVEL));
                encoder.write_all(bytes)?;
                encoder.finish()
            }
            Self::Zstd => {
                let mut compressor = zstd::bulk::Compressor::new(zstd::DEFAULT_COMPRESSION_LEVEL)?;
                compressor.include_checksum(true)?;
                compressor.compress(bytes)
            }
        }
    }
}

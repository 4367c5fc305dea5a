//! Analysis, generation, the compiler and their commands.

mod artifacts;
mod commands;
mod consistency;
mod examples;
mod sources;
mod trials;

use std::sync::LazyLock;

use vollform_build_lexicon::{Checked, SourceFolder};
use vollform_runtime::lexicon::Lexicon;

const ARTIFACT: &str = concat!(env!("OUT_DIR"), "/german.lexicon");

static LEXICON: LazyLock<Lexicon> = LazyLock::new(|| Lexicon::open(ARTIFACT).unwrap());

static SOURCE: LazyLock<SourceFolder> = LazyLock::new(|| {
    SourceFolder::read(concat!(env!("CARGO_MANIFEST_DIR"), "/lexicon-src")).unwrap()
});

static CHECKED: LazyLock<Checked> = LazyLock::new(|| SOURCE.check().unwrap());

/// The real inflection types with these entries, which are in `words.txt`.
fn small_source(entries: &str) -> SourceFolder {
    let mut source = SourceFolder {
        folder: "src".into(),
        ..SOURCE.clone()
    };
    source.files.retain(|file| file.0.starts_with("types/"));
    source.files.push(("words.txt".into(), entries.into()));
    source
}

/// A fixed shuffle: the place of a word in it.
fn lot(word: &str) -> u64 {
    let mixed = word.bytes().fold(0_u64, |hash, byte| {
        (hash ^ u64::from(byte))
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(29)
    });
    mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 16
}

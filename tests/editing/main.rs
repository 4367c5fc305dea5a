//! The dialogue that classifies words, and the commands that help to extend the lexicon.

mod commands;
mod dialogue;
mod entries;
mod speaker;

use std::sync::LazyLock;

use vollform_build_lexicon::{SourceFolder, compile};
use vollform_runtime::lexicon::Lexicon;

static SOURCE: LazyLock<SourceFolder> = LazyLock::new(|| {
    SourceFolder::read(concat!(env!("CARGO_MANIFEST_DIR"), "/lexicon-src")).unwrap()
});

static LEXICON: LazyLock<Lexicon> =
    LazyLock::new(|| Lexicon::from_bytes(compile(&SOURCE).unwrap()).unwrap());

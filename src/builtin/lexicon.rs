//! The built-in lexicon.

use vollform_runtime::lexicon::Lexicon;

static ARTIFACT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/german.lexicon"));

/// The lexicon that the build script compiled from `lexicon-src`.
pub fn load() -> Lexicon {
    Lexicon::from_static(ARTIFACT).expect("the build script writes this program's format")
}

/// A user's artifact, with the built-in grammar lists in place of those that it lacks.
pub fn complete(lexicon: Lexicon) -> Lexicon {
    lexicon.or_lists_of(&load())
}

//! The built-in lexicon.

use vollform_runtime::analysis::Lexicon;

static ARTIFACT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/german.lexicon"));

/// The lexicon that the build script compiled from `lexicon-src`.
pub fn load() -> Lexicon {
    Lexicon::from_static(ARTIFACT).expect("the build script writes this program's format")
}

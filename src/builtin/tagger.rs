//! Taggers that start from the word types which the build script has precompiled.

use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::{Model, Precompiled, Tagger};

use super::Aligned;

static TYPES: &Aligned<[u8]> = &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/german.types")));

/// A tagger that uses as much of the precompiled types as holds for this lexicon and model.
pub fn new(lexicon: Lexicon, model: Model) -> Tagger {
    let tagger = Tagger::new(lexicon, model);
    if TYPES.0.is_empty() {
        return tagger;
    }
    // SAFETY: the build script wrote the bytes with the same runtime, and writes none for a target
    // with another byte order.
    tagger.with_precompiled(&unsafe { Precompiled::from_static(&TYPES.0) })
}

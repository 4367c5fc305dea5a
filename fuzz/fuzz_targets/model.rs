//! A model that is damaged behind a checksum that fits.

#![no_main]

use vollform_fuzz::{MODEL, TAGGER, damaged, use_tagger};
use vollform_runtime::tagger::{Algorithm, Model, Tagger};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = Model::from_bytes(data.into());
    let length =
        |section: usize| u32::from_le_bytes(MODEL[16 + 4 * section..][..4].try_into().unwrap());
    let counts = 64 + (length(0) as usize).next_multiple_of(64);
    // The first bytes of a section hold its sizes, so they get edits of their own.
    let starts = [0, 64, 128, counts, counts + 64];
    if let Ok(model) = Model::from_bytes(damaged(MODEL, &starts, data)) {
        assert!(!model.summary().to_string().is_empty());
        // The variable-context algorithm builds an index first, so it gets few turns.
        let algorithm = match data.last().map(|byte| byte % 32) {
            Some(0) => Algorithm::VariableContext,
            Some(1..12) => Algorithm::Church,
            _ => Algorithm::Trigram,
        };
        use_tagger(&Tagger::new(TAGGER.lexicon().clone(), model).with_algorithm(algorithm));
    }
});

//! A lexicon artifact that is damaged behind a checksum that fits.

#![no_main]

use vollform_fuzz::{ARTIFACT, damaged, use_lexicon};
use vollform_runtime::analysis::Lexicon;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let _ = Lexicon::from_bytes(data.into());
    let number = |at: usize| u32::from_le_bytes(ARTIFACT[at..at + 4].try_into().unwrap()) as usize;
    // The table of sections lies between the checksum and the first section.
    let sections = (16..number(16))
        .step_by(8)
        .map(number)
        .filter(|&start| start > 0);
    let starts: Vec<_> = [0].into_iter().chain(sections).collect();
    if let Ok(lexicon) = Lexicon::from_bytes(damaged(&ARTIFACT, &starts, data)) {
        use_lexicon(&lexicon, "");
    }
});

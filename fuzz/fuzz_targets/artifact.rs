//! A lexicon artifact that is damaged behind a checksum that fits.

#![no_main]

use std::sync::LazyLock;

use vollform_fuzz::{WORDS, damaged, source, use_lexicon};
use vollform_runtime::lexicon::Lexicon;

/// It is small, so that most edits hit something that is read.
static ARTIFACT: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let mut source = source(&["imported/", "written/", "closed/", "splits"]);
    let entries = include_str!("../seeds/lexicon_source/entries");
    source.files.push(("words.txt".into(), entries.into()));
    vollform_build_lexicon::compile(&source).unwrap()
});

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
        let words = WORDS.split(' ').cycle();
        use_lexicon(&lexicon, words.skip(data.len()).take(2));
        lexicon.forms().take(20).for_each(drop);
    }
});

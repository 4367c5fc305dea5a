//! CoNLL-U as input.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| vollform_fuzz::tag(
    data,
    &[vollform_corpus::Input::Conllu]
));

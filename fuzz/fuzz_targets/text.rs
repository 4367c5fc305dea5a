//! Decoding, the tokeniser, and the formats made of plain lines.

#![no_main]

use vollform_corpus::Input::{Jsonl, Lines, Text, Tokens, TreeTagger};
use vollform_runtime::encoding::decode_file;
use vollform_runtime::text::{Tokenizer, is_space};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    vollform_fuzz::tag(data, &[Text, Text, Text, Lines, Tokens, Jsonl, TreeTagger]);
    if let Ok(text) = decode_file(data) {
        let mut end = 0;
        for token in Tokenizer::new(vollform_fuzz::TAGGER.lexicon())
            .sentences(&text)
            .flatten()
        {
            assert!(!token.is_empty() && text[end..token.start].chars().all(is_space));
            end = token.end;
        }
        assert!(text[end..].chars().all(is_space));
    }
});

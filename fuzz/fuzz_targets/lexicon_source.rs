//! Lexicon source: entries as a user lexicon, and other files through the compiler.

#![no_main]

use std::sync::LazyLock;

use vollform_build_lexicon::{SourceFolder, compile};
use vollform_fuzz::{TAGGER, source, use_lexicon};
use vollform_runtime::lexicon::Lexicon;

static GRAMMAR: LazyLock<SourceFolder> =
    LazyLock::new(|| source(&["imported/", "written/", "closed/", "lists/", "splits"]));

libfuzzer_sys::fuzz_target!(|text: &str| {
    let compiled = |files: &[(&str, &str)]| {
        let mut source = GRAMMAR.clone();
        source
            .files
            .retain(|(path, _)| files.iter().all(|(new, _)| new != path));
        source.files.extend(
            files
                .iter()
                .map(|&(path, text)| (path.into(), text.replace('\0', " "))),
        );
        compile(&source)
            .ok()
            .map(|bytes| Lexicon::from_bytes(bytes).unwrap())
    };
    // A line of `==` or `~~` ends inflection types or spellings, and entries follow it.
    let (lexicon, entries) = match (text.split_once("\n==\n"), text.split_once("\n~~\n")) {
        (Some((types, entries)), _) => (
            compiled(&[("types/z.txt", types), ("z.txt", entries)]),
            entries,
        ),
        (_, Some((spellings, entries))) => (
            compiled(&[("spellings.txt", spellings), ("z.txt", entries)]),
            entries,
        ),
        _ => (
            TAGGER.lexicon().with_user_entries("user.txt", text).ok(),
            text,
        ),
    };
    if let Some(lexicon) = lexicon {
        use_lexicon(
            &lexicon,
            entries
                .lines()
                .filter_map(|line| line.split_whitespace().next()),
        );
    }
});

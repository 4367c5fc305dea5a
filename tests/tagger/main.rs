//! The tagger with the built-in lexicon and model, and the model format.

mod accuracy;
mod model_file;
mod worker;

use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::{Model, Precompiled, Tagger};
use vollform_train::labelled::{self, LabelledSentence};

fn lexicon() -> Lexicon {
    Lexicon::open(concat!(env!("OUT_DIR"), "/german.lexicon")).unwrap()
}

fn tagger() -> Tagger {
    Tagger::new(lexicon(), Model::open("artifacts/german.model").unwrap())
}

fn types() -> Precompiled {
    #[repr(C, align(64))]
    struct Aligned<T: ?Sized>(T);
    static TYPES: &Aligned<[u8]> =
        &Aligned(*include_bytes!(concat!(env!("OUT_DIR"), "/german.types")));
    // SAFETY: the build script wrote these bytes.
    unsafe { Precompiled::from_static(&TYPES.0) }
}

fn precompiled(lexicon: Lexicon) -> Tagger {
    Tagger::new(lexicon, tagger().model().clone()).with_precompiled(&types())
}

/// Model-labelled sentences that no model is trained on.
fn held_out() -> Vec<LabelledSentence> {
    read_corpus("tests/data/labelled.tsv")
}

fn read_corpus(path: impl AsRef<std::path::Path>) -> Vec<LabelledSentence> {
    let (text, _) = vollform_corpus::read_text(path.as_ref(), None).unwrap();
    labelled::parse(&text, None, |warning| panic!("{warning}")).unwrap()
}

fn forms(sentence: &LabelledSentence) -> impl Iterator<Item = &str> {
    sentence.tokens.iter().map(|token| token.form.as_str())
}

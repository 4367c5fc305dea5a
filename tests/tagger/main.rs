//! The tagger with the built-in lexicon and model, and the model format.

mod accuracy;
mod model_file;
mod worker;

use vollform_runtime::analysis::Lexicon;
use vollform_runtime::tagger::{Model, Tagger};
use vollform_train::labelled::{self, Sentence};

fn lexicon() -> Lexicon {
    Lexicon::open(concat!(env!("OUT_DIR"), "/german.lexicon")).unwrap()
}

fn tagger() -> Tagger {
    Tagger::new(lexicon(), Model::open("artifacts/german.model").unwrap())
}

/// Model-labelled sentences that no model is trained on.
fn held_out() -> Vec<Sentence> {
    labelled::read("tests/data/labelled.tsv", None).unwrap()
}

fn forms(sentence: &Sentence) -> impl Iterator<Item = &str> {
    sentence.tokens.iter().map(|token| token.form.as_str())
}

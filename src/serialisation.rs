//! Serialises results with serde.
//!
//! Tags and sentences are packed in memory, so each is written as the struct that its methods
//! show. The tag of *Häusern* becomes `{"stts": "NN", "upos": "NOUN", "features": {"Case": "Dat",
//! …}}`. No field is ever skipped, because formats that store no field names need them all.

use std::collections::BTreeMap;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use crate::{Alternative, Reading, Sentence, Tag, Token, WordForm};

/// Implements `Serialize` for a type as a struct with these fields and values.
macro_rules! serialise {
    ($name:ident $(<$lifetime:lifetime>)?, |$this:ident| { $($field:ident: $value:expr),* $(,)? }) => {
        impl Serialize for $name $(<$lifetime>)? {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let ($this, count) = (self, [$(stringify!($field)),*].len());
                let mut fields = serializer.serialize_struct(stringify!($name), count)?;
                $(fields.serialize_field(stringify!($field), &$value)?;)*
                fields.end()
            }
        }
    };
}

serialise!(Tag, |tag| {
    stts: tag.stts().as_str(),
    upos: tag.upos().as_str(),
    features: tag.feature_pairs().collect::<BTreeMap<_, _>>(),
});

serialise!(Reading, |reading| {
    lemma: reading.lemma,
    tag: reading.tag,
    structure: reading.structure,
    source: reading.source.as_str(),
});

serialise!(WordForm, |cell| {
    form: cell.form,
    lemma: cell.lemma,
    tag: cell.tag,
    source: cell.source.as_str(),
});

serialise!(Alternative, |other| {
    lemma: other.lemma,
    tag: other.tag,
    confidence: other.confidence,
});

serialise!(Token<'_>, |token| {
    form: token.form(),
    lemma: token.lemma(),
    joined_lemma: token.joined_lemma(),
    is_joined_particle: token.is_joined_particle(),
    tag: token.tag(),
    source: token.source().as_str(),
    range: token.range(),
    char_range: token.char_range(),
    tag_confidence: token.tag_confidence(),
    confidence: token.confidence(),
    alternatives: token.alternatives(),
});

serialise!(Sentence, |sentence| {
    text: sentence.text(),
    range: sentence.range(),
    tokens: sentence.tokens().collect::<Vec<_>>(),
});

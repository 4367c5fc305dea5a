//! Serialises results with serde, and reads them back.
//!
//! Tags and sentences are packed in memory, so each is turned into a plain struct first. The tag of
//! *Häusern* becomes `{"stts": "NN", "upos": "NOUN", "features": {"Case": "Dat", …}, …}`. No field
//! is ever skipped or flattened, because formats that store no field names could not read that.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::ops::Range;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use vollform_runtime::tag::{self, Subclass};

use crate::sentence::{Confidence, StoredToken};
use crate::{Alternative, Sentence, Source, Stts, Tag, Token, Upos};

/// The value that was found for a name, or an error that quotes the name.
fn known<T, E: Error>(name: &str, find: impl Fn(&str) -> Option<T>) -> Result<T, E> {
    find(name).ok_or_else(|| E::custom(format_args!("unknown name '{name}'")))
}

/// A [`Source`] as its name. The type belongs to another crate, so fields point here.
pub mod source {
    use super::{Deserialize, Deserializer, Serializer, Source, known};

    pub fn serialize<S: Serializer>(source: &Source, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(source.as_str())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Source, D::Error> {
        use Source::*;
        let all = [
            Lexicon, Spelling, Compound, Derivation, Pattern, Guess, Unknown,
        ];
        let find = |name: &str| all.into_iter().find(|source| source.as_str() == name);
        known(&String::deserialize(deserializer)?, find)
    }
}

#[derive(Serialize, Deserialize)]
struct TagFields<S: Ord> {
    stts: S,
    upos: S,
    features: BTreeMap<S, S>,
    subclass: Option<S>,
}

impl Serialize for Tag {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // The pairs leave out the case that an adposition governs.
        let case = self.case().map(|case| ("Case", case.as_str()));
        let fields = TagFields {
            stts: self.stts().as_str(),
            upos: self.upos().as_str(),
            features: self.feature_pairs().chain(case).collect(),
            subclass: self.0.subclass().map(Subclass::as_str),
        };
        fields.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Tag {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let fields = TagFields::<String>::deserialize(deserializer)?;
        let subclass = fields
            .subclass
            .map(|name| known(&name, Subclass::from_name));
        let tag = tag::Tag::new(known(&fields.stts, Stts::from_name)?)
            .with_upos(known(&fields.upos, Upos::from_name)?)
            .with_subclass(subclass.transpose()?);
        let mut features = fields
            .features
            .iter()
            .map(|(name, value)| format!("{name}={value}"));
        let tag = features.try_fold(tag, |tag, feature| tag.with_feature(&feature));
        tag.map(Self).map_err(Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
struct TokenFields<'a> {
    form: Cow<'a, str>,
    lemma: Cow<'a, str>,
    joined_lemma: Option<Cow<'a, str>>,
    is_joined_particle: bool,
    tag: Tag,
    #[serde(with = "source")]
    source: Source,
    range: Range<usize>,
    char_range: Range<usize>,
    tag_confidence: Option<f32>,
    confidence: Option<f32>,
    alternatives: Cow<'a, [Alternative]>,
}

impl Serialize for Token<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = TokenFields {
            form: self.form().into(),
            lemma: self.lemma().into(),
            joined_lemma: self.joined_lemma().map(Cow::from),
            is_joined_particle: self.is_joined_particle(),
            tag: self.tag(),
            source: self.source(),
            range: self.range(),
            char_range: self.char_range(),
            tag_confidence: self.tag_confidence(),
            confidence: self.confidence(),
            alternatives: self.alternatives().into(),
        };
        fields.serialize(serializer)
    }
}

#[derive(Serialize, Deserialize)]
struct SentenceFields<'a, T> {
    text: Cow<'a, str>,
    range: Range<usize>,
    tokens: Vec<T>,
}

impl Serialize for Sentence {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let fields = SentenceFields {
            text: self.text().into(),
            range: self.range(),
            tokens: self.tokens().collect(),
        };
        fields.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Sentence {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let SentenceFields::<TokenFields<'_>> {
            text,
            range,
            tokens,
        } = Deserialize::deserialize(deserializer)?;
        // A sentence slices its text by these ranges, so a wrong one must not get in.
        let slice = |part: &Range<usize>| {
            text.get(part.start.checked_sub(range.start)?..part.end.checked_sub(range.start)?)
        };
        let fits = |token: &TokenFields<'_>| slice(&token.range) == Some(&token.form);
        if slice(&range) != Some(&text) || !tokens.iter().all(fits) {
            return Err(Error::custom("a range does not fit the sentence's text"));
        }
        let mut strings = text.into_owned();
        let tokens = tokens
            .into_iter()
            .map(|token| store(token, &mut strings))
            .collect();
        Ok(Self {
            strings,
            range,
            tokens,
        })
    }
}

/// Packs a token as a sentence keeps it, with its lemmas at the end of the sentence's `strings`.
fn store(token: TokenFields<'_>, strings: &mut String) -> StoredToken {
    let lemma = strings.len()..strings.len() + token.lemma.len();
    strings.extend([token.lemma, token.joined_lemma.unwrap_or_default()]);
    let confidence = |(of_stts, of_reading)| Confidence {
        of_stts,
        of_reading,
        alternatives: token.alternatives.into_owned(),
    };
    StoredToken {
        bytes: token.range,
        chars: token.char_range,
        lemma,
        joined_end: strings.len(),
        tag: token.tag,
        source: token.source,
        is_joined_particle: token.is_joined_particle,
        confidence: token
            .tag_confidence
            .zip(token.confidence)
            .map(confidence)
            .map(Box::new),
    }
}

//! A reading as the API sends and takes it.

use std::collections::BTreeMap;

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use vollform_runtime::analysis::Source;
use vollform_runtime::tag::{Stts, Tag, Upos};
use vollform_runtime::tagger::Tagged;
use vollform_runtime::tagset::Tagset;

use crate::error::{Error, Result};

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "Entered")]
pub struct ApiReading {
    pub lemma: String,
    pub tag: Tag,
    /// `None` for a reading that the analyser does not offer.
    pub source: Option<Source>,
    pub probability: Option<f32>,
}

impl ApiReading {
    pub fn new(lemma: &str, tag: Tag, source: Option<Source>) -> Self {
        Self {
            lemma: lemma.to_owned(),
            tag,
            source,
            probability: None,
        }
    }

    pub fn chosen(tagged: &Tagged<'_>, at: usize) -> Self {
        let choice = tagged.get(at);
        Self::new(choice.lemma, choice.tag, Some(choice.source))
    }

    /// The readings on offer for a token: the chosen one, then the others from the likeliest down.
    pub fn ranked(tagged: &Tagged<'_>, at: usize) -> Vec<Self> {
        let mut ranked: Vec<Self> = Vec::new();
        for other in tagged.alternatives(at) {
            let reading = Self::new(other.lemma, other.tag, Some(other.source));
            let known = match ranked.iter().position(|known| known.looks_like(&reading)) {
                Some(index) => &mut ranked[index],
                None => ranked.push_mut(reading),
            };
            *known.probability.get_or_insert(0.0) += other.probability;
        }
        ranked
    }

    /// Whether the lemma, the STTS tag and the printed features are the same.
    pub fn looks_like(&self, other: &Self) -> bool {
        let (own, others) = (self.tag.features(), other.tag.features());
        self.tag.stts() == other.tag.stts()
            && self.lemma == other.lemma
            && own.pairs().eq(others.pairs())
    }
}

pub fn features(tag: Tag) -> BTreeMap<&'static str, &'static str> {
    tag.features().pairs().collect()
}

impl Serialize for ApiReading {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("lemma", &self.lemma)?;
        for tagset in Tagset::ALL {
            map.serialize_entry(tagset.as_str(), &tagset.display(self.tag).to_string())?;
        }
        map.serialize_entry("features", &features(self.tag))?;
        if let Some(source) = self.source {
            map.serialize_entry("source", source.as_str())?;
        }
        if let Some(probability) = self.probability {
            let rounded = (f64::from(probability.min(1.0)) * 1e4).round() / 1e4;
            map.serialize_entry("probability", &rounded)?;
        }
        map.end()
    }
}

/// Other fields are ignored, so that a reading can be sent back as it came.
#[derive(Deserialize)]
struct Entered {
    lemma: String,
    stts: String,
    upos: Option<String>,
    #[serde(default)]
    features: BTreeMap<String, String>,
}

impl TryFrom<Entered> for ApiReading {
    type Error = Error;

    fn try_from(entered: Entered) -> Result<Self> {
        let lemma = entered.lemma.trim();
        let breaks_row = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
        if lemma.is_empty() || lemma.contains(breaks_row) {
            return Err(Error::bad_request(
                "a lemma cannot be empty, or hold a tab or a line end",
            ));
        }
        let unknown = |name: &str, set| Error::BadRequest(format!("{name:?} is no {set} tag"));
        let class = Stts::from_name(&entered.stts).ok_or_else(|| unknown(&entered.stts, "STTS"))?;
        let mut tag = Tag::new(class);
        if let Some(name) = &entered.upos {
            tag = tag.with_upos(Upos::from_name(name).ok_or_else(|| unknown(name, "UPOS"))?);
        }
        for (name, value) in &entered.features {
            let feature = format!("{name}={value}");
            tag = tag.with_feature(&feature).map_err(Error::bad_request)?;
        }
        Ok(Self::new(lemma, tag, None))
    }
}

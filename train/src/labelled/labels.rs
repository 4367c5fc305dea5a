//! From the tag columns of a corpus to labels.

use foldhash::HashMap;
use vollform_runtime::tag::{Label, Number, Stts, Upos};
use vollform_runtime::tagset::{LabelError, Tagset, with_features};

use super::given;

/// How many tags at the start of a file decide its tag set.
const SAMPLE: usize = 20_000;

/// The tag set that knows most of `tags`, and whether that is at least half of them.
pub fn detect<'a>(tags: impl Iterator<Item = &'a str>) -> (Tagset, bool) {
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for tag in tags.take(SAMPLE).filter_map(given) {
        *counts.entry(tag).or_default() += 1;
    }
    let known = |tagset: Tagset| -> usize {
        let known = counts
            .iter()
            .filter(|(tag, _)| tagset.parse(tag, "").is_ok());
        known.map(|(_, count)| count).sum()
    };
    let best = Tagset::ALL.into_iter().rev().max_by_key(|&t| known(t));
    let best = best.unwrap_or_default();
    (best, 2 * known(best) >= counts.values().sum())
}

/// The columns that label a token. A tab-separated corpus has no `upos`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Columns<'a> {
    pub upos: &'a str,
    pub tag: &'a str,
    pub features: &'a str,
}

/// Reads labels, each distinct one only once.
pub struct Labels<'a> {
    /// `None` if the tag column is in a tag set of its own, so that only UPOS counts.
    tagset: Option<Tagset>,
    seen: HashMap<Columns<'a>, (Label, Option<Tagset>)>,
}

impl<'a> Labels<'a> {
    pub fn new(tagset: Option<Tagset>) -> Self {
        let seen = HashMap::default();
        Self { tagset, seen }
    }

    /// The label, and the tag set that gave its part of speech.
    pub fn get(&mut self, columns: Columns<'a>) -> Result<(Label, Option<Tagset>), LabelError> {
        if let Some(&known) = self.seen.get(&columns) {
            return Ok(known);
        }
        let (label, tagset) = self.read(columns)?;
        let read = (without_disputed_features(label, columns), tagset);
        self.seen.insert(columns, read);
        Ok(read)
    }

    fn read(&self, columns: Columns<'_>) -> Result<(Label, Option<Tagset>), LabelError> {
        let features = columns.features;
        let universal = given(columns.upos).map(|upos| Tagset::Upos.parse(upos, features));
        let universal = universal.transpose()?;
        Ok(match (self.tagset.zip(given(columns.tag)), universal) {
            (Some((tagset, tag)), _) => {
                let label = tagset.parse(tag, features)?;
                let upos = universal.and_then(Label::upos);
                (upos.map_or(label, |u| label.with_upos(u)), Some(tagset))
            }
            (None, Some(label)) if columns.tag == Stts::Apprart.as_str() => {
                let contraction = Label::of_classes([Stts::Apprart]).with_upos(Upos::Adp);
                let features = label.to_tag(Stts::Apprart);
                (contraction.with_features_of(features), Some(Tagset::Upos))
            }
            (None, Some(label)) => (label, Some(Tagset::Upos)),
            (None, None) => (with_features(Label::ANY, features)?, None),
        })
    }
}

/// Treebanks differ on gender in the plural, a possessive's person and a participle's degree.
fn without_disputed_features(label: Label, columns: Columns<'_>) -> Label {
    let mut tag = label.to_tag(Stts::Xy);
    let is_common_noun = match given(columns.upos) {
        Some(_) => columns.tag == "NN" || columns.tag.starts_with("SUB"),
        None => given(columns.tag).is_some() && label.allows_class(Stts::Nn),
    };
    if tag.number() == Some(Number::Plur) && !is_common_noun {
        tag = tag.with_gender(None);
    }
    let is_possessive = columns.tag.starts_with("PPOS") || columns.tag.starts_with("PRO POS");
    if is_possessive || columns.features.split('|').any(|f| f.starts_with("Poss=")) {
        tag = tag.with_person(None);
    }
    if columns.tag.starts_with('V') {
        tag = tag.with_degree(None);
    }
    label.with_features_of(tag)
}

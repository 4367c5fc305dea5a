//! From the tag columns of a corpus to labels. A label may leave much open: `NOUN` with no features
//! allows every reading that is a common noun.

use foldhash::HashMap;
use vollform_corpus::LineError;
use vollform_corpus::conllu::universal_features;
use vollform_runtime::tag::{Label, Number, Stts, Upos};
use vollform_runtime::tagset::{LabelError, Tagset, with_features};

/// How many tokens at the start of a file decide its tag set and its columns.
pub const SAMPLE: usize = 20_000;

/// The column, unless it is empty or `_`.
pub fn given(column: &str) -> Option<&str> {
    (!matches!(column, "" | "_")).then_some(column)
}

/// The columns that label a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LabelColumns<'a> {
    pub upos: &'a str,
    pub tag: &'a str,
    pub features: &'a str,
}

impl<'a> LabelColumns<'a> {
    /// The columns of TSV and VRT, which have no UPOS beside their tag.
    pub fn plain(tag: &'a str, features: &'a str) -> Self {
        let upos = "";
        Self {
            upos,
            tag,
            features,
        }
    }
}

/// Reads labels, each distinct one only once.
pub struct Labels<'a> {
    /// `None` if the tag column is in a tag set of its own, so that only UPOS counts.
    tagset: Option<Tagset>,
    /// Whether features are spelt as in the TIGER corpus.
    pub has_tiger_features: bool,
    seen: HashMap<LabelColumns<'a>, (Label, Option<Tagset>)>,
}

impl<'a> Labels<'a> {
    pub fn new(tagset: Option<Tagset>) -> Self {
        let seen = HashMap::default();
        Self {
            tagset,
            has_tiger_features: false,
            seen,
        }
    }

    /// The label, and the tag set that gave its part of speech. An error names `line`.
    pub fn get(
        &mut self,
        columns: LabelColumns<'a>,
        line: u64,
    ) -> Result<(Label, Option<Tagset>), LineError> {
        if let Some(&known) = self.seen.get(&columns) {
            return Ok(known);
        }
        let (label, tagset) = self.read(columns).map_err(|e| LineError::new(line, e))?;
        let read = (without_disputed_features(label, columns), tagset);
        self.seen.insert(columns, read);
        Ok(read)
    }

    fn read(&self, columns: LabelColumns<'_>) -> Result<(Label, Option<Tagset>), LabelError> {
        let converted = self
            .has_tiger_features
            .then(|| universal_features(columns.features));
        let features = converted.as_deref().unwrap_or(columns.features);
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

/// Removes the features that neither training nor scoring should rely on.
///
/// Treebanks differ on gender in the plural, a possessive's person and a participle's degree.
fn without_disputed_features(label: Label, columns: LabelColumns<'_>) -> Label {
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

//! Says when a token counts as right, by each measure that the reports show.

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};
use unicode_normalization::UnicodeNormalization;
use vollform_runtime::tag::{Label, Stts, Subclass, Tag};
use vollform_runtime::tagset::Tagset;

use crate::labelled::LabelledToken;

/// A way to be right. Each counts over the tokens for which the corpus says enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// The STTS tag.
    Stts,
    /// The small tag, in a corpus that has the paper's tags.
    Small,
    /// The universal part of speech.
    Upos,
    /// Every feature that the corpus states, over the tokens for which it states any.
    Morph,
    /// The STTS or small tag, and every stated feature.
    Full,
    /// The lemma of a noun, name, verb, adjective or adverb, ignoring letter case and ß/ss.
    Lemma,
}

impl Measure {
    /// Every measure.
    pub const ALL: [Self; 6] = [
        Self::Stts,
        Self::Small,
        Self::Upos,
        Self::Morph,
        Self::Full,
        Self::Lemma,
    ];

    /// The name in reports.
    pub fn as_str(self) -> &'static str {
        ["stts", "small", "upos", "morph", "full", "lemma"][self as usize]
    }
}

/// How one token did by each measure that applies to it.
#[derive(Clone, Copy, Debug)]
pub struct Verdict([Option<bool>; 6]);

impl Verdict {
    /// Judges the tagger's `tag` and `lemma` for `token`.
    pub fn new(token: &LabelledToken, tag: Tag, lemma: &str) -> Self {
        let label = token.label;
        let has_class = label.allows(tag.uninflected());
        let stts = (token.tagset == Some(Tagset::Stts)).then_some(has_class);
        let small =
            matches!(token.tagset, Some(Tagset::Small | Tagset::Large)).then_some(has_class);
        let upos = label.upos().map(|upos| upos == tag.upos());
        let features = stated_features(token, tag).map(|(_, gold, system)| Some(gold) == system);
        let morph = features.reduce(|a, b| a && b);
        let full = stts.or(small).map(|class| class && morph != Some(false));
        let has_lemma = token.tagset.is_some() && is_content_word(label);
        let gold_lemma = token.lemma.as_ref().filter(|_| has_lemma);
        let lemma = gold_lemma.map(|gold| gold.split('|').any(|gold| fold(gold) == fold(lemma)));
        Self([stts, small, upos, morph, full, lemma])
    }

    /// Whether the token is right by `measure`, if that applies.
    pub fn get(&self, measure: Measure) -> Option<bool> {
        self.0[measure as usize]
    }

    pub(super) fn has_right_tag(&self) -> bool {
        self.0[..3].iter().flatten().next() != Some(&false)
    }
}

/// Only these words count for the lemma, because tools disagree on the lemmas of function words.
fn is_content_word(label: Label) -> bool {
    let name = stated_tag(label).stts().as_str();
    let prefixes = ["NN", "NE", "V", "ADJ", "ADV"];
    prefixes.iter().any(|prefix| name.starts_with(prefix))
}

fn fold(lemma: &str) -> String {
    let composed: String = lemma.nfc().collect();
    composed.to_lowercase().replace('ß', "ss")
}

/// A tag that prints as `label` was written.
pub fn stated_tag(label: Label) -> Tag {
    let tag = label.to_tag(label.classes().next().unwrap_or(Stts::Xy));
    let subclasses = Subclass::ALL.iter().map(|&s| tag.with_subclass(s));
    let mut tags = [tag].into_iter().chain(subclasses);
    tags.find(|&tag| label.allows(tag)).unwrap_or(tag)
}

/// Each feature that the corpus states, with its value there and in `tag`.
pub(super) fn stated_features(
    token: &LabelledToken,
    tag: Tag,
) -> impl Iterator<Item = (&'static str, &'static str, Option<&'static str>)> {
    let is_unexpanded =
        tag.stts() == Stts::Apprart && tag.subclass() == Some(Subclass::Abbreviation);
    // Only the large tag set shows the case that a preposition governs, so only there does it count.
    let shown = if token.tagset == Some(Tagset::Large) {
        tag.with_stts(Stts::Xy)
    } else if is_unexpanded && token.label.upos().is_some() {
        // CoNLL-U does not expand *z.*, so it has no article there to carry a gender.
        tag.with_gender(None)
    } else {
        tag
    };
    let stated = token.label.to_tag(Stts::Xy).features();
    stated.pairs().map(move |(name, gold)| {
        let found = shown.features().pairs().find(|pair| pair.0 == name);
        (name, gold, found.map(|pair| pair.1))
    })
}

/// How many of some cases were right.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Ratio {
    /// The right ones.
    pub right: usize,
    /// All of them.
    pub total: usize,
}

impl Ratio {
    /// Counts a case.
    pub fn add(&mut self, is_right: bool) {
        self.right += usize::from(is_right);
        self.total += 1;
    }

    /// The percentage to two decimals, unless there was no case.
    pub fn percent(self) -> Option<f64> {
        (self.total > 0).then(|| rounded(100.0 * self.right as f64 / self.total as f64))
    }
}

/// Rounds as printing does, so that JSON and tables agree.
pub(super) fn rounded(value: f64) -> f64 {
    format!("{value:.2}").parse().unwrap_or(value)
}

/// The accuracy of some tokens by each measure.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Accuracy {
    /// How many tokens there are.
    pub tokens: usize,
    ratios: [Ratio; 6],
}

impl Accuracy {
    /// Counts a token.
    pub fn add(&mut self, verdict: &Verdict) {
        self.tokens += 1;
        for (ratio, is_right) in self.ratios.iter_mut().zip(verdict.0) {
            if let Some(is_right) = is_right {
                ratio.add(is_right);
            }
        }
    }

    /// The percentage by `measure`, if the corpus says enough for it.
    pub fn percent(&self, measure: Measure) -> Option<f64> {
        let repeats_tag =
            measure == Measure::Full && self.ratios[Measure::Morph as usize].total == 0;
        let ratio = self.ratios[measure as usize];
        ratio.percent().filter(|_| !repeats_tag)
    }

    fn percentages(&self) -> impl Iterator<Item = (&'static str, f64)> {
        Measure::ALL
            .into_iter()
            .filter_map(|m| Some((m.as_str(), self.percent(m)?)))
    }
}

impl fmt::Display for Accuracy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = self
            .percentages()
            .map(|(name, percent)| format!("{name} {percent:.2}"));
        f.write_str(&parts.collect::<Vec<_>>().join(", "))
    }
}

impl Serialize for Accuracy {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("tokens", &self.tokens)?;
        for (name, percent) in self.percentages() {
            map.serialize_entry(name, &percent)?;
        }
        map.end()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::labelled;
    use vollform_runtime::tag::{Case, Gender, Number};

    fn verdict(row: &str, tag: Tag, lemma: &str) -> [Option<bool>; 6] {
        Verdict::new(
            &labelled::parse(row, None, |_| {}).unwrap()[0].tokens[0],
            tag,
            lemma,
        )
        .0
    }

    #[test]
    fn a_stated_feature_must_be_there() {
        let (yes, no) = (Some(true), Some(false));
        let row = "Flüsse\tNN\tFluß|Floß\tGender=Masc|Number=Plur";
        let plural = Tag::new(Stts::Nn)
            .with_number(Number::Plur)
            .with_case(Case::Nom);
        assert_eq!(verdict(row, plural, "Flut"), [yes, None, None, no, no, no]);
        let masculine = plural.with_gender(Gender::Masc);
        assert_eq!(
            verdict(row, masculine, "fluss"),
            [yes, None, None, yes, yes, yes]
        );
    }

    #[test]
    fn gender_in_the_plural_and_lemmas_count_on_few_words() {
        let row = "die\tART\tdie\tGender=Masc|Number=Plur";
        let plural = Tag::new(Stts::Art).with_number(Number::Plur);
        let yes = Some(true);
        assert_eq!(
            verdict(row, plural, "der"),
            [yes, None, None, yes, yes, None]
        );
    }

    #[test]
    fn the_large_set_scores_a_prepositions_case() {
        let dative = Tag::new(Stts::Appr).with_case(Case::Dat);
        let full = |row| verdict(row, dative, "in")[Measure::Full as usize];
        assert_eq!(full("in\tPRP DAT"), Some(true));
        assert_eq!(full("in\tPRP AKK"), Some(false));
    }
}

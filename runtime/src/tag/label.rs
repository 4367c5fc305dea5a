//! What a corpus or an annotator says about a token, which may be less than a whole tag.

use super::{CASE, DEGREE, GENDER, INFLECTION, MOOD, NUMBER, PERSON, TENSE};
use super::{Stts, Subclass, Tag, Upos};

/// A set of tags: some parts of speech, and the features that are stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    classes: u64,
    /// Bit 0 stands for a tag with no subclass.
    subclasses: u32,
    upos: Option<Upos>,
    features: u32,
}

fn subclass_bit(subclass: Option<Subclass>) -> u32 {
    subclass.map_or(1, |subclass| 2 << subclass as u32)
}

impl Label {
    /// The label that says nothing.
    pub const ANY: Self = Self {
        classes: (1 << Stts::ALL.len()) - 1,
        subclasses: u32::MAX,
        upos: None,
        features: 0,
    };

    /// Any tag with one of these parts of speech.
    pub fn of_classes(classes: impl IntoIterator<Item = Stts>) -> Self {
        let classes = classes.into_iter().fold(0, |set, c| set | 1 << c as u32);
        Self {
            classes,
            ..Self::ANY
        }
    }

    /// All that `tag` says, but for its subclass, which follows from the word.
    pub fn of_tag(tag: Tag) -> Self {
        Self::of_classes([tag.stts()])
            .with_upos(tag.upos())
            .with_features_of(tag)
    }

    /// The same label, stating the universal part of speech too.
    #[must_use]
    pub fn with_upos(self, upos: Upos) -> Self {
        Self {
            upos: Some(upos),
            ..self
        }
    }

    /// The same label, stating the inflectional features of `tag` in place of its own.
    #[must_use]
    pub fn with_features_of(self, tag: Tag) -> Self {
        Self {
            features: tag.0 & INFLECTION,
            ..self
        }
    }

    /// The same label, for these subclasses alone.
    #[must_use]
    pub fn with_subclasses(self, allowed: impl IntoIterator<Item = Option<Subclass>>) -> Self {
        let subclasses = allowed.into_iter().fold(0, |set, s| set | subclass_bit(s));
        Self { subclasses, ..self }
    }

    /// The parts of speech that the label allows.
    pub fn classes(self) -> impl Iterator<Item = Stts> {
        let all = Stts::ALL.iter().copied();
        all.filter(move |&class| self.allows_class(class))
    }

    /// The part of speech, if the label allows just one.
    pub fn only_class(self) -> Option<Stts> {
        (self.classes.count_ones() == 1).then(|| Stts::ALL[self.classes.trailing_zeros() as usize])
    }

    /// Whether the label allows this part of speech.
    #[inline]
    pub fn allows_class(self, class: Stts) -> bool {
        self.classes >> class as u32 & 1 != 0
    }

    /// The universal part of speech, if it is stated.
    pub fn upos(self) -> Option<Upos> {
        self.upos
    }

    /// A tag of `class` with just what the label states.
    pub fn to_tag(self, class: Stts) -> Tag {
        let tag = Tag(Tag::new(class).0 | self.features);
        self.upos.map_or(tag, |upos| tag.with_upos(upos))
    }

    /// Whether `tag` has an allowed part of speech and contradicts no stated feature.
    ///
    /// A feature that only one side has is no contradiction, as corpora differ on the gender of
    /// plurals. The universal part of speech is not compared: the tagger picks it last.
    #[inline]
    pub fn allows(self, tag: Tag) -> bool {
        self.allows_class(tag.stts())
            && self.subclasses & subclass_bit(tag.subclass()) != 0
            && [CASE, NUMBER, GENDER, PERSON, TENSE, MOOD, DEGREE]
                .iter()
                .all(|field| {
                    let (stated, found) = (field.get(self.features), field.get(tag.0));
                    stated == found || stated == 0 || found == 0
                })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tag::{Case, Gender};

    #[test]
    fn only_a_stated_feature_can_contradict() {
        let dative = Tag::new(Stts::Nn).with_case(Case::Dat);
        let label = Label::of_tag(dative);
        assert!(label.allows(dative.with_gender(Gender::Fem)));
        assert!(!label.allows(dative.with_case(Case::Gen)));
        assert!(!label.allows(dative.with_stts(Stts::Ne)));
    }
}

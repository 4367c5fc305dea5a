//! Prepares one combination of a class's options, such as `n/es/uml-er`, for the generator.
//!
//! Its stems and endings are worked out once, and then serve every entry of the type.

use super::grammar::{Class, Endings, Grammar, InflectionType, Stem, TypeId};
use super::steps::{Results, Step};
use super::tag_notation::{blank, combine, tidy};
use crate::tag::Tag;

impl Grammar {
    pub(super) fn inflection_type(&self, id: TypeId) -> &InflectionType {
        let class = &self.classes[id.class];
        class.types[id.combination].get_or_init(|| InflectionType::new(self, class, id.combination))
    }
}

impl InflectionType {
    pub fn new(grammar: &Grammar, class: &Class, combination: usize) -> Self {
        let stem = |results: &Option<Results>| Stem {
            takes_ge: results.as_ref().is_some_and(|r| r.has_step(&Step::Ge)),
            results: results.clone(),
        };
        let mut this = Self {
            stems: class.stems.iter().map(stem).collect(),
            lines: Vec::new(),
            word_class: blank(),
            features: vec![blank()],
        };
        for option in class.options(combination) {
            for (index, results) in &option.stems {
                this.stems[*index].results.clone_from(results);
            }
            if let Some(features) = &option.features {
                this.features = combine(&this.features, features);
            }
        }
        for line in &class.lines {
            let tags = retag(class, combination, &line.tags);
            let sets = line.ending_sets.iter().copied();
            this.lines.push(this.endings(grammar, &tags, sets));
        }
        let mut tags = this.lines.iter().flatten().flat_map(|ending| &ending.1);
        if let Some(tag) = tags.next() {
            this.word_class = tag.uninflected().with_gender(tag.gender());
        }
        this
    }

    /// What `sets` add to cells with these tags.
    pub fn endings(
        &self,
        grammar: &Grammar,
        tags: &[Tag],
        sets: impl ExactSizeIterator<Item = usize>,
    ) -> Endings {
        if sets.len() == 0 {
            return vec![(None, combine(tags, &self.features))];
        }
        let mut endings = declined(grammar, tags, sets);
        for (_, tags) in &mut endings {
            // An ending that shows no gender gives none: *die Angestellten*.
            let agree =
                |tag: &Tag| tag.gender().is_none() || !combine(&[*tag], &self.features).is_empty();
            tags.retain(agree);
        }
        endings.retain(|ending| !ending.1.is_empty());
        endings
    }
}

/// Applies the options that replace a part of speech, as `modal` turns `VVFIN` into `VMFIN`.
pub(super) fn retag(class: &Class, combination: usize, tags: &[Tag]) -> Vec<Tag> {
    let retag = |&tag: &Tag| {
        let mut pairs = class.options(combination).flat_map(|option| &option.retags);
        let pair = pairs.find(|pair| pair.0 == tag.stts());
        pair.map_or(tag, |pair| tag.with_stts(pair.1))
    };
    tags.iter().map(retag).collect()
}

/// Each distinct ending of `sets`, with `tags` in the cells that it fills.
pub(super) fn declined(
    grammar: &Grammar,
    tags: &[Tag],
    sets: impl Iterator<Item = usize>,
) -> Endings {
    let mut merged = Endings::new();
    for (ending, features) in sets.flat_map(|set| &grammar.ending_sets[set].endings) {
        let tags = combine(tags, features);
        match merged.iter_mut().find(|m| m.0.as_ref() == Some(ending)) {
            Some(known) => known.1 = tidy([&known.1[..], &tags].concat()),
            None if tags.is_empty() => {}
            None => merged.push((Some(ending.clone()), tags)),
        }
    }
    merged
}

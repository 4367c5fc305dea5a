//! Reduces tags to the paper's small tag set, in which *Haus* and *Häusern* have the same tag.

use foldhash::HashMap;
use vollform_runtime::tag::{Stts, Tag};
use vollform_runtime::tagger::model::counts::CountedCandidate;
use vollform_runtime::tagset::Tagset;

use crate::counts::{Resolved, SeenType, Sighting};
use crate::eval::stated_tag;

/// Maps each tag to one that stands for its small tag.
#[derive(Default)]
pub struct SmallTags(HashMap<Tag, Tag>);

impl SmallTags {
    pub fn of(&mut self, tag: Tag) -> Tag {
        *self.0.entry(tag).or_insert_with(|| {
            let label = Tagset::Small.parse(&Tagset::Small.display(tag).to_string(), "");
            let small = label.map_or(tag, stated_tag);
            // The decoder would give an APPR its cases back.
            if small.stts() == Stts::Appr {
                Tag::new(Stts::Apprart)
            } else {
                small
            }
        })
    }

    pub fn candidates(&mut self, large: &[CountedCandidate]) -> Vec<CountedCandidate> {
        let mut small: Vec<_> = large
            .iter()
            .map(|&c| CountedCandidate {
                tag: self.of(c.tag),
                ..c
            })
            .collect();
        small.sort_by_key(|candidate| (candidate.tag, candidate.origin));
        small.dedup_by_key(|candidate| candidate.tag);
        small
    }
}

pub fn in_small_tags(large: &Resolved) -> Resolved {
    let mut small = SmallTags::default();
    let word = |word: &SeenType| SeenType {
        form: word.form.clone(),
        candidates: small.candidates(&word.candidates),
    };
    let words = large.words.iter().map(word).collect();
    let sentence = |sentence: &Vec<Sighting>| {
        sentence
            .iter()
            .map(|&s| Sighting {
                tag: small.of(s.tag),
                ..s
            })
            .collect()
    };
    Resolved {
        words,
        sentences: large.sentences.iter().map(sentence).collect(),
    }
}

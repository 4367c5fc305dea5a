//! Reduces tags to the paper's small tag set, in which *Haus* and *Häusern* have the same tag.

use foldhash::HashMap;
use vollform_runtime::tag::{Stts, Tag};
use vollform_runtime::tagger::model::counts::CountedCandidate;
use vollform_runtime::tagset::Tagset;

use crate::counts::{Resolved, SeenType};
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
        let mut small = large.to_vec();
        small.iter_mut().for_each(|c| c.tag = self.of(c.tag));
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
    let mut sentences = large.sentences.clone();
    for sighting in sentences.iter_mut().flatten() {
        sighting.tag = small.of(sighting.tag);
    }
    Resolved { words, sentences }
}

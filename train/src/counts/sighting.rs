//! What is counted: a word type that was seen with one whole tag.

use foldhash::HashMap;
use vollform_runtime::tag::Tag;
use vollform_runtime::tagger::model::counts::CountedCandidate;

/// A word type with its candidates.
#[derive(Clone, Debug)]
pub struct SeenType {
    pub form: String,
    pub candidates: Vec<CountedCandidate>,
}

/// A token with one whole tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sighting {
    /// The index of its [`SeenType`].
    pub word: usize,
    /// Whether it opens a sentence, where a capital letter says nothing.
    pub is_initial: bool,
    pub tag: Tag,
}

/// Each distinct sighting with its count, in a fixed order.
pub fn tally(sentences: &[Vec<Sighting>]) -> Vec<(Sighting, u32)> {
    let mut counts: HashMap<Sighting, u32> = HashMap::default();
    for &sighting in sentences.iter().flatten() {
        *counts.entry(sighting).or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    counts
}

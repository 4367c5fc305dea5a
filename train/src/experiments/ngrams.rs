//! How the number of distinct tag n-grams grows with the corpus (the paper's figure 2).

use foldhash::HashSet;
use serde::Serialize;
use vollform_runtime::tagset::Tagset;

use crate::counts::Resolved;

/// How many points a curve has, which is enough for it to look smooth.
const POINTS: usize = 40;

#[derive(Debug, Serialize)]
pub struct Growth {
    pub tagset: &'static str,
    pub n: usize,
    /// Tokens read, and distinct n-grams among them.
    pub points: Vec<(usize, usize)>,
}

/// For n from 1 to 4, over the first `tokens` of the corpus as one sequence.
pub fn growth(tagset: Tagset, corpus: &Resolved, tokens: usize) -> Vec<Growth> {
    let sightings = corpus.sentences.iter().flatten().take(tokens);
    let tags: Vec<_> = sightings.map(|sighting| sighting.tag).collect();
    let of_length = |n| {
        let (mut seen, mut points) = (HashSet::default(), vec![(0, 0)]);
        for (ngram, read) in tags.windows(n).zip(n..) {
            seen.insert(ngram);
            if read % tokens.div_ceil(POINTS) == 0 || read == tags.len() {
                points.push((read, seen.len()));
            }
        }
        Growth {
            tagset: tagset.as_str(),
            n,
            points,
        }
    };
    (1..=4).map(of_length).collect()
}

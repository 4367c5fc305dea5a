//! Numbers the tags, since the tables of the counts are indexed by such symbols.

use std::collections::BTreeSet;

use foldhash::HashMap;
use vollform_runtime::tag::{Stts, Tag};
use vollform_runtime::tagger::step3_choice::viterbi::BOUNDARY;

use super::sighting::{SeenType, Sighting};

/// The most tags with a symbol of their own. The table of pairs grows with the square.
const MAX_TAGS: usize = 640;

/// The tags that have a symbol, sorted.
pub struct Alphabet(pub Vec<Tag>);

impl Alphabet {
    /// Takes every bare part of speech, then the commonest tags of `tally` and `more`, and then, while
    /// there is room, the tags of candidates that were never seen.
    pub fn new(
        words: &[SeenType],
        tally: &[(Sighting, u32)],
        more: impl IntoIterator<Item = Tag>,
    ) -> Self {
        let mut counts: HashMap<Tag, u64> = HashMap::default();
        let mut last = None;
        for &(sighting, count) in tally {
            *counts.entry(sighting.tag).or_default() += u64::from(count);
            if last.replace(sighting.word) != Some(sighting.word) {
                for candidate in &words[sighting.word].candidates {
                    counts.entry(candidate.tag).or_default();
                }
            }
        }
        for tag in more {
            *counts.entry(tag).or_default() += 1;
        }
        let mut ranked = Vec::from_iter(counts.into_iter().map(|(tag, count)| (count, tag)));
        ranked.sort_unstable();
        let mut tags: BTreeSet<Tag> = Stts::ALL.iter().map(|&class| Tag::new(class)).collect();
        while let Some((_, tag)) = ranked.pop().filter(|_| tags.len() < MAX_TAGS) {
            tags.insert(tag);
        }
        Self(tags.into_iter().collect())
    }

    /// A tag that has no symbol of its own takes that of its bare part of speech.
    pub fn symbol(&self, tag: Tag) -> u16 {
        let found = self.0.binary_search(&tag);
        let found = found.or_else(|_| self.0.binary_search(&Tag::new(tag.stts())));
        found.map_or(BOUNDARY, |index| index as u16 + 1)
    }

    pub fn sequence(&self, sentences: &[Vec<Sighting>]) -> Vec<u16> {
        let mut symbols = Vec::new();
        for sentence in sentences {
            symbols.extend(sentence.iter().map(|sighting| self.symbol(sighting.tag)));
            symbols.push(BOUNDARY);
        }
        symbols
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        self.0
            .iter()
            .flat_map(|tag| tag.to_bits().to_le_bytes())
            .collect()
    }
}

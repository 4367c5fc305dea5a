//! Counts a labelled corpus for the trigram pass and for the paper's two algorithms.

mod prior;
mod resolve;
mod transitions;
mod words;

use std::collections::BTreeSet;

use foldhash::HashMap;
use vollform_runtime::analysis::Lexicon;
use vollform_runtime::tag::{Stts, Tag};
use vollform_runtime::tagger::counts::format::{Sections, pack_symbols};
use vollform_runtime::tagger::counts::{Candidate, Counts, Table, counted, with_governed_cases};
use vollform_runtime::tagger::offer::Offers;
use vollform_runtime::tagger::viterbi::BOUNDARY;

use crate::labelled::Sentence;
pub(crate) use resolve::{Resolved, Word, resolve, with_governed_case};
use transitions::Transitions;

/// The counts take at most this many bytes. The rarest words give way.
const MAX_BYTES: usize = 2_800_000;
/// The most symbols of the training text that are kept for the variable-context algorithm.
const MAX_SEQUENCE: usize = 1_100_000;
/// The most tags with a symbol of their own. The table of pairs grows with the square.
const MAX_TAGS: usize = 640;

/// The counts of `sentences`, or `base` adapted to them.
pub fn count(sentences: &[Sentence], lexicon: &Lexicon, base: Option<Counts<'_>>) -> Vec<u8> {
    let mut offers = Offers::default();
    let resolved = resolve(sentences, |form| offered(&mut offers, lexicon, form), base);
    match base {
        Some(base) => adapt(&resolved, base),
        None => count_resolved(&resolved.words, &resolved.sentences),
    }
}

/// The readings among which the tagger will choose for `form`.
pub(crate) fn offered(offers: &mut Offers, lexicon: &Lexicon, form: &str) -> Vec<Candidate> {
    offers.analyze(lexicon, form);
    let mut candidates = Vec::new();
    for c in offers.collect().iter().filter(|c| !c.is_twin) {
        let (offer, commonness) = (c.offer, c.commonness);
        let tags = with_governed_cases(counted(c.tag));
        candidates.extend(tags.map(|tag| Candidate {
            tag,
            offer,
            commonness,
        }));
    }
    candidates
}

/// A token with one whole tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Sighting {
    /// The index of its [`Word`].
    pub word: usize,
    pub is_initial: bool,
    pub tag: Tag,
}

/// Each distinct sighting with its count, in a fixed order.
fn tally(sentences: &[Vec<Sighting>]) -> Vec<(Sighting, u32)> {
    let mut counts: HashMap<Sighting, u32> = HashMap::default();
    for &sighting in sentences.iter().flatten() {
        *counts.entry(sighting).or_default() += 1;
    }
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    counts
}

pub(crate) fn count_resolved(words: &[Word], sentences: &[Vec<Sighting>]) -> Vec<u8> {
    let tally = tally(sentences);
    let alphabet = Alphabet::new(words, &tally, []);
    let sequence = alphabet.sequence(sentences);
    let priors = prior::train(words, &tally);
    assemble(&alphabet, &sequence, &priors, words::count(words, &tally))
}

fn assemble(
    alphabet: &Alphabet,
    sequence: &[u16],
    priors: &[u8],
    words: Vec<(u32, u8)>,
) -> Vec<u8> {
    let transitions = Transitions::new(alphabet, sequence);
    let sections = Sections {
        alphabet: &alphabet.to_bytes(),
        unigrams: &transitions.unigrams,
        pairs: &transitions.pairs,
        trigrams: &transitions.trigrams,
        words: &[],
        priors,
        sequence: &pack_symbols(&sample(sequence, MAX_SEQUENCE)),
    };
    with_words(sections, words)
}

/// The prior stays. So do the trigrams, unless the new text is large beside the stored one.
fn adapt(resolved: &Resolved, base: Counts<'_>) -> Vec<u8> {
    let tally = tally(&resolved.sentences);
    let entries = words::adapt(&resolved.words, &tally, base.words());
    let stored = base.sections().symbols();
    let tokens: usize = resolved.sentences.iter().map(Vec::len).sum();
    if tokens * 20 < stored.len() {
        let symbols = resolved.sentences.iter().flat_map(|sentence| {
            let symbols = sentence.iter().map(|sighting| base.symbol(sighting.tag));
            symbols.chain([BOUNDARY])
        });
        let mut sequence: Vec<u16> = symbols.collect();
        sequence.extend(sample(
            &stored,
            MAX_SEQUENCE - sequence.len().min(MAX_SEQUENCE / 2),
        ));
        let sequence = &pack_symbols(&sequence);
        return with_words(
            Sections {
                sequence,
                ..base.sections()
            },
            entries,
        );
    }
    let stored: Vec<Option<Tag>> = stored.into_iter().map(|symbol| base.tag(symbol)).collect();
    let alphabet = Alphabet::new(&resolved.words, &tally, stored.iter().flatten().copied());
    let mut sequence = alphabet.sequence(&resolved.sentences);
    sequence.extend(
        stored
            .iter()
            .map(|tag| tag.map_or(BOUNDARY, |t| alphabet.symbol(t))),
    );
    assemble(&alphabet, &sequence, base.sections().priors, entries)
}

/// Fills the room that is left with `entries`, which come the most useful first.
fn with_words(sections: Sections<'_>, mut entries: Vec<(u32, u8)>) -> Vec<u8> {
    let room = MAX_BYTES.saturating_sub(
        Sections {
            words: &[],
            ..sections
        }
        .to_bytes()
        .len(),
    );
    // An entry takes four bytes, and at most two more for its bucket.
    entries.truncate(room / 6);
    Sections {
        words: &Table::build(entries),
        ..sections
    }
    .to_bytes()
}

/// At most `most` symbols, as whole sentences from all over `sequence`.
fn sample(sequence: &[u16], most: usize) -> Vec<u16> {
    let (mut kept, mut passed) = (Vec::new(), 0);
    for sentence in sequence.split_inclusive(|&symbol| symbol == BOUNDARY) {
        passed += sentence.len() as u64;
        if kept.len() as u64 * sequence.len() as u64 <= passed * most as u64 {
            kept.extend_from_slice(sentence);
        }
    }
    kept.truncate(most);
    kept
}

/// The tags that have a symbol, sorted.
struct Alphabet(Vec<Tag>);

impl Alphabet {
    /// Every bare part of speech, then the commonest tags, then those that are only offered.
    fn new(words: &[Word], tally: &[(Sighting, u32)], more: impl IntoIterator<Item = Tag>) -> Self {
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
        let mut ranked: Vec<_> = counts
            .into_iter()
            .map(|(tag, count)| (count, tag))
            .collect();
        ranked.sort_unstable();
        let mut tags: BTreeSet<Tag> = Stts::ALL.iter().map(|&class| Tag::new(class)).collect();
        while let Some((_, tag)) = ranked.pop().filter(|_| tags.len() < MAX_TAGS) {
            tags.insert(tag);
        }
        Self(tags.into_iter().collect())
    }

    fn symbol(&self, tag: Tag) -> u16 {
        let found = self.0.binary_search(&tag);
        let found = found.or_else(|_| self.0.binary_search(&Tag::new(tag.stts())));
        found.map_or(BOUNDARY, |index| index as u16 + 1)
    }

    fn sequence(&self, sentences: &[Vec<Sighting>]) -> Vec<u16> {
        let mut symbols = Vec::new();
        for sentence in sentences {
            symbols.extend(sentence.iter().map(|sighting| self.symbol(sighting.tag)));
            symbols.push(BOUNDARY);
        }
        symbols
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.0
            .iter()
            .flat_map(|tag| tag.to_bits().to_le_bytes())
            .collect()
    }
}

#[cfg(test)]
mod tests;

//! Puts the counts section of a model together, from nothing or from that of another model.

use std::borrow::Cow;

use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tag::{Label, Tag};
use vollform_runtime::tagger::model::counts::format::Sections;
use vollform_runtime::tagger::model::counts::{
    ByteTable, CountedCandidate, Counts, counted, with_governed_cases,
};
use vollform_runtime::tagger::step1_candidates::CandidateFinder;
use vollform_runtime::tagger::step3_choice::viterbi::BOUNDARY;

use super::alphabet::Alphabet;
use super::resolve::{Resolved, resolve};
use super::sighting::{SeenType, Sighting, tally};
use super::transitions::TransitionSections;
use super::{prior, words};
use crate::labelled::LabelledSentence;

/// The counts take at most this many bytes. The rarest words give way.
const MAX_BYTES: usize = 2_800_000;
/// The most symbols of the training text that are kept for the variable-context algorithm.
const MAX_SEQUENCE: usize = 1_100_000;
/// In adapting, the trigrams are counted anew unless the stored text is this many times as long as
/// the new one.
const RECOUNT_RATIO: usize = 20;
/// An entry of the word table takes four bytes, and at most two more for its bucket.
const ENTRY_BYTES: usize = 6;

/// The counts of `sentences`, or `base` adapted to them.
pub fn count(
    sentences: &[LabelledSentence],
    lexicon: &Lexicon,
    base: Option<Counts<'_>>,
) -> Vec<u8> {
    let mut offers = CandidateFinder::default();
    // Where most tokens are only context, their trigrams would be guesses. Such sentences are left
    // out, unless they are most of the corpus.
    let is_labelled = |sentence: &&LabelledSentence| {
        let open = sentence
            .tokens
            .iter()
            .filter(|token| token.label == Label::ANY);
        2 * open.count() <= sentence.tokens.len()
    };
    let labelled = sentences.iter().filter(is_labelled).count();
    let sentences = match labelled < sentences.len() && 2 * labelled > sentences.len() {
        true => Cow::Owned(sentences.iter().filter(is_labelled).cloned().collect()),
        false => Cow::Borrowed(sentences),
    };
    let resolved = resolve(&sentences, |form| offered(&mut offers, lexicon, form), base);
    match base {
        Some(base) => adapt(&resolved, base),
        None => count_resolved(&resolved.words, &resolved.sentences),
    }
}

/// The readings among which the tagger will choose for `form`.
pub(crate) fn offered(
    offers: &mut CandidateFinder,
    lexicon: &Lexicon,
    form: &str,
) -> Vec<CountedCandidate> {
    offers.analyze(lexicon, form);
    let mut candidates = Vec::new();
    for c in offers.collect().iter().filter(|c| !c.is_twin) {
        let (origin, commonness) = (c.origin, c.commonness);
        let tags = with_governed_cases(counted(c.tag));
        candidates.extend(tags.map(|tag| CountedCandidate {
            tag,
            origin,
            commonness,
        }));
    }
    candidates
}

pub(crate) fn count_resolved(words: &[SeenType], sentences: &[Vec<Sighting>]) -> Vec<u8> {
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
    let transitions = TransitionSections::new(alphabet, sequence);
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

/// Adds new sightings to the counts of `base`. Its prior is kept, and so are its trigrams if the
/// new text is short.
pub(super) fn adapt(resolved: &Resolved, base: Counts<'_>) -> Vec<u8> {
    let tally = tally(&resolved.sentences);
    let entries = words::adapt(&resolved.words, &tally, base.words());
    let stored = base.sections().symbols();
    let tokens: usize = resolved.sentences.iter().map(Vec::len).sum();
    if tokens * RECOUNT_RATIO < stored.len() {
        let symbols = resolved.sentences.iter().flat_map(|sentence| {
            let symbols = sentence.iter().map(|sighting| base.symbol(sighting.tag));
            symbols.chain([BOUNDARY])
        });
        let mut sequence: Vec<u16> = symbols.collect();
        let room = MAX_SEQUENCE - sequence.len().min(MAX_SEQUENCE / 2);
        sequence.extend(sample(&stored, room));
        let (mut sections, packed) = (base.sections(), pack_symbols(&sequence));
        sections.sequence = &packed;
        return with_words(sections, entries);
    }
    let stored: Vec<Option<Tag>> = stored.into_iter().map(|symbol| base.tag(symbol)).collect();
    let alphabet = Alphabet::new(&resolved.words, &tally, stored.iter().flatten().copied());
    let mut sequence = alphabet.sequence(&resolved.sentences);
    let symbol = |tag: &Option<Tag>| tag.map_or(BOUNDARY, |tag| alphabet.symbol(tag));
    sequence.extend(stored.iter().map(symbol));
    assemble(&alphabet, &sequence, base.sections().priors, entries)
}

/// Fills the room that is left with `entries`, which come the most useful first.
fn with_words(sections: Sections<'_>, mut entries: Vec<(u32, u8)>) -> Vec<u8> {
    let bytes = |words: &[u8]| Sections { words, ..sections }.to_bytes();
    entries.truncate(MAX_BYTES.saturating_sub(bytes(&[]).len()) / ENTRY_BYTES);
    bytes(&ByteTable::build(entries))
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

/// Packs a tag sequence for [`Sections::sequence`].
fn pack_symbols(symbols: &[u16]) -> Vec<u8> {
    let bytes: Vec<u8> = symbols.iter().flat_map(|s| s.to_le_bytes()).collect();
    zstd::bulk::compress(&bytes, 7).expect("packing in memory cannot fail")
}

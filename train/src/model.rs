//! Trains a whole model: the network and the counts.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use vollform_runtime::lexicon::Lexicon;
use vollform_runtime::tagger::Model;
use vollform_runtime::tagger::step1_candidates::CandidateFinder;

use crate::labelled::{LabelledSentence, LabelledToken, token_count};
use crate::{counts, network};

/// One sentence in this many is held out, but no more than about [`MAX_HELD_OUT`] tokens.
const HELD_OUT_EVERY: usize = 10;
const MAX_HELD_OUT: usize = 10_000;
/// A model lists at most this many common words, each seen at least so often.
const COMMON_WORDS: usize = 48_000;
const LEAST_SIGHTINGS: usize = 3;
/// The multiplier of the FNV hash, which picks the sentences to hold out.
const FNV_PRIME: u32 = 0x0100_0193;

/// Trains a model on `sentences`, or adapts `base` to them. `notes` are for `vollform info`.
pub fn train(
    sentences: &[LabelledSentence],
    lexicon: &Lexicon,
    base: Option<&Model>,
    options: network::TrainingOptions,
    notes: &str,
    progress: &mut dyn FnMut(network::Progress),
) -> Model {
    let counts = counts::count(sentences, lexicon, base.map(Model::counts));
    let (version, network) = network::train(sentences, lexicon, base, options, progress);
    let words = base.map_or_else(
        || common_words(sentences),
        |base| base.common_words().collect(),
    );
    Model::from_bytes(Model::assemble(version, &network, &counts, notes, &words))
        .expect("the trainer's model is whole")
}

/// The commonest forms, in that order.
fn common_words(sentences: &[LabelledSentence]) -> Vec<&str> {
    // A corpus that is counted several times must not make its rare words common.
    let distinct: HashSet<Vec<&str>> = sentences.iter().map(|s| s.forms().collect()).collect();
    let mut counts: HashMap<&str, usize> = HashMap::default();
    for form in distinct.into_iter().flatten() {
        *counts.entry(form).or_default() += 1;
    }
    let mut words = Vec::from_iter(counts.into_iter().filter(|word| word.1 >= LEAST_SIGHTINGS));
    words.sort_unstable_by_key(|&(form, count)| (Reverse(count), form));
    words
        .into_iter()
        .take(COMMON_WORDS)
        .map(|word| word.0)
        .collect()
}

/// Takes the sentences to score a model on out of `sentences`. A tiny corpus gives none.
///
/// A hash of a sentence's forms decides. So no copy of a held-out sentence stays in the training
/// text, and the seed does not change which are held out.
pub fn hold_out(sentences: &mut Vec<LabelledSentence>) -> Vec<LabelledSentence> {
    let every = HELD_OUT_EVERY.max(token_count(sentences) / MAX_HELD_OUT);
    let is_held_out = |sentence: &LabelledSentence| {
        let bytes = sentence.forms().flat_map(str::bytes);
        let hash = bytes.fold(1u32, |hash, byte| {
            (hash ^ u32::from(byte)).wrapping_mul(FNV_PRIME)
        });
        ((hash >> 8) as usize).is_multiple_of(every)
    };
    let count = sentences.iter().filter(|s| is_held_out(s)).count();
    if sentences.len() < 2 * HELD_OUT_EVERY || 2 * count > sentences.len() {
        return Vec::new();
    }
    sentences
        .extract_if(.., |sentence| is_held_out(sentence))
        .collect()
}

/// The labels that no training can teach, because no reading of their word fits them.
///
/// Each comes as its first token with its count, the commonest first.
pub fn not_on_offer<'a>(
    sentences: &'a [LabelledSentence],
    lexicon: &Lexicon,
) -> Vec<(&'a LabelledToken, usize)> {
    let mut labels: HashMap<&str, Vec<(&LabelledToken, usize)>> = HashMap::default();
    for token in sentences.iter().flat_map(|sentence| &sentence.tokens) {
        let seen = labels.entry(&token.form).or_default();
        match seen
            .iter_mut()
            .find(|(first, _)| first.label == token.label)
        {
            Some((_, count)) => *count += 1,
            None => seen.push((token, 1)),
        }
    }
    let (mut offers, mut missing) = (CandidateFinder::default(), Vec::new());
    for (form, mut seen) in labels {
        offers.analyze(lexicon, form);
        let offered = offers.collect();
        seen.retain(|(token, _)| !offered.iter().any(|c| token.label.allows(c.tag)));
        missing.append(&mut seen);
    }
    missing.sort_by_key(|&(token, count)| (Reverse(count), token.line));
    missing
}

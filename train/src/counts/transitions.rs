//! Smoothed probabilities of tag sequences.
//!
//! Trigrams are discounted towards bigrams, and bigrams towards the part of speech alone.

use foldhash::HashMap;
use vollform_runtime::tag::{Stts, Tag};
use vollform_runtime::tagger::model::counts::ByteTable;
use vollform_runtime::tagger::model::counts::format::{store_probability, trigram_key};
use vollform_runtime::tagger::step3_choice::viterbi::BOUNDARY;

use super::alphabet::Alphabet;

/// What each trigram's count gives up to the bigrams.
const DISCOUNT: f32 = 0.85;
/// What every symbol is counted to begin with, so that none has the probability zero.
const UNSEEN_COUNT: f32 = 0.5;
/// Beyond this many, the rarest trigrams are left out.
const MAX_TRIGRAMS: usize = 110_000;

/// The sections of the counts that hold these probabilities.
pub struct TransitionSections {
    pub unigrams: Vec<u8>,
    pub pairs: Vec<u8>,
    pub trigrams: Vec<u8>,
}

struct Symbols {
    /// The part of speech of each symbol, where the boundary is one of its own.
    classes: Vec<usize>,
    /// The preposition with no case. It stands for all that have one, so it overlaps them.
    preposition: u16,
}

impl Symbols {
    /// The symbol, and the one that covers it.
    fn covering(&self, symbol: u16) -> impl Iterator<Item = u16> + use<> {
        let class = |symbol: u16| self.classes[usize::from(symbol)];
        let is_covered = symbol != self.preposition && class(symbol) == class(self.preposition);
        [symbol]
            .into_iter()
            .chain(is_covered.then_some(self.preposition))
    }

    /// Gives the covering symbol the probability of all that it covers.
    fn cover(&self, row: &mut [f32]) {
        let class = self.classes[usize::from(self.preposition)];
        let covered = row.iter().zip(&self.classes).filter(|(_, c)| **c == class);
        row[usize::from(self.preposition)] = covered.map(|(p, _)| p).sum();
    }

    fn by_class(&self, row: &[f32]) -> Vec<f32> {
        let mut sums = vec![0.0; Stts::ALL.len() + 1];
        row.iter()
            .zip(&self.classes)
            .for_each(|(count, &class)| sums[class] += count);
        sums
    }
}

impl TransitionSections {
    pub fn new(alphabet: &Alphabet, sequence: &[u16]) -> Self {
        let classes = alphabet.0.iter().map(|tag| tag.stts() as usize + 1);
        let symbols = Symbols {
            classes: [0].into_iter().chain(classes).collect(),
            preposition: alphabet.symbol(Tag::new(Stts::Appr)),
        };
        let size = symbols.classes.len();
        let mut unigrams = vec![UNSEEN_COUNT; size];
        let mut bigrams = vec![vec![0.0; size]; size];
        let mut trigrams: HashMap<[u16; 3], u32> = HashMap::default();
        let (mut a, mut b) = (BOUNDARY, BOUNDARY);
        for &c in sequence {
            unigrams[usize::from(c)] += 1.0;
            for b in symbols.covering(b) {
                bigrams[usize::from(b)][usize::from(c)] += 1.0;
                for a in symbols.covering(a) {
                    *trigrams.entry([a, b, c]).or_default() += 1;
                }
            }
            (a, b) = (if c == BOUNDARY { c } else { b }, c);
        }
        let total: f32 = unigrams.iter().sum();
        unigrams.iter_mut().for_each(|count| *count /= total);
        let bigrams = smooth_bigrams(&symbols, &bigrams, &unigrams);
        symbols.cover(&mut unigrams);

        let stored = bigrams.iter().flatten().map(|&p| [store_probability(p), 0]);
        let mut pairs: Vec<[u8; 2]> = stored.collect();
        let trigrams = smooth_trigrams(&symbols, trigrams, &bigrams, &mut pairs);
        Self {
            unigrams: unigrams.into_iter().map(store_probability).collect(),
            pairs: pairs.into_flattened(),
            trigrams: ByteTable::build(trigrams),
        }
    }
}

/// Witten and Bell's smoothing: the more kinds of event were seen, the more `fallback` counts.
fn witten_bell(counts: &[f32], fallback: &[f32]) -> Vec<f32> {
    let kinds = 1.0 + 2.0 * counts.iter().filter(|&&count| count > 0.0).count() as f32;
    let total = kinds + counts.iter().sum::<f32>();
    let smoothed = |(count, fallback): (&f32, &f32)| (count + kinds * fallback) / total;
    counts.iter().zip(fallback).map(smoothed).collect()
}

fn smooth_bigrams(symbols: &Symbols, counts: &[Vec<f32>], unigrams: &[f32]) -> Vec<Vec<f32>> {
    let class_unigrams = symbols.by_class(unigrams);
    let mut class_bigrams = vec![vec![0.0; class_unigrams.len()]; class_unigrams.len()];
    for (b, row) in counts.iter().enumerate() {
        let is_copy = symbols.covering(b as u16).count() > 1;
        if !is_copy {
            let sums = class_bigrams[symbols.classes[b]].iter_mut();
            sums.zip(symbols.by_class(row))
                .for_each(|(sum, count)| *sum += count);
        }
    }
    let smooth = |(row, &class): (&Vec<f32>, &usize)| {
        let after_class = witten_bell(&class_bigrams[class], &class_unigrams);
        let classes = witten_bell(&symbols.by_class(row), &after_class);
        let share = |(p, &class): (&f32, &usize)| classes[class] * p / class_unigrams[class];
        let fallback: Vec<f32> = unigrams.iter().zip(&symbols.classes).map(share).collect();
        let mut row = witten_bell(row, &fallback);
        symbols.cover(&mut row);
        row
    };
    counts.iter().zip(&symbols.classes).map(smooth).collect()
}

/// The entries of the trigram table. What they leave to the bigrams goes into `pairs`.
fn smooth_trigrams(
    symbols: &Symbols,
    counts: HashMap<[u16; 3], u32>,
    bigrams: &[Vec<f32>],
    pairs: &mut [[u8; 2]],
) -> Vec<(u32, u8)> {
    let mut counts: Vec<_> = counts.into_iter().collect();
    counts.sort_unstable();
    let fits = |least: &u32| counts.iter().filter(|c| c.1 >= *least).count() <= MAX_TRIGRAMS;
    let least = (1..).find(fits).unwrap_or(1);
    let mut entries = Vec::new();
    for context in counts.chunk_by(|x, y| x.0[..2] == y.0[..2]) {
        let [a, b, _] = context[0].0;
        let total: f32 = context.iter().map(|trigram| trigram.1 as f32).sum();
        let mut kept = std::collections::BTreeMap::new();
        let mut left = 1.0;
        for &([.., c], count) in context.iter().filter(|trigram| trigram.1 >= least) {
            let share = (count as f32 - DISCOUNT) / total;
            left -= share;
            symbols
                .covering(c)
                .for_each(|c| *kept.entry(c).or_insert(0.0) += share);
        }
        if !kept.is_empty() {
            let left = f32::max(left, DISCOUNT / total);
            pairs[usize::from(a) * bigrams.len() + usize::from(b)][1] =
                store_probability(left).max(1);
            entries.extend(kept.into_iter().map(|(c, share)| {
                let probability = share + left * bigrams[usize::from(b)][usize::from(c)];
                (trigram_key([a, b, c]), store_probability(probability))
            }));
        }
    }
    entries
}

//! The variable-context algorithm of the paper's section 3.2.
//!
//! Words are tagged from left to right. A sequence is some tags already chosen, one possible tag
//! of the word, and possible tags of the words after it. Every sequence that the training text
//! has votes for its tag, and a longer one counts for more.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::viterbi::{BOUNDARY, Lattice};
use crate::tagger::model::counts::Counts;
use crate::tagger::model::counts::lexical::normalise;
use crate::tagger::model::counts::sequences::{LONGEST, Sequence, Sequences, SymbolFilter};

/// The most tags on either side of the word.
const REACH: usize = LONGEST / 2;

/// How many times more a sequence counts for each tag in it.
const GROWTH: u32 = 2;
/// Sequences that were seen this often get half their vote.
const HALF_TRUSTED: f32 = 10.0;
/// Tags on the right are given up when the product of their lexical probabilities is below this.
const LEAST_LIKELY: f32 = 1e-4;

/// A node of the lattice, with the factors that the search needs again and again.
#[derive(Clone, Copy, Debug)]
struct Node {
    symbol: u16,
    probability: f32,
    /// The same without how common the tag is, since a sequence's count already holds that.
    weight: f32,
}

/// The nodes of one token.
#[derive(Clone, Debug)]
struct Token {
    nodes: Range<usize>,
    symbols: SymbolFilter,
}

#[derive(Clone, Debug, Default)]
pub(super) struct VariableContext {
    sequences: Arc<OnceLock<Sequences>>,
    nodes: Vec<Node>,
    /// The sentence's tokens, and the boundary after them.
    tokens: Vec<Token>,
    shares: Vec<f32>,
    support: Vec<[f32; REACH + 1]>,
}

impl VariableContext {
    /// Appends each token's choice to `path`, and returns every candidate's share of the votes.
    pub fn decode(
        &mut self,
        counts: &Counts<'_>,
        lattice: &Lattice,
        path: &mut Vec<usize>,
    ) -> &[f32] {
        self.read(counts, lattice);
        let sequences = self.sequences.get_or_init(|| Sequences::new(counts));
        // For each length, the sequence of so many tags before the word, if the text has it.
        let mut left_sides = [None; REACH + 1];
        left_sides[0] = Some(sequences.empty());
        let mut previous = BOUNDARY;
        self.shares.clear();
        self.shares
            .extend(self.nodes.iter().map(|node| node.probability));
        self.shares.pop();
        for (at, token) in self.tokens[..lattice.len()].iter().enumerate() {
            for length in (0..REACH).rev() {
                left_sides[length + 1] =
                    left_sides[length].and_then(|side| sequences.extended(side, previous));
            }
            let votes = &mut self.shares[token.nodes.clone()];
            normalise(votes);
            if votes.len() > 1 {
                for (length, side) in left_sides.iter().map_while(|&side| side).enumerate() {
                    let mut search = Search {
                        sequences,
                        nodes: &self.nodes,
                        tokens: &self.tokens[at..],
                        sightings: [0; REACH + 1],
                    };
                    search.vote(side, length, &mut self.support, votes);
                }
                normalise(votes);
            }
            let better = |best: usize, k: usize| if votes[k] > votes[best] { k } else { best };
            let best = (0..votes.len()).fold(0, better);
            path.push(best);
            previous = self.nodes[token.nodes.start + best].symbol;
        }
        &self.shares
    }

    fn read(&mut self, counts: &Counts<'_>, lattice: &Lattice) {
        self.nodes.clear();
        self.tokens.clear();
        for token in 0..=lattice.len() {
            let (candidates, first) = (lattice.candidates(token), self.nodes.len());
            self.nodes
                .extend(candidates.iter().map(|&(symbol, score)| Node {
                    symbol,
                    probability: score.exp(),
                    weight: (score - counts.unigram(symbol)).exp(),
                }));
            self.tokens.push(Token {
                nodes: first..self.nodes.len(),
                symbols: SymbolFilter::of(candidates.iter().map(|candidate| candidate.0)),
            });
        }
    }
}

/// The search for the sequences that share their tags on the left of a word.
struct Search<'a> {
    sequences: &'a Sequences,
    nodes: &'a [Node],
    /// The word, and the tokens after it.
    tokens: &'a [Token],
    /// For each reach to the right, how many places of the training text fit.
    sightings: [usize; REACH + 1],
}

impl Search<'_> {
    /// The sequences that reach equally far to the left and to the right share one vote.
    fn vote(
        &mut self,
        left: Sequence,
        length: usize,
        support: &mut Vec<[f32; REACH + 1]>,
        votes: &mut [f32],
    ) {
        support.clear();
        support.resize(votes.len(), [0.0; REACH + 1]);
        for (support, node) in support
            .iter_mut()
            .zip(&self.nodes[self.tokens[0].nodes.clone()])
        {
            if let Some(sequence) = self.sequences.extended(left, node.symbol) {
                self.count(
                    sequence,
                    node.symbol,
                    0,
                    node.probability,
                    node.weight,
                    support,
                );
            }
        }
        for right in (0..=REACH).take_while(|&right| self.sightings[right] > 0) {
            let total: f32 = support.iter().map(|support| support[right]).sum();
            if total > 0.0 {
                let sightings = self.sightings[right] as f32;
                let trust = sightings / (sightings + HALF_TRUSTED);
                let weight = GROWTH.pow((length + right) as u32) as f32 * trust / total;
                for (vote, support) in votes.iter_mut().zip(&*support) {
                    *vote += weight * support[right];
                }
            }
        }
    }

    /// Counts a sequence whose `last` tag is `right` places after the word, and all that go on from it.
    fn count(
        &mut self,
        sequence: Sequence,
        last: u16,
        right: usize,
        likelihood: f32,
        weight: f32,
        support: &mut [f32; REACH + 1],
    ) {
        support[right] += weight * sequence.count as f32;
        self.sightings[right] += sequence.count as usize;
        if right == REACH
            || last == BOUNDARY
            || !sequence.followers.meets(self.tokens[right + 1].symbols)
        {
            return;
        }
        for nodes in self.nodes[self.tokens[right + 1].nodes.clone()].chunks(u64::BITS as usize) {
            // Most nodes fail one of the two tests. Bits spare the processor a guess for each.
            let is_likely = |next: &Node| likelihood * next.probability >= LEAST_LIKELY;
            let mut open = nodes
                .iter()
                .rev()
                .fold(0, |bits, next| bits << 1 | u64::from(is_likely(next)));
            open &= self
                .sequences
                .may_follow(sequence, nodes.iter().map(|next| next.symbol));
            while open != 0 {
                let next = nodes[open.trailing_zeros() as usize];
                open &= open - 1;
                if let Some(longer) = self.sequences.extended(sequence, next.symbol) {
                    let (likelihood, weight) =
                        (likelihood * next.probability, weight * next.weight);
                    self.count(longer, next.symbol, right + 1, likelihood, weight, support);
                }
            }
        }
    }
}

//! Finds the best path for Church's algorithm: a Viterbi search that keeps only its live states.
//!
//! Without a network a word has many likely tags, and three unknown words have thousands of
//! combinations. A trigram's score lies within known bounds of its bigram's, which shows for most
//! of them that they cannot win. So the search skips them, and still finds the same path.

use std::ops::Range;

use super::viterbi::{BOUNDARY, Lattice};
use crate::tagger::model::counts::trigrams::{Pair, Trigrams};

/// A path this far behind the best, in natural logarithms, is given up.
pub const PATH_BEAM: f32 = 9.0;
/// More than the rounding error of a bound.
const MARGIN: f32 = 0.001;

/// The best path that ends in two given nodes.
#[derive(Clone, Copy, Debug)]
struct State {
    /// How far it is behind the best one at its token, as a negative number.
    score: f32,
    symbols: [u16; 2],
    /// The place of its last node among those of the token.
    node: u32,
    /// The index of its state at the token before.
    source: u32,
}

/// A state that may be the best way to go on from its last node.
#[derive(Clone, Copy, Debug)]
struct Rival {
    score: f32,
    pair: Pair,
    state: u32,
}

/// The live states that end in one node.
#[derive(Clone, Debug)]
struct Group {
    symbol: u16,
    rivals: Range<usize>,
    /// The most that one of them scores with any next symbol, but for the bigram.
    ceiling: f32,
}

/// The buffers of the search.
#[derive(Clone, Debug, Default)]
pub struct PathSearch {
    /// The live states, token after token. Those with the same last node stand together.
    states: Vec<State>,
    rivals: Vec<Rival>,
    groups: Vec<Group>,
    /// The nodes of the token at hand. Here all symbols go by their [`Trigrams::rank`].
    nodes: Vec<(u16, f32)>,
}

impl PathSearch {
    /// Fills `path` with the place of each token's node. A tie goes to the first.
    pub fn run(&mut self, trigrams: &Trigrams, lattice: &Lattice, path: &mut Vec<usize>) {
        self.states.clear();
        self.states.push(State {
            score: 0.0,
            symbols: [BOUNDARY; 2],
            node: 0,
            source: 0,
        });
        let (mut live, mut ranked_nodes) = (0, std::mem::take(&mut self.nodes));
        for token in 0..=lattice.len() {
            let ranked = |&(symbol, score): &(u16, f32)| (trigrams.rank(symbol), score);
            ranked_nodes.clear();
            ranked_nodes.extend(lattice.candidates(token).iter().map(ranked));
            let (nodes, end) = (&ranked_nodes[..], self.states.len());
            if let ([state], [node]) = (&self.states[live..], nodes) {
                let symbols = [state.symbols[1], node.0];
                self.states.push(State {
                    score: 0.0,
                    symbols,
                    node: 0,
                    source: live as u32,
                });
            } else {
                self.group(trigrams, live);
                for rival in &self.rivals {
                    trigrams.expect_score(rival.pair, nodes[0].0);
                }
                let reached = self.best_step(trigrams, nodes, live);
                self.extend(trigrams, nodes, reached);
            }
            live = end;
        }
        self.nodes = ranked_nodes;
        let mut state = self.states[self.best_state(live)];
        path.resize(lattice.len(), 0);
        for node in path.iter_mut().rev() {
            state = self.states[state.source as usize];
            *node = state.node as usize;
        }
    }

    /// The index of the first best state from `live` on.
    fn best_state(&self, live: usize) -> usize {
        let best = self.states[live..]
            .iter()
            .position(|state| state.score == 0.0);
        live + best.unwrap_or(0)
    }

    /// Groups the states from `live` on, without those that another one of their group always beats.
    fn group(&mut self, trigrams: &Trigrams, live: usize) {
        self.rivals.clear();
        self.groups.clear();
        let states = self.states[live..].iter().zip(live as u32..);
        self.rivals.extend(states.map(
            |(
                &State {
                    score,
                    symbols: [a, b],
                    ..
                },
                state,
            )| {
                Rival {
                    score,
                    pair: trigrams.pair(a, b),
                    state,
                }
            },
        ));
        let (mut read, mut kept) = (0, 0);
        for states in self.states[live..].chunk_by(|one, other| one.node == other.node) {
            let (members, first) = (read..read + states.len(), kept);
            let rivals = self.rivals[members.clone()].iter();
            let floor = highest(rivals.map(|rival| rival.score + rival.pair.least_gain()));
            let mut ceiling = f32::MIN;
            read = members.end;
            for member in members {
                let rival = self.rivals[member];
                let most = rival.score + rival.pair.most_gain();
                ceiling = highest([ceiling, most]);
                self.rivals[kept] = rival;
                kept += usize::from(most + MARGIN >= floor);
            }
            self.groups.push(Group {
                symbol: states[0].symbols[1],
                rivals: first..kept,
                ceiling,
            });
        }
    }

    /// The best score that the best live state reaches with one of `nodes`.
    fn best_step(&self, trigrams: &Trigrams, nodes: &[(u16, f32)], live: usize) -> f32 {
        let [a, b] = self.states[self.best_state(live)].symbols;
        let pair = trigrams.pair(a, b);
        highest(
            nodes
                .iter()
                .map(|&(c, lexical)| trigrams.score(pair, c, trigrams.bigram(b, c)) + lexical),
        )
    }

    /// Adds the states that end in `nodes` and are within the beam. Some path has `reached` this score.
    fn extend(&mut self, trigrams: &Trigrams, nodes: &[(u16, f32)], mut reached: f32) {
        let first = self.states.len();
        for (&(c, lexical), node) in nodes.iter().zip(0..) {
            for group in &self.groups {
                let bigram = trigrams.bigram(group.symbol, c);
                if group.ceiling + bigram + lexical + MARGIN < reached - PATH_BEAM {
                    continue;
                }
                let (mut score, mut source) = (f32::MIN, 0);
                for rival in &self.rivals[group.rivals.clone()] {
                    let total = rival.score + trigrams.score(rival.pair, c, bigram) + lexical;
                    if total > score {
                        (score, source) = (total, rival.state);
                    }
                }
                reached = highest([reached, score]);
                trigrams.expect_pair(group.symbol, c);
                self.states.push(State {
                    score,
                    symbols: [group.symbol, c],
                    node,
                    source,
                });
            }
        }
        let mut kept = first;
        for index in first..self.states.len() {
            let state = self.states[index];
            self.states[kept] = State {
                score: state.score - reached,
                ..state
            };
            kept += usize::from(state.score >= reached - PATH_BEAM);
        }
        self.states.truncate(kept);
    }
}

#[inline]
fn highest(scores: impl IntoIterator<Item = f32>) -> f32 {
    let higher = |best: f32, score: f32| if score > best { score } else { best };
    scores.into_iter().fold(f32::MIN, higher)
}

//! Finds all ways to cut a word into listed first parts and a head.
//!
//! *wachstube* comes in. Out go the heads *stube* and *tube*, each with the cheapest first parts
//! that lead up to it: *wach* and *wachs*.

use crate::analysis::costs;
use crate::artifact::ListingSet;
use crate::lexicon::Lexicon;

/// The longest word, in bytes, that is cut into parts. Of a longer one only the head is guessed.
const MAX_LENGTH: usize = 255;

/// Only this many of a word's possible heads are kept, the longest ones.
const MAX_HEADS: usize = 8;

/// The cheapest way to reach a place in the word. A cost of 0 is no way.
#[derive(Clone, Copy, Default)]
struct Node {
    cost: u16,
    from: u8,
    kind: Joint,
}

/// How a first part meets the next part.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Joint {
    #[default]
    Plain,
    /// Its last letter is also the first of the next.
    Shared,
    /// It is a whole number word.
    Number,
}

/// One first part.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'k> {
    pub text: &'k str,
    pub joint: Joint,
}

/// A way to end the word.
#[derive(Clone, Copy)]
pub(crate) struct Head<'a> {
    pub at: usize,
    /// The cost of the parts before it.
    pub front_cost: u16,
    pub set: ListingSet<'a>,
}

/// For each byte of a word, the cheapest first parts that end there.
pub(crate) struct SplitLattice<'a, 'k> {
    key: &'k str,
    nodes: [Node; MAX_LENGTH + 1],
    /// The last place that has a way.
    furthest: usize,
    /// The longest first.
    heads: [Option<Head<'a>>; MAX_HEADS],
    /// Bit n is set if the first n bytes are a verb's particle or prefix.
    pub before_verb: u32,
    /// Whether the whole word is a number.
    pub is_number: bool,
}

impl<'a, 'k> SplitLattice<'a, 'k> {
    pub fn new(key: &'k str) -> Self {
        Self {
            key,
            nodes: [Node::default(); MAX_LENGTH + 1],
            heads: [None; MAX_HEADS],
            furthest: 0,
            before_verb: 0,
            is_number: false,
        }
    }

    /// Walks the transducer once from each place that the first parts so far can reach.
    pub fn fill(&mut self, lexicon: &'a Lexicon) {
        let key = self.key;
        if key.len() > MAX_LENGTH {
            return;
        }
        let mut heads = 0;
        for at in 0..key.len().saturating_sub(1) {
            let front_cost = self.nodes[at].cost;
            if at > self.furthest {
                break;
            } else if at > 0 && front_cost == 0 {
                continue;
            }
            let mut has_number = false;
            lexicon.walk(&key[at..], |length, set| {
                let (summary, end) = (set.summary(), at + length);
                if end == key.len() {
                    if at > 0 && summary.is_head() && heads < MAX_HEADS {
                        self.heads[heads] = Some(Head {
                            at,
                            front_cost,
                            set,
                        });
                        heads += 1;
                    }
                    return;
                }
                if at == 0 {
                    has_number |= summary.is_number();
                    self.before_verb |=
                        u32::from(summary.goes_before_verb()).unbounded_shl(end as u32);
                }
                if let Some(cost) = summary.first_part_cost() {
                    let cost = front_cost + u16::from(cost);
                    self.reach(end, cost, at, Joint::Plain);
                    if shares_consonant(key.as_bytes(), end) && end > at + 2 {
                        self.reach(end - 1, cost + costs::SHARED_CONSONANT, at, Joint::Shared);
                    }
                }
            });
            if has_number {
                number_ends(lexicon, key, |end| match end == key.len() {
                    true => self.is_number = true,
                    false => self.reach(end, costs::NUMBER, 0, Joint::Number),
                });
            }
        }
    }

    /// Notes a first part from byte `from` to byte `at`, if it is the cheapest way there.
    fn reach(&mut self, at: usize, cost: u16, from: usize, kind: Joint) {
        self.furthest = self.furthest.max(at);
        let node = &mut self.nodes[at];
        if node.cost == 0 || cost < node.cost {
            let from = from as u8;
            *node = Node { cost, from, kind };
        }
    }

    /// Each place that first parts lead to, with their cost.
    pub fn reached(&self) -> impl Iterator<Item = (usize, u16)> {
        let nodes = self.nodes.iter().take(self.furthest + 1);
        let costs = nodes.map(|node| node.cost);
        costs.enumerate().filter(|place| place.1 > 0)
    }

    /// Whether the word begins with any first part.
    pub fn has_front(&self) -> bool {
        self.furthest > 0
    }

    pub fn heads(&self) -> impl Iterator<Item = Head<'a>> {
        self.heads.iter().map_while(|head| *head)
    }

    /// The first part that ends at a place, and where it begins.
    pub fn piece_before(&self, at: usize) -> (usize, Piece<'k>) {
        let Node {
            from, kind: joint, ..
        } = self.nodes[at];
        let text = &self.key[from.into()..at + usize::from(joint == Joint::Shared)];
        (from.into(), Piece { text, joint })
    }

    /// Calls `each` with the cheapest first parts up to a place, from left to right.
    pub fn pieces(&self, at: usize, each: &mut impl FnMut(Piece<'k>)) {
        if at > 0 {
            let (from, piece) = self.piece_before(at);
            self.pieces(from, each);
            each(piece);
        }
    }
}

/// Before 1996, three like consonants before a vowel were written as two.
fn shares_consonant(key: &[u8], end: usize) -> bool {
    matches!(key[..=end], [.., a, b, next] if a == b && b"flmnprt".contains(&a) && b"aeiou\xc3".contains(&next))
}

/// Calls `each` with the length of every number word that `key` begins with.
pub(crate) fn number_ends(lexicon: &Lexicon, key: &str, mut each: impl FnMut(usize)) {
    let mut reached = [false; MAX_LENGTH + 1];
    let key = &key[..key.floor_char_boundary(MAX_LENGTH)];
    reached[0] = true;
    for at in 0..=key.len() {
        if !reached[at] || key[at..].starts_with("und") && at == 0 {
            continue;
        }
        // *einund* can stand before an ordinal, but is no number.
        if at > 0 && !(at == key.len() && key.ends_with("und")) {
            each(at);
        }
        lexicon.walk(&key[at..], |length, set| {
            reached[at + length] |= set.summary().is_number()
        });
    }
}

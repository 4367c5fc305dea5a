//! Finds all ways to cut a word into listed first parts and a head.
//!
//! *wachstube* comes in. Out go the heads *stube* and *tube*, each with the cheapest first parts
//! that lead up to it: *wach* and *wachs*.

use std::hint::select_unpredictable;

use crate::analysis::costs;
use crate::artifact::ListingSet;
use crate::lexicon::Lexicon;

/// The longest word, in bytes, that is cut into parts. Of a longer one only the head is guessed.
const MAX_LENGTH: usize = 255;

/// A word of fewer bytes whose parts share a consonant is nearly always a name: *Rolland*, *Halland*.
const MIN_SHARING: usize = 8;

/// Only this many of a word's possible heads are kept, the longest ones.
const MAX_HEADS: usize = 8;

/// The cheapest way to reach a place in the word: its cost, then the place where its last part
/// begins, and then the [`Joint`]. So the better of two ways is the smaller number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Node(u32);

impl Node {
    const NONE: Self = Self(u32::MAX);

    fn new(cost: u16, from: usize, joint: Joint) -> Self {
        Self(u32::from(cost) << 16 | (from as u32) << 8 | joint as u32)
    }

    fn cost(self) -> u16 {
        (self.0 >> 16) as u16
    }

    fn from(self) -> usize {
        usize::from((self.0 >> 8) as u8)
    }

    fn joint(self) -> Joint {
        match self.0 as u8 {
            1 => Joint::Shared,
            2 => Joint::Number,
            _ => Joint::Plain,
        }
    }
}

/// How a first part meets the next part.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Joint {
    Plain = 0,
    /// Its last letter is also the first of the next.
    Shared = 1,
    /// It is a whole number word.
    Number = 2,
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
    /// A bit for each place that has a way.
    places: [u64; (MAX_LENGTH + 1) / 64],
    /// Each head with its place, the longest first.
    heads: [Option<(u8, ListingSet<'a>)>; MAX_HEADS],
    /// Bit n is set if the first n bytes are a verb's particle or prefix.
    pub before_verb: u32,
    /// Whether the whole word is a number.
    pub is_number: bool,
}

impl<'a, 'k> SplitLattice<'a, 'k> {
    #[inline]
    pub fn new(key: &'k str) -> Self {
        Self {
            key,
            nodes: [Node::NONE; MAX_LENGTH + 1],
            heads: [None; MAX_HEADS],
            places: [0; _],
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
        let (mut heads, mut next) = (0, Some(0));
        while let Some(at) = next.filter(|at| at + 1 < key.len()) {
            let front_cost = if at == 0 { 0 } else { self.nodes[at].cost() };
            let (mut has_number, mut before_verb) = (false, 0);
            lexicon.walk(&key[at..], |length, set| {
                let (summary, end) = (set.summary(), at + length);
                if end == key.len() {
                    if at > 0 && summary.is_head() && heads < MAX_HEADS {
                        self.heads[heads] = Some((at as u8, set));
                        heads += 1;
                    }
                    return;
                }
                has_number |= summary.is_number();
                before_verb |= u32::from(summary.goes_before_verb()).unbounded_shl(end as u32);
                let part = summary.first_part_cost();
                let cost = front_cost + u16::from(part.unwrap_or(0));
                let way = Node::new(cost, at, Joint::Plain);
                self.reach(end, select_unpredictable(part.is_some(), way, Node::NONE));
                if shares_consonant(key.as_bytes(), end)
                    && end > at + 2
                    && part.is_some()
                    && key.len() >= MIN_SHARING
                {
                    let cost = cost + costs::SHARED_CONSONANT;
                    self.reach(end - 1, Node::new(cost, at, Joint::Shared));
                }
            });
            if at == 0 {
                self.before_verb = before_verb;
                if has_number {
                    number_ends(lexicon, key, |end| match end == key.len() {
                        true => self.is_number = true,
                        false => self.reach(end, Node::new(costs::NUMBER, 0, Joint::Number)),
                    });
                }
            }
            next = self.place_after(at);
        }
    }

    /// Notes a way to byte `at`, if it is the cheapest. Which it is cannot be predicted, so there
    /// is no branch.
    #[inline]
    fn reach(&mut self, at: usize, way: Node) {
        self.nodes[at] = self.nodes[at].min(way);
        self.places[at / 64] |= u64::from(way != Node::NONE) << (at % 64);
    }

    /// The first place after `at` that first parts lead to.
    #[inline]
    fn place_after(&self, at: usize) -> Option<usize> {
        let later = self.places[at / 64] >> (at % 64) >> 1;
        if later != 0 {
            return Some(at + 1 + later.trailing_zeros() as usize);
        }
        let word =
            (at / 64 + 1..=self.key.len().min(MAX_LENGTH) / 64).find(|&n| self.places[n] != 0)?;
        Some(64 * word + self.places[word].trailing_zeros() as usize)
    }

    /// Each place that first parts lead to, with their cost.
    pub fn reached(&self) -> impl Iterator<Item = (usize, u16)> {
        let places = std::iter::successors(self.place_after(0), |&at| self.place_after(at));
        places.map(|at| (at, self.nodes[at].cost()))
    }

    /// Whether the word begins with any first part.
    pub fn has_front(&self) -> bool {
        self.place_after(0).is_some()
    }

    pub fn heads(&self) -> impl Iterator<Item = Head<'a>> {
        self.heads.iter().map_while(|head| {
            let (at, set) = head.map(|(at, set)| (usize::from(at), set))?;
            let front_cost = self.nodes[at].cost();
            Some(Head {
                at,
                front_cost,
                set,
            })
        })
    }

    /// The first part that ends at a place, and where it begins.
    pub fn piece_before(&self, at: usize) -> (usize, Piece<'k>) {
        let (from, joint) = (self.nodes[at].from(), self.nodes[at].joint());
        let text = &self.key[from..at + usize::from(joint == Joint::Shared)];
        (from, Piece { text, joint })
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

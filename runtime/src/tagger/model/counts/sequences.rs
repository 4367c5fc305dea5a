//! Finds how often a sequence of tags occurs in the training text.
//!
//! The sequences form a tree, in which *ART ADJA NN* is a child of *ART ADJA*. Most long sequences
//! are rare, and a rare one has no children: its few places in the text are read instead.

use super::Counts;
use super::format::SYMBOL_BITS;
use super::symbol_map::SymbolMap;

/// The most symbols in a sequence. They fit one number.
pub const LONGEST: usize = 11;
/// A sequence with at most this many places has no children. So many fill a cache line.
const MAX_RARE: u32 = 4;
/// A sequence with more children than this has a map to find them. So many symbols fill a vector.
const MAX_NARROW: usize = 8;

/// A set of symbols that may also seem to have some others, as many symbols share a bit.
#[derive(Clone, Copy, Debug, Default)]
pub struct SymbolFilter(u32);

impl SymbolFilter {
    pub fn of(symbols: impl IntoIterator<Item = u16>) -> Self {
        Self(
            symbols
                .into_iter()
                .fold(0, |bits, symbol| bits | 1 << (symbol % 32)),
        )
    }

    /// Whether the two sets may have a symbol in common.
    #[inline]
    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// A sequence that the training text has.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sequence {
    /// The index of its map, or else of its first child, or else of its first place.
    first: u32,
    /// How often it occurs.
    pub count: u32,
    /// The symbols that follow it somewhere.
    pub followers: SymbolFilter,
    children: u16,
    length: u16,
}

/// The tree of sequences.
#[derive(Debug)]
pub struct Sequences {
    /// For each place of the text, its next [`LONGEST`] symbols as one number. They are sorted.
    places: Vec<u128>,
    /// The empty sequence comes first. The children of one stand together, in the order of symbols.
    nodes: Vec<Sequence>,
    /// The last symbol of each node, and some spare ones after them.
    symbols: Vec<u16>,
    maps: Vec<SymbolMap>,
}

/// The symbol that stands `offset` symbols after a place.
#[inline]
fn symbol_at(place: u128, offset: u16) -> u16 {
    let shift = (LONGEST as u32 - 1 - u32::from(offset)) * SYMBOL_BITS;
    (place >> shift) as u16 % (1 << SYMBOL_BITS)
}

impl Sequences {
    pub fn new(counts: &Counts<'_>) -> Self {
        // The text begins with a sentence boundary.
        let text = [0].into_iter().chain(counts.sections().symbols());
        Self::of_text(text)
    }

    fn of_text(text: impl DoubleEndedIterator<Item = u16>) -> Self {
        let step = |window: &mut u128, symbol: u16| {
            *window =
                *window >> SYMBOL_BITS | u128::from(symbol) << ((LONGEST as u32 - 1) * SYMBOL_BITS);
            Some(*window)
        };
        let mut places: Vec<u128> = text.rev().scan(0, step).collect();
        places.sort_unstable();
        let mut tree = Self {
            places,
            nodes: Vec::new(),
            symbols: vec![0],
            maps: Vec::new(),
        };
        tree.nodes.push(tree.childless(0, tree.places.len(), 0));
        tree.add_children(0);
        tree.symbols.extend([0; MAX_NARROW]);
        tree
    }

    /// The sequence of this `length` that starts at `count` places from `first` on.
    #[inline]
    fn childless(&self, first: usize, count: usize, length: u16) -> Sequence {
        let is_longest = usize::from(length) == LONGEST;
        let places = &self.places[first..first + if is_longest { 0 } else { count }];
        Sequence {
            first: first as u32,
            count: count as u32,
            followers: SymbolFilter::of(places.iter().map(|&place| symbol_at(place, length))),
            children: 0,
            length,
        }
    }

    fn add_children(&mut self, parent: usize) {
        let Sequence {
            first,
            count,
            length,
            ..
        } = self.nodes[parent];
        if count <= MAX_RARE || usize::from(length) == LONGEST {
            return;
        }
        let (mut at, end, first_child) =
            (first as usize, (first + count) as usize, self.nodes.len());
        while at < end {
            let symbol = symbol_at(self.places[at], length);
            let count = self.places[at..end].partition_point(|&p| symbol_at(p, length) == symbol);
            self.nodes.push(self.childless(at, count, length + 1));
            self.symbols.push(symbol);
            at += count;
        }
        let children = first_child..self.nodes.len();
        self.nodes[parent].first = first_child as u32;
        if children.len() > MAX_NARROW {
            self.nodes[parent].first = self.maps.len() as u32;
            let symbols = self.symbols[children.clone()].iter().copied();
            self.maps.push(SymbolMap::new(symbols, first_child as u32));
        }
        self.nodes[parent].children = children.len() as u16;
        children.for_each(|child| self.add_children(child));
    }

    /// The sequence of no symbols, which starts everywhere.
    pub fn empty(&self) -> Sequence {
        self.nodes[0]
    }

    /// A bit for each of up to 64 `symbols`, set if it may follow `sequence`. Most that cannot are 0.
    #[inline(always)]
    pub fn may_follow(&self, sequence: Sequence, symbols: impl Iterator<Item = u16>) -> u64 {
        let bit = |at: usize, is_set: bool| u64::from(is_set) << at;
        if usize::from(sequence.children) > MAX_NARROW {
            let map = &self.maps[sequence.first as usize];
            return symbols
                .enumerate()
                .fold(0, |bits, (at, s)| bits | bit(at, map.has(s)));
        }
        let follows = |symbol| sequence.followers.meets(SymbolFilter::of([symbol]));
        symbols
            .enumerate()
            .fold(0, |bits, (at, s)| bits | bit(at, follows(s)))
    }

    /// `sequence` with `symbol` after it, if the text has that.
    #[inline(always)]
    pub fn extended(&self, sequence: Sequence, symbol: u16) -> Option<Sequence> {
        let (first, children) = (sequence.first as usize, usize::from(sequence.children));
        if children > MAX_NARROW {
            let map = &self.maps[first];
            return map.has(symbol).then(|| self.nodes[map.index(symbol)]);
        }
        if children > 0 {
            let symbols = self.symbols[first..first + MAX_NARROW].iter().enumerate();
            let matches = symbols.fold(0_u32, |bits, (at, &s)| bits | u32::from(s == symbol) << at);
            let child = matches.trailing_zeros() as usize;
            return (child < children).then(|| self.nodes[first + child]);
        }
        if !sequence.followers.meets(SymbolFilter::of([symbol])) {
            return None;
        }
        let places = &self.places[first..first + sequence.count as usize];
        let next = places
            .iter()
            .map(|&place| symbol_at(place, sequence.length));
        let before = next.clone().filter(|&next| next < symbol).count();
        let count = next.filter(|&next| next == symbol).count();
        (count > 0).then(|| self.childless(first + before, count, sequence.length + 1))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_as_a_search_through_the_text_does() {
        // The symbols 1 and 33 share a bit of the filter.
        let symbol = |at: u32| {
            [1, 1, 1, 1, 1, 1, 33, 33, 2, 3, 4, 5, 6, 70, 80, 900]
                [(at.wrapping_mul(at).wrapping_mul(0x9e37_79b1) >> 28) as usize]
        };
        let text: Vec<u16> = (0..3000).map(symbol).chain([1; 20]).collect();
        let tree = Sequences::of_text(text.iter().copied());
        let probes: Vec<u16> = (2900..3100).map(symbol).chain([1; LONGEST]).collect();
        for probe in (1..=LONGEST).flat_map(|length| probes.windows(length)) {
            let found = probe
                .iter()
                .try_fold(tree.empty(), |so_far, &s| tree.extended(so_far, s));
            let wanted = text
                .windows(probe.len())
                .filter(|&window| window == probe)
                .count();
            assert_eq!(found.map_or(0, |sequence| sequence.count as usize), wanted);
        }
    }
}

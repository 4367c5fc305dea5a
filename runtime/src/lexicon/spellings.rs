//! Finds the places where a word may be written otherwise than the lexicon has it.
//!
//! `spellings.txt` has pairs such as `ss ß`. So *strasse* comes in, and the place of its *ss* goes
//! out, from which the analyser makes *straße*.

use std::ops::Range;

use crate::inflection::content_lines;

/// With more places than this that may be spelt otherwise, the further ones stay as they are.
/// Each place doubles the number of spellings to look up.
const MAX_PLACES: usize = 3;
/// A word of more bytes than this is not respelt, as no listed form is longer.
const MAX_LENGTH: usize = 255;

/// The pairs of `spellings.txt`, by their first two bytes and then the longest first.
pub(crate) struct Spellings {
    pub pairs: Vec<(String, String)>,
    /// For each two bytes, the pairs that may begin with them.
    ranges: Vec<Range<u32>>,
}

/// The places of a word that may be spelt otherwise.
#[derive(Default)]
pub(crate) struct Places {
    /// The byte at which each begins, and the index of its pair.
    pub found: [(usize, usize); MAX_PLACES],
    pub count: usize,
}

const SLOTS: usize = 1024;

/// Five bits of each of the first two bytes, which tell the letters apart well enough.
fn slot(text: &[u8]) -> usize {
    usize::from(text[0] & 31) << 5 | usize::from(text[1] & 31)
}

impl Spellings {
    pub fn parse(text: &str) -> Self {
        let pairs = content_lines(text).filter_map(|line| line.1.split_once(char::is_whitespace));
        let pairs = pairs.filter(|pair| pair.0.len() >= 2);
        let mut pairs: Vec<_> = pairs
            .map(|(a, b)| (a.to_owned(), b.trim().to_owned()))
            .collect();
        pairs.sort_by_key(|pair| (slot(pair.0.as_bytes()), std::cmp::Reverse(pair.0.len())));
        let mut ranges = vec![0..0; SLOTS];
        for (index, pair) in (0..).zip(&pairs) {
            let range = &mut ranges[slot(pair.0.as_bytes())];
            *range = if range.end == 0 { index } else { range.start }..index + 1;
        }
        Self { pairs, ranges }
    }

    /// Reads a word in lower case from the left, and takes the longest pair at each place. A pair
    /// whose two sides are equal only shields its letters, as `aue aue` does in *Bauer*.
    pub fn places(&self, key: &str) -> Places {
        let (mut places, mut at) = (Places::default(), 0);
        while at + 1 < key.len() && places.count < MAX_PLACES && key.len() <= MAX_LENGTH {
            let rest = &key.as_bytes()[at..];
            let mut pairs = self.ranges[slot(rest)].clone().map(|pair| pair as usize);
            let begins = |other: &str| {
                other.len() <= rest.len() && other.bytes().zip(rest).all(|(a, &b)| a == b)
            };
            let Some(pair) = pairs.find(|&pair| begins(&self.pairs[pair].0)) else {
                at += 1;
                continue;
            };
            let (other, standard) = &self.pairs[pair];
            places.found[places.count] = (at, pair);
            places.count += usize::from(other != standard);
            at += other.len();
        }
        places
    }
}

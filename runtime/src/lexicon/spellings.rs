//! Finds the places where a word may be written otherwise than the lexicon has it.
//!
//! `spellings.txt` has pairs such as `ss ß`. So *strasse* comes in, and the place of its *ss* goes
//! out, from which the analyser makes *straße*.

use std::ops::Range;

use crate::inflection::content_lines;

/// With more places than this that may be spelt otherwise, the further ones stay as they are.
/// At worst, each place doubles the number of spellings to look up.
const MAX_PLACES: usize = 6;
/// A word of more bytes than this is not respelt. No listed word is longer.
const MAX_LENGTH: usize = 127;

/// One line of `spellings.txt`.
struct Pair {
    other: String,
    standard: String,
    /// Whether it applies only at the start of a word, or only at the end.
    at_start: bool,
    at_end: bool,
}

/// The pairs of `spellings.txt`, by their first two bytes.
pub(crate) struct Spellings {
    pairs: Vec<Pair>,
    /// For each two bytes, the pairs that may begin with them.
    ranges: Vec<Range<u32>>,
    /// For each two bytes, a bit for each byte that may come next in one of these pairs.
    thirds: Vec<u32>,
}

/// Some bytes of a word that may stand for other letters.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub start: u8,
    pub end: u8,
    pair: u32,
}

/// The places of a word that may be spelt otherwise, from the left. They may overlap.
#[derive(Default)]
pub(crate) struct Places {
    found: [Place; MAX_PLACES],
    count: usize,
}

impl Places {
    pub fn as_slice(&self) -> &[Place] {
        &self.found[..self.count]
    }
}

const SLOTS: usize = 1024;

/// Five bits of each of the first two bytes, which tell the letters apart well enough.
fn slot(text: &[u8]) -> usize {
    usize::from(text[0] & 31) << 5 | usize::from(text[1] & 31)
}

/// The bit that stands for the third byte of a text, or for its lack.
fn third(text: &[u8]) -> u32 {
    1 << (text.get(2).unwrap_or(&0) & 31)
}

impl Spellings {
    pub fn parse(text: &str) -> Self {
        let lines = content_lines(text).filter_map(|line| line.1.split_once(char::is_whitespace));
        let pairs = lines.map(|(other, standard)| Pair {
            other: other.trim_matches(['^', '$']).to_owned(),
            standard: standard.trim().to_owned(),
            at_start: other.starts_with('^'),
            at_end: other.ends_with('$'),
        });
        let mut pairs: Vec<Pair> = pairs.filter(|pair| pair.other.len() >= 2).collect();
        // A pair that shields its letters comes before those that would change them.
        pairs.sort_by_key(|pair| (slot(pair.other.as_bytes()), pair.other != pair.standard));
        let (mut ranges, mut thirds) = (vec![0..0; SLOTS], vec![0; SLOTS]);
        for (index, pair) in (0..).zip(&pairs) {
            let other = pair.other.as_bytes();
            thirds[slot(other)] |= match other.len() {
                2 => u32::MAX,
                _ => third(other),
            };
            let range = &mut ranges[slot(other)];
            *range = if range.end == 0 { index } else { range.start }..index + 1;
        }
        Self {
            pairs,
            ranges,
            thirds,
        }
    }

    /// The letters that today's spelling has at a place.
    pub fn standard(&self, place: Place) -> &str {
        &self.pairs[place.pair as usize].standard
    }

    /// Reads a word in lower case from the left. A pair whose two sides are equal only shields its
    /// letters, as `aue aue` does in *Bauer*.
    pub fn places(&self, key: &str) -> Places {
        let (mut places, mut at) = (Places::default(), 0);
        while at + 1 < key.len() && key.len() <= MAX_LENGTH {
            let (start, rest) = (at, &key.as_bytes()[at..]);
            at += 1;
            if self.thirds[slot(rest)] & third(rest) == 0 {
                continue;
            }
            for index in self.ranges[slot(rest)].clone() {
                let pair = &self.pairs[index as usize];
                let length = pair.other.len();
                let fits = length <= rest.len()
                    && (!pair.at_start || start == 0)
                    && (!pair.at_end || length == rest.len())
                    && pair.other.bytes().zip(rest).all(|(a, &b)| a == b);
                if fits && pair.other == pair.standard {
                    at = start + length;
                    break;
                } else if fits && places.count < MAX_PLACES {
                    places.found[places.count] = Place {
                        start: start as u8,
                        end: (start + length) as u8,
                        pair: index,
                    };
                    places.count += 1;
                }
            }
        }
        places
    }
}

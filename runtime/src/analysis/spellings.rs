//! Other ways to write a standard word: *daß*, *Strasse*, *Baeren*, *Heut'*, ligatures.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Source;
use super::analyser::{Analyser, Spelt};
use super::lattice::MAX_LENGTH;
use super::readings::is_noun;
use crate::inflection::content_lines;
use crate::letters::Casing;

/// With more places than this that may be spelt otherwise, the further ones stay as they are.
const MAX_PLACES: usize = 3;
/// The extra cost of a compound that needs another spelling.
const COST: u16 = 2;

/// The pairs of `spellings.txt`, by their first two bytes and then the longest first.
pub(super) struct Spellings {
    pairs: Vec<(String, String)>,
    /// For each two bytes, the pairs that may begin with them.
    ranges: Vec<Range<u32>>,
}

/// The places of a word that may be spelt otherwise, each with its pair.
#[derive(Default)]
pub(super) struct Places([(usize, usize); MAX_PLACES], usize);

const SLOTS: usize = 1024;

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

    pub fn places(&self, key: &str) -> Places {
        let (mut places, mut count, mut at) = ([(0, 0); MAX_PLACES], 0, 0);
        while at + 1 < key.len() && count < MAX_PLACES && key.len() <= MAX_LENGTH {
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
            places[count] = (at, pair);
            count += usize::from(other != standard);
            at += other.len();
        }
        Places(places, count)
    }
}

impl Analyser<'_> {
    /// Calls `each` with every standard spelling that the word may stand for.
    fn variants(
        &mut self,
        word: Spelt<'_>,
        Places(places, count): &Places,
        mut each: impl FnMut(&mut Self, Spelt<'_>),
    ) {
        let lexicon = self.lexicon;
        for chosen in 1..1_u32 << count {
            self.with_string(|this, key| {
                let mut done = 0;
                for (_, &(at, pair)) in places.iter().enumerate().filter(|p| chosen >> p.0 & 1 != 0)
                {
                    let (other, standard) = &lexicon.spellings().pairs[pair];
                    key.extend([&word.key[done..at], standard]);
                    done = at + other.len();
                }
                key.push_str(&word.key[done..]);
                let casing = if word.casing == Casing::Mixed {
                    Casing::Upper
                } else {
                    word.casing
                };
                each(
                    this,
                    Spelt {
                        form: key,
                        key,
                        casing,
                    },
                );
            });
        }
    }

    /// Adds the listed words that the form is another spelling of.
    pub fn listed_otherwise(&mut self, word: Spelt<'_>, places: &Places) {
        self.variants(word, places, |this, variant| {
            this.listed(variant, Source::Spelling)
        });
    }

    /// Adds the compounds and derivations of the spelling that gives the cheapest.
    pub fn built_in_any_spelling(&mut self, word: Spelt<'_>, places: &Places) {
        let mark = self.mark();
        let mut best = self.built(word, false).unwrap_or(u16::MAX);
        self.variants(word, places, |this, variant| {
            let known = this.mark();
            match this.built(variant, false).filter(|cost| cost + COST < best) {
                Some(cost) => {
                    this.out.groups.drain(mark..known);
                    best = cost + COST;
                }
                None => this.out.groups.truncate(known),
            }
        });
    }

    /// If the form has decomposed accents, ligatures or invisible marks, adds the readings of
    /// the plain form.
    pub fn normalised(&mut self, form: &str) -> bool {
        let needs = |c: char| {
            plain(c) != Some(c) || is_ligature(c) || c >= '\u{300}' && is_combining_mark(c)
        };
        if form.bytes().all(|b| b < 0xc2 || b == 0xc3)
            || !form.chars().any(needs)
            || !form.contains(char::is_alphabetic)
        {
            return false;
        }
        self.with_string(|this, normal| {
            for letter in form.chars().filter_map(plain).nfc() {
                match is_ligature(letter) {
                    true => normal.extend(std::iter::once(letter).nfkc()),
                    false => normal.push(letter),
                }
            }
            if normal == form {
                return false;
            }
            this.respelt(normal);
            true
        })
    }

    /// Adds the readings of `standard`, which the form is another spelling of.
    pub fn respelt(&mut self, standard: &str) {
        let mark = self.mark();
        self.form(standard);
        for group in self.out.groups[mark..]
            .iter_mut()
            .filter(|g| g.source == Source::Lexicon)
        {
            group.source = Source::Spelling;
        }
    }

    /// An apostrophe for a dropped letter (*lauf'*, *ew'ge*), or before an *s* (*Anna's*, *gibt's*).
    pub fn apostrophe(&mut self, word: Spelt<'_>) -> bool {
        let Some((front, back)) = word.form.split_once('\'') else {
            return false;
        };
        let (mark, guess) = (
            self.mark(),
            std::mem::replace(&mut self.options.guess, false),
        );
        let is_genitive = back.is_empty() && front.ends_with(['s', 'ß', 'x', 'z']);
        let after_s = [(back, ""), ("", "")];
        let dropped = [("e", back), ("i", back), ("", back)];
        let is_clitic = back == "s";
        for &(letter, back) in if is_clitic {
            &after_s[..]
        } else {
            &dropped[..]
        } {
            self.with_string(|this, full| {
                full.extend([front, letter, back]);
                this.respelt(full);
            });
            // Only a noun takes the *s* of *Anna's* as its ending.
            let fits = |tag| {
                if is_clitic {
                    is_noun(tag) != letter.is_empty()
                } else {
                    true
                }
            };
            self.out.retain_since(mark, |group| {
                fits(group.tags[0]) && !(group.recased && is_noun(group.tags[0]))
            });
            if self.mark() > mark {
                break;
            }
        }
        self.options.guess = guess;
        if guess
            && (is_genitive || is_clitic && self.mark() == mark)
            && word.casing != Casing::Lower
        {
            self.name_genitive(front);
        }
        self.mark() > mark
    }
}

/// The plain character for one that typography or hyphenation brings in.
fn plain(letter: char) -> Option<char> {
    match letter {
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => None,
        '’' | '´' | 'ʼ' | '‘' => Some('\''),
        '\u{2010}' | '\u{2011}' => Some('-'),
        'ſ' => Some('s'),
        '\u{364}' => Some('\u{308}'),
        _ => Some(letter),
    }
}

fn is_ligature(letter: char) -> bool {
    ('\u{fb00}'..='\u{fb06}').contains(&letter)
}

//! Looks a word up by its end, in the two tables whose strings are spelt backwards.
//!
//! *zorgbarkeit* comes in, and the suffix *-keit* or the readings that are usual for its last
//! letters go out.

use super::store::Lexicon;
use crate::artifact::{Guess, ListingSet};

/// A word is looked up with at most this many of the suffixes and heads that it ends in.
const MAX_ENDS: usize = 8;

impl Lexicon {
    /// The guesses for the longest ending of `key` that has any.
    pub(crate) fn guesses(&self, guess: Guess, key: &str) -> Option<ListingSet<'_>> {
        let mut longest = None;
        let bytes = guess.key(key).take(1 + key.len().saturating_sub(1));
        self.base.endings.walk(bytes, |_, set| longest = Some(set));
        longest
    }

    /// The suffixes and frequent heads that `key` ends in, each with its place, the longest first.
    #[inline]
    pub(crate) fn ends<'a>(
        &'a self,
        key: &str,
    ) -> impl Iterator<Item = (usize, ListingSet<'a>)> + Clone + use<'a> {
        let (mut found, mut count) = ([(0, self.base.heads.empty_set()); MAX_ENDS], 0);
        let user = self.user.as_ref().map(|user| &user.heads);
        for table in [&self.base.heads].into_iter().chain(user) {
            table.walk(key.bytes().rev(), |length, set| {
                if count < MAX_ENDS
                    && length < key.len()
                    && key.is_char_boundary(key.len() - length)
                {
                    found[count] = (key.len() - length, set);
                    count += 1;
                }
            });
        }
        (0..count).rev().map(move |index| found[index])
    }
}

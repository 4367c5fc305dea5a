//! Adds the readings of a word with an apostrophe.
//!
//! It may stand for a dropped letter (*lauf'*, *ew'ge*), or before an *s* (*Anna's*, *gibt's*).

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::characters::Casing;
use crate::tag::Tag;

impl Analyser<'_> {
    /// Adds the readings of the first full form that is known, and says whether there are any.
    pub fn apostrophe(&mut self, word: CasedForm<'_>) -> bool {
        let Some((front, back)) = word.form.split_once('\'') else {
            return false;
        };
        let mark = self.mark();
        let guess = std::mem::replace(&mut self.options.guess, false);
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
            let fits = |tag: Tag| {
                if is_clitic {
                    tag.is_noun() != letter.is_empty()
                } else {
                    true
                }
            };
            self.out.retain_since(mark, |group| {
                fits(group.tags[0]) && !(group.recased && group.tags[0].is_noun())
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

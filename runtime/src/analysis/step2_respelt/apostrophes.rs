//! Adds the readings of a word with an apostrophe.
//!
//! It may stand for a dropped letter (*lauf'*, *ew'ge*), or before an *s* (*Anna's*, *gibt's*).

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::characters::{Casing, is_capitalised};
use crate::tag::{Stts, Tag};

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
                // *Andrea's* is no form of *Andreas*, *Hagens'* none of *Hagen*, and *Sa'ad* none of *Saad*.
                let is_other_word = match is_clitic {
                    true => group.lemma.strip_prefix(front) == Some("s"),
                    false => group.tags[0].stts() == Stts::Ne && group.lemma != front,
                };
                let is_noun = group.tags[0].is_noun();
                fits(group.tags[0])
                    && !(is_noun && (group.recased && !is_capitalised(front) || is_other_word))
            });
            if self.mark() > mark {
                break;
            }
        }
        self.options.guess = guess;
        if is_clitic {
            self.name_in_any_case(mark);
        }
        // *Becker's* may be a name, whatever noun *Beckers* is.
        let may_be_name = is_clitic && !self.any(mark, |group| group.class != Stts::Nn);
        if guess && (is_genitive || may_be_name) && word.casing != Casing::Lower {
            self.name_genitive(front);
        }
        self.mark() > mark
    }

    /// Gives a listed name from `mark` on the other cases too. *Maria's* stands on many a shop sign,
    /// and its lemma is *Maria* in any place of a sentence.
    fn name_in_any_case(&mut self, mark: usize) {
        let mut groups = self.out.groups[mark..].iter();
        if let Some(name) = groups.find(|group| group.class == Stts::Ne).cloned() {
            let (start, tag) = (self.out.text.len(), self.out.tags[name.tags.start]);
            self.out.text.extend_from_within(name.lemma.clone());
            let cases = tag.cases().filter(|other| other.case() != tag.case());
            self.add_written(name, start, cases);
        }
    }
}

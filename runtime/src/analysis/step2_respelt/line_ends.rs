//! Adds the readings of a word that has kept the hyphen of a line end.
//!
//! *Regie-rung* gets those of *Regierung*. The hyphen of *rot-grün* is meant, and stays.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::readings::Group;
use crate::artifact::{Listing, ListingKind};
use crate::characters::is_capitalised;
use crate::tag::Stts;

/// Hyphenation leaves at least this many bytes on each line.
const MIN_PIECE: usize = 2;
/// A listed word of fewer bytes than this is as likely a syllable.
const MIN_WORD: usize = 3;
/// Two pieces of this many bytes each are two words, even if the first is not listed.
const MIN_LONG: usize = 8;

impl Analyser<'_> {
    /// Adds the readings of the word without its last hyphen, if that cuts a known word in two.
    pub fn cut_at_line_end(&mut self, word: CasedForm<'_>) -> bool {
        let Some((before, back)) = word.form.rsplit_once('-') else {
            return false;
        };
        let front = before.rsplit('-').next().unwrap_or(before);
        let is_inside_word = back.starts_with(char::is_lowercase)
            && front.ends_with(char::is_lowercase)
            && front.len().min(back.len()) >= MIN_PIECE;
        if !is_inside_word {
            return false;
        }
        let mark = self.mark();
        let guess = std::mem::replace(&mut self.options.guess, false);
        if !self.is_hyphenated_adjective(front, back) {
            self.with_string(|this, joined| {
                joined.extend([front, back]);
                this.respelt(joined);
            });
        }
        self.options.guess = guess;
        // A capital may be that of the sentence, but a noun does not lose its own.
        let fits = |group: Group| !group.recased || is_capitalised(front);
        let is_word = self.out.since(mark).any(fits);
        if !is_word || front.len() < before.len() {
            self.out.groups.truncate(mark);
        }
        if is_word && front.len() < before.len() {
            self.with_string(|this, joined| {
                joined.extend([before, back]);
                this.respelt(joined);
            });
        }
        self.mark() > mark
    }

    /// Whether a word and an adjective are joined on purpose: *deutsch-dänisch*, *Berlin-nah*.
    fn is_hyphenated_adjective(&mut self, front: &str, back: &str) -> bool {
        let (lexicon, mark) = (self.lexicon, self.mark());
        let is_word = |found: Listing| match found.traits.kind() {
            ListingKind::Form => !found.tags().any(|tag| tag.is_verb()),
            kind => kind == ListingKind::Prefix && found.class() != Stts::Vvinf,
        };
        let is_long = front.len().min(back.len()) >= MIN_LONG;
        let stands_alone = self.with_key(front, |_, front| {
            let mut listings = lexicon.listings(front.key);
            if listings.clone().next().is_none() {
                return is_long;
            }
            // A verb's particle makes one word with its participle: *aus-gewogen*.
            listings.clone().any(|found| found.class() == Stts::Adjd)
                || !lexicon.is_particle(front.key) && listings.any(is_word)
        });
        if front.len() < MIN_WORD || !stands_alone {
            return false;
        }
        self.form(back);
        let is_adjective = |group: Group| !group.recased && group.tags[0].is_adjective();
        let has_adjective = self.out.since(mark).any(is_adjective);
        self.out.groups.truncate(mark);
        has_adjective
    }
}

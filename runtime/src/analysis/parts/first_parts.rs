//! Chooses the word that a first part stands for.
//!
//! *mais* may be *Mais*, or *Mai* with a linking *s*. *back* may be *backen*, or *Backe* without its *e*.

use crate::analysis::analyser::Analyser;
use crate::artifact::{Listing, ListingKind};
use crate::tag::Stts;

// How far each kind of first part falls behind a common noun as it stands. They were set by reading
// how the listed compounds split.

/// A word that is one step less common.
const PER_COST: u8 = 4;
/// A word of another class as it stands.
const OTHER_CLASS: u8 = 2;
/// A word that has lost its last letter: *Münz-* is *Münze* before it is the rarer *Münz*.
const SHORTENED: u8 = 3;
/// An inflected word, or a noun that is hardly used.
const INFLECTED: u8 = 5;
/// A word with a linking element that is not the usual one for its ending: *Mai-s*.
const RARE_LINK: u8 = 9;
/// A name.
const NAME: u8 = 13;

fn is_unchanged(word: &Listing<'_>) -> bool {
    word.strip == 0 && word.append.is_empty()
}

/// Whether the source says which word the string stands for: `oster- NN lemma=Ostern`.
pub(super) fn is_fixed(word: &Listing<'_>) -> bool {
    word.traits.kind() == ListingKind::Prefix
        && (!is_unchanged(word) || word.traits.capital_lemma())
}

fn doubt(word: &Listing<'_>) -> u8 {
    match word.class() {
        Stts::Ne => NAME,
        _ if word.strip > 0 && word.traits.rare() => RARE_LINK,
        _ if word.strip > 0 => INFLECTED,
        _ if !word.append.is_empty() => SHORTENED,
        Stts::Nn if word.traits.commonness() == 0 => INFLECTED,
        Stts::Nn => 0,
        _ => OTHER_CLASS,
    }
}

impl<'a> Analyser<'a> {
    /// The likeliest word that a string is as a first part.
    pub fn first_part(&self, key: &str) -> Option<Listing<'a>> {
        let words = self.lexicon.get(key)?.listings();
        let words = words.filter(|word| word.is_front() && word.traits.cost() > 0);
        if let Some(fixed) = words.clone().find(is_fixed) {
            return Some(fixed);
        }
        let is_verb = |word: &Listing| word.class() == Stts::Vvinf;
        let verbs = words.clone().filter(is_verb);
        let verb = verbs.min_by_key(|verb| verb.traits.cost());
        let others = words.filter(|word| !is_verb(word));
        let other = others.min_by_key(|word| PER_COST * word.traits.cost() + doubt(word));
        let (Some(verb), Some(other)) = (verb, other) else {
            return verb.or(other);
        };
        // How much commoner the verb must be: *Back-ofen*, *Lade-kabel*, *Spiel-platz*.
        let lead = match other.class() {
            Stts::Ne => 0,
            _ if other.strip == 0 && !other.append.is_empty() => 0,
            _ if key.ends_with('e') || other.traits.commonness() == 0 => 1,
            _ => 2,
        };
        let verb_wins = verb.traits.commonness() >= other.traits.commonness() + lead;
        Some(if verb_wins { verb } else { other })
    }
}

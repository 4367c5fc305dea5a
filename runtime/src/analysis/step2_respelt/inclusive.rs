//! Adds the readings of gender-inclusive forms: *Fahrer:innen*, *LehrerIn*, *Mieter(innen)*, *ein\*e*.
//!
//! The form is analysed without its marker. A noun's lemma then gets the marker back, so
//! *Fahrer:innen* has the tags of *Fahrerinnen* and the lemma *Fahrer:in*.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::readings::{Group, Source};
use crate::characters::{GENDER_MARKERS as MARKERS, is_capitalised};
use crate::lexicon::WordLists;
use crate::tag::Stts;

/// Cuts a form into its stem, its marker, its ending and a closing bracket.
///
/// *Mieter(innen)* gives `Mieter`, `(`, `innen` and `)`. *LehrerIn* gives `Lehrer`, `I` and `n`.
fn cut<'f>(form: &'f str, lists: &WordLists) -> Option<(&'f str, &'f str, &'f str, &'f str)> {
    let Some(at) = form.find(MARKERS) else {
        let mut plurals = lists.capital_i_plural.iter();
        let mut plural = || plurals.find_map(|plural| form.split_once(plural.as_str()));
        let stem = lists.capital_i_singular.stem_of(form);
        let stem = stem.or(plural().map(|halves| halves.0))?;
        let is_word = stem.len() > 2 && stem.ends_with(char::is_lowercase);
        return is_word.then(|| (stem, "I", form.get(stem.len() + 1..).unwrap_or(""), ""));
    };
    let (stem, rest) = form.split_at(at);
    let ending = rest.trim_start_matches(MARKERS).trim_start_matches('-');
    let marker = &rest[..rest.len() - ending.len()];
    let (ending, close) = ending
        .strip_suffix(')')
        .map_or((ending, ""), |ending| (ending, ")"));
    let is_word = stem.ends_with(char::is_lowercase) && ending.starts_with(char::is_lowercase);
    (is_word && marker.len() <= 2 && !ending.contains(MARKERS))
        .then_some((stem, marker, ending, close))
}

impl Analyser<'_> {
    /// Adds the readings of the form without its marker. A noun's lemma keeps the marker.
    pub fn inclusive(&mut self, word: CasedForm<'_>) -> bool {
        let is_marker = |b| matches!(b, b'I' | b'*' | b':' | b'_' | b'/' | b'(' | 0xb7);
        let has_marker = word.form.bytes().any(is_marker);
        let lists = self.lexicon.lists();
        let Some((stem, marker, ending, close)) =
            has_marker.then(|| cut(word.form, lists)).flatten()
        else {
            return false;
        };
        let (mark, is_capital_i) = (self.mark(), marker == "I");
        let is_ending = is_capital_i
            || lists.feminine_singular.begins(ending)
            || ending.len() <= 2 && lists.inclusive_inflections.begins(ending);
        if !is_ending {
            // *der\*die*, *er/sie*: two words of one class, of which the first gives the readings.
            self.with_key(ending, |this, second| this.listed(second, Source::Spelling));
            let is_pronoun =
                |class| class == Stts::Art || (Stts::Pds..=Stts::Pwat).contains(&class);
            let has_pronoun = |group: Group| group.tags.iter().any(|tag| is_pronoun(tag.stts()));
            let is_pair = self.out.since(mark).any(has_pronoun);
            self.out.groups.truncate(mark);
            if is_pair {
                self.respelt(stem);
                self.out.retain_since(mark, has_pronoun);
            }
            return self.mark() > mark;
        }
        self.with_string(|this, joined| {
            joined.extend([stem, if is_capital_i { "i" } else { "" }, ending]);
            this.respelt(joined);
        });
        self.out
            .retain_since(mark, |group| group.tags[0].stts() != Stts::Ne);
        if !is_capitalised(stem) {
            self.out.retain_since(mark, |group| {
                !group.tags[0].is_noun() || lists.feminine_singular.begins(ending)
            });
        }
        for index in mark..self.mark() {
            let group = self.out.group(&self.out.groups[index]);
            let kept = stem.len() + usize::from(is_capital_i);
            if group.tags[0].is_noun()
                && group.lemma.is_char_boundary(kept)
                && group.lemma.is_char_boundary(stem.len())
            {
                // A nominalised adjective has its lemma in *-e*: *Angestellte\*r*.
                let back = if group.lemma.len() == kept {
                    lists.inclusive_masculine_ending.only()
                } else {
                    ""
                };
                self.with_string(|this, front| {
                    front.extend([
                        &this.out.group(&this.out.groups[index]).lemma[..stem.len()],
                        marker,
                    ]);
                    this.out.extend_lemma(index, front, kept, back);
                    this.out.extend_lemma(index, "", 0, close);
                });
            }
        }
        self.mark() > mark
    }
}

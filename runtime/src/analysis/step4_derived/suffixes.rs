//! Adds the readings of a word with a productive suffix: *Hufschmiedin*, *klickbar*, *3-fach*.
//!
//! `affixes.txt` says what each suffix attaches to, and how to get from the stem back to that base.
//! *klickbar* inflects like *-bar*, provided that *klick* with *-en* is a verb.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs;
use crate::analysis::parts::number_ends;
use crate::analysis::readings::{Group, Source, StoredGroup};
use crate::artifact::{Listing, ListingKind};
use crate::characters::numbers::is_number;
use crate::characters::{Casing, set_initial, without_umlaut};
use crate::inflection::Base;
use crate::tag::{ADJECTIVE_CELLS, Gender, Stts, Tag};

/// A shorter base is there by chance.
const MIN_BASE: usize = 3;
/// A base of this length may itself be a compound or a derivation.
const MIN_BUILT_BASE: usize = 8;
/// The most that an edit of `from=` takes off the stem.
const MAX_CUT: usize = 2;

impl Analyser<'_> {
    /// Adds the readings with the longest suffix of at least `shortest` bytes that has a base.
    /// Gives their cost and the suffix's length.
    ///
    /// `has_front` says that the word begins with a first part, so that its base may be a compound.
    pub fn derived(
        &mut self,
        word: CasedForm<'_>,
        shortest: usize,
        has_front: bool,
    ) -> Option<(u16, usize)> {
        let lexicon = self.lexicon;
        let mut ends = lexicon
            .ends(word.key)
            .filter(|end| word.key.len() - end.0 >= shortest);
        ends.find_map(|(at, set)| {
            let stem = &word.key[..at];
            if set
                .listings()
                .all(|end| end.traits.kind() != ListingKind::Suffix)
                || !(has_front || !stem.is_ascii() || lexicon.known_length(stem) + MAX_CUT >= at)
            {
                return None;
            }
            let mark = self.mark();
            for suffix in set
                .listings()
                .filter(|suffix| suffix.traits.kind() == ListingKind::Suffix)
            {
                self.with_suffix(word, at, suffix);
            }
            let fits = self.any(mark, |group| !group.recased);
            let cost = costs::SUFFIX + costs::RECASED * u16::from(!fits);
            (self.mark() > mark).then_some((cost, word.key.len() - at))
        })
    }

    /// Adds the readings of digits with a suffix or a head: *1990er*, *20-Jährige*.
    pub fn after_digits(&mut self, word: CasedForm<'_>) -> bool {
        let mark = self.mark();
        if word.key.starts_with(|c: char| c.is_ascii_digit())
            && self.derived(word, 0, true).is_some()
        {
            self.nominalised(word, mark);
        }
        self.mark() > mark
    }

    /// Adds the readings with the suffix at byte `at`, if what stands before it leads to a base.
    fn with_suffix(&mut self, word: CasedForm<'_>, at: usize, suffix: Listing<'_>) {
        let (stem, end) = word.key.split_at(at);
        let bases = suffix.suffix_bases();
        let mut front_parts = None;
        let base = bases.split(['/']).find_map(|base| {
            let (name, edits) = base.split_once([':']).unwrap_or((base, "="));
            let base = Base::from_name(name)?;
            let mut edits = edits.split([',']).enumerate();
            let exists = edits.any(|(index, edit)| {
                self.with_string(|this, lemma| {
                    restore(stem, edit, lemma).is_some()
                        && this.is_base(lemma, base, index == 0, &mut front_parts)
                })
            });
            exists.then_some(base)
        });
        let Some(base) = base else { return };
        let class = suffix.class();
        let is_digits = stem.starts_with(|c: char| c.is_ascii_digit());
        // An adjective of a place has no endings, and keeps its capital: *Kölner*.
        let capital =
            class == Stts::Nn || base == Base::Place && suffix.tags.len() >= ADJECTIVE_CELLS;
        let recased = match is_digits {
            true => word.casing != Casing::Lower,
            false => word.recases(capital),
        };
        let start = self.out.text.len();
        self.out.text.push_str(stem);
        suffix.push_lemma(end, &mut self.out.text);
        set_initial(&mut self.out.text, start, capital);
        let doubt = costs::SUFFIX
            + u16::from(is_digits && class == Stts::Nn)
            + u16::from(suffix.traits.rare());
        let group = StoredGroup::unlisted(Source::Derivation, recased, doubt);
        self.add_written(group, start, suffix.tags());
        if let Some((mut parts, length)) = front_parts
            && let Some(last) = self.out.text[start..]
                .get(length..)
                .filter(|last| !last.is_empty())
        {
            parts.push(crate::characters::with_initial(last, capital));
            self.set_parts(&parts);
        }
    }

    /// Whether `lemma`, in lower case, is a word of this kind. If it is a compound and structures
    /// are wanted, `front` gets its first parts and their length.
    fn is_base(
        &mut self,
        lemma: &str,
        base: Base,
        may_be_built: bool,
        front: &mut Option<(Vec<String>, usize)>,
    ) -> bool {
        if base == Base::Number {
            let digits = lemma.strip_suffix('-').unwrap_or(lemma);
            let mut is_number = is_number(digits);
            number_ends(self.lexicon, lemma, |end| is_number |= end == lemma.len());
            return is_number;
        } else if lemma.len() < MIN_BASE {
            return false;
        }
        let mark = self.mark();
        let word = CasedForm::of_key(lemma, Casing::Upper);
        let is_it = |group: &Group| {
            let letters = group.lemma.chars().flat_map(char::to_lowercase);
            let is_credible = group.commonness > 0 || lemma.len() > 4;
            is_credible
                && group.tags.iter().any(|&tag| is_of(base, tag))
                && letters.eq(lemma.chars())
        };
        let structure = std::mem::replace(&mut self.options.structure, false);
        self.listed(word, Source::Lexicon);
        self.options.structure = structure;
        // Only the base itself is worth splitting, not every word that has its form.
        if structure && self.out.since(mark).any(|group| is_it(&group)) {
            self.out.groups.truncate(mark);
            self.listed(word, Source::Lexicon);
        }
        let may_be_built = may_be_built && lemma.len() >= MIN_BUILT_BASE && base != Base::Place;
        if may_be_built && self.mark() == mark && self.depth < 3 {
            self.deeper(|this| _ = this.built(word, false));
        }
        let found = self.out.since(mark).find(is_it);
        if let Some((first, last)) = found.and_then(|group| group.structure.rsplit_once(" / ")) {
            let parts = first.split(" / ").map(str::to_owned).collect();
            *front = Some((parts, lemma.len().saturating_sub(last.len())));
        }
        let found = found.is_some();
        self.out.groups.truncate(mark);
        found
    }
}

fn is_of(base: Base, tag: Tag) -> bool {
    match base {
        Base::Noun => tag.stts() == Stts::Nn,
        Base::Masculine => tag.stts() == Stts::Nn && tag.gender() == Some(Gender::Masc),
        Base::Place => tag.stts() == Stts::Ne && tag.gender() == Some(Gender::Neut),
        Base::Verb => tag.is_infinitive(),
        Base::Adjective => tag.is_adjective(),
        Base::Number => tag.stts() == Stts::Card,
    }
}

/// Writes what an edit such as `uml+e` or `-l+eln` makes of the stem.
fn restore(stem: &str, edit: &str, lemma: &mut String) -> Option<()> {
    let (cut, add) = edit.split_once(['+']).unwrap_or((edit, ""));
    lemma.push_str(match cut.split_once(['-']) {
        Some((_, end)) => stem.strip_suffix(end)?,
        None => stem,
    });
    if cut.starts_with("uml") {
        let mut letters = lemma.char_indices().rev();
        let (at, vowel) = letters.find_map(|(at, c)| Some((at, without_umlaut(c)?)))?;
        lemma.replace_range(at..at + 'ä'.len_utf8(), vowel.encode_utf8(&mut [0; 4]));
    }
    lemma.push_str(add);
    Some(())
}

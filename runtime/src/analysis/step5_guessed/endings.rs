//! Guesses the readings of an unknown word from its end.
//!
//! *Zorgfabriken* ends in a frequent head, and inflects like it. *flurbigen* has none, so it gets
//! the readings that are commonest among the listed words in *-bigen* or *-igen*. Only a clearly
//! regular word gets the lemma that its ending suggests. *Cézanne* is its own lemma.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs::{GUESSED_ENDING, GUESSED_LETTERS, GUESSED_NAME};
use crate::analysis::parts::{HeadClass, head_class};
use crate::analysis::readings::{Source, StoredGroup};
use crate::artifact::{Guess, ListingKind, ListingSet};
use crate::characters::{Casing, is_plain_lower, set_initial};
use crate::tag::{Stts, Tag};

/// A guessed lemma keeps at least this many bytes of the form.
const MIN_STEM: usize = 2;
/// A shorter lemma than these is seldom right in the dialect and slips that real text has: *hest*.
const MIN_ADJECTIVE: usize = 5;
const MIN_VERB: usize = 6;
/// A word in capitals of up to this length is an acronym.
const MAX_ACRONYM: usize = 5;
/// A head of fewer bytes than this, or after fewer than that, is too often there by chance.
const MIN_HEAD: usize = 4;
const MIN_FRONT: usize = 3;

impl Analyser<'_> {
    /// Adds guesses for a word of letters. The groups from `mark` on are known words of another case.
    pub fn guess(&mut self, word: CasedForm<'_>, mark: usize) {
        let is_acronym = match word.casing {
            Casing::Upper => word.form.len() <= MAX_ACRONYM,
            Casing::Mixed => true,
            Casing::Lower | Casing::Capital => word.form.chars().nth(1).is_none(),
        };
        if is_acronym {
            return self.guess_label(word);
        }
        let is_beyond_latin = |c| c > '\u{24f}' && !('\u{1e00}'..'\u{1f00}').contains(&c);
        if !is_plain_lower(word.key) && word.form.chars().any(is_beyond_latin) {
            // A word in a script other than Latin is foreign.
            let group = StoredGroup::unlisted(Source::Guess, false, 0);
            return self.add(group, word.form, [Tag::new(Stts::Fm)]);
        }
        // *Insoweit* is no unknown verb, and *umzugsunternehmen* has no *zu* inside.
        let is_explained = self.any(mark, |group| {
            !matches!(group.class, Stts::Nn | Stts::Ne)
                && matches!(group.source, Source::Lexicon | Source::Spelling)
        });
        let is_noun = self.any(mark, |group| group.class == Stts::Nn);
        if !self.by_head(word) {
            self.by_ending(word, Guess::Noun, "", word.key);
        }
        self.place_adjective(word);
        if !is_explained && !self.english_participle(word) && (is_noun || !self.by_particle(word)) {
            self.by_ending(word, Guess::for_lower_case(word.key), "", word.key);
        }
    }

    /// Adds the participle of an English verb that is not listed: *geswiped*, *abgeflashed*.
    fn english_participle(&mut self, word: CasedForm<'_>) -> bool {
        let (lexicon, mark) = (self.lexicon, self.mark());
        if !lexicon.lists().english_participle_ending.ends(word.key) || !word.key.contains("ge") {
            return false;
        }
        let endings = lexicon.other_endings().iter();
        let mut endings = endings.filter(|ending| ending.allows(Tag::new(Stts::Vvpp)));
        if let Some((stem, ending)) = endings.find_map(|e| Some((e.stem_of(word.key)?, e))) {
            self.with_string(|this, key| {
                key.extend([stem, &ending.standard]);
                let german = CasedForm { key, ..word };
                if !this.by_particle(german) && Guess::for_lower_case(key) == Guess::LowerWithGe {
                    this.by_ending(german, Guess::LowerWithGe, "", key);
                }
            });
            self.out.retain_tags_since(mark, |tag| ending.allows(tag));
        }
        self.mark() > mark
    }

    /// Adds the readings that are usual for the ending of `rest`, which follows `particle`.
    fn by_ending(&mut self, word: CasedForm<'_>, guess: Guess, particle: &str, rest: &str) {
        let recased = word.recases(guess == Guess::Noun);
        let set = self.lexicon.guesses(guess, rest);
        let guesses = set.into_iter().flat_map(ListingSet::listings);
        let guesses = guesses.filter(|found| usize::from(found.strip) + MIN_STEM <= rest.len());
        // The other case needs only its best guesses.
        let lists = self.lexicon.lists();
        let has_regular_form = match guess {
            Guess::Noun => lists.regular_noun_endings.ends(rest),
            _ => !particle.is_empty() || lists.regular_verb_endings.ends(rest),
        };
        for (rank, found) in
            (GUESSED_ENDING..).zip(guesses.take(if recased { 2 } else { usize::MAX }))
        {
            let rank = rank
                + GUESSED_LETTERS * u16::from(guess == Guess::Noun && !found.append.is_empty());
            let start = self.out.text.len();
            self.out.text.push_str(particle);
            found.push_lemma(rest, &mut self.out.text);
            let (lemma, class) = (&self.out.text[start..], found.class());
            let is_regular = match class {
                Stts::Nn => has_regular_form,
                Stts::Adja | Stts::Adjd => {
                    lemma.len() >= MIN_ADJECTIVE && lists.regular_adjective_endings.ends(lemma)
                }
                Stts::Vvpp if guess == Guess::LowerWithGe => lemma.len() >= MIN_ADJECTIVE,
                _ => has_regular_form && lemma.len() >= MIN_VERB,
            };
            if !is_regular && !self.options.bold {
                self.out.text.truncate(start);
                // Thousands of names end like some verb or adjective: *Bergen*, *Marne*.
                if recased && word.casing == Casing::Capital {
                    continue;
                }
                self.out.text.push_str(word.form);
                if class == Stts::Nn {
                    set_initial(&mut self.out.text, start, true);
                }
            }
            let group = StoredGroup::unlisted(Source::Guess, recased, rank);
            self.add_written(group, start, found.tags());
        }
    }

    /// Adds the adjective of a place that is not listed: *Plattlinger Bahnhof*.
    fn place_adjective(&mut self, word: CasedForm<'_>) {
        if word.casing == Casing::Capital && word.key.len() > 5 && word.key.ends_with("er") {
            let group = StoredGroup::unlisted(Source::Guess, false, GUESSED_NAME + 2);
            self.add(group, word.form, Tag::invariant_adjective(None));
        }
    }

    /// Adds the readings of a frequent head after an unknown first part. Says whether the head is
    /// long enough to need no other guess.
    fn by_head(&mut self, word: CasedForm<'_>) -> bool {
        let (lexicon, mark) = (self.lexicon, self.mark());
        let ends = lexicon.ends(word.key);
        let is_suffix = |set: ListingSet| {
            set.listings()
                .any(|end| end.traits.kind() == ListingKind::Suffix)
        };
        let mut heads = ends
            .clone()
            .filter(|&(at, _)| at >= MIN_FRONT && word.key.len() - at >= MIN_HEAD);
        let Some((at, _)) = heads.next() else {
            return false;
        };
        // *Knorzelungen* ends in *-ungen*, not in *Lungen*.
        if ends
            .clone()
            .any(|end| (at..=at + 1).contains(&end.0) && is_suffix(end.1))
        {
            return false;
        }
        let is_sure = word.key.len() - at > MIN_HEAD + 1;
        for head in lexicon.listings(&word.key[at..]) {
            let class = head_class(head, word).filter(|&class| class != HeadClass::Infinitive);
            let Some(class) = class.filter(|&class| {
                !word.recases(class == HeadClass::Noun) || is_sure && class == HeadClass::Noun
            }) else {
                continue;
            };
            let start = self.out.text.len();
            self.out.text.push_str(&word.key[..at]);
            let rank = if is_sure { 0 } else { GUESSED_ENDING } + u16::from(head.traits.cost());
            let group = StoredGroup::unlisted(Source::Guess, false, rank);
            if self.add_with_head(word, start, at, head, class, group)
                && self.options.structure
                && is_sure
            {
                let mut parts = vec![crate::characters::with_initial(
                    &word.key[..at],
                    class == HeadClass::Noun,
                )];
                self.push_head_parts(&word.key[at..], head, class, &mut parts);
                self.set_parts(&parts);
            }
        }
        is_sure && self.any(mark, |group| group.class == Stts::Nn)
    }

    /// Adds an unknown verb with a known particle and an infix: *abgeschnurbelt*, *abzuschnurbeln*.
    fn by_particle(&mut self, word: CasedForm<'_>) -> bool {
        let (key, mark) = (word.key, self.mark());
        let infixes = key.as_bytes().windows(2).enumerate().take(16).skip(2);
        let mut infixes =
            infixes.filter(|(at, pair)| matches!(*pair, b"ge" | b"zu") && key.len() > at + 5);
        let Some((at, infix)) = infixes.find(|(at, _)| self.lexicon.is_particle(&key[..*at]))
        else {
            return false;
        };
        if infix == b"ge" {
            self.by_ending(word, Guess::LowerWithGe, &key[..at], &key[at..]);
        } else {
            self.by_ending(word, Guess::Lower, &key[..at], &key[at + 2..]);
            self.out.retain_since(mark, |group| {
                group.tags.iter().copied().any(Tag::is_infinitive)
            });
            for group in &mut self.out.groups[mark..] {
                self.out.tags[group.tags.start] = Tag::new(Stts::Vvizu);
                group.tags.end = group.tags.start + 1;
            }
        }
        self.mark() > mark
    }
}

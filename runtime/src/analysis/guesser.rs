//! Readings for words of which nothing is listed, from the statistics of their endings.

use super::analyser::{Analyser, Spelt};
use super::compounds::{Class, head_class};
use super::patterns::{cases, invariant_adjective, singulars};
use super::readings::{Stored, is_infinitive};
use super::{Lexicon, Source};
use crate::artifact::{Guess, Kind, Set};
use crate::letters::{Casing, is_capitalised, is_plain_lower};
use crate::tag::{Case, Gender, Number, Stts, Subclass, Tag};

/// A guessed lemma keeps at least this many bytes of the form.
const MIN_STEM: usize = 2;
/// A word in capitals of up to this length is an acronym.
const MAX_ACRONYM: usize = 5;
const MIN_HEAD: usize = 4;
const MIN_FRONT: usize = 3;

/// The ranks of the kinds of guess.
const HEAD: u16 = 0;
const ENDING: u16 = 20;
const NAME: u16 = 60;

impl Lexicon {
    /// The guesses for the longest ending of `key` that has any.
    pub(super) fn guesses(&self, guess: Guess, key: &str) -> Option<Set<'_>> {
        let mut longest = None;
        let bytes = guess.key(key).take(1 + key.len().saturating_sub(1));
        self.base.endings.walk(bytes, |_, set| longest = Some(set));
        longest
    }
}

impl Analyser<'_> {
    /// Adds guesses for a word of letters.
    pub fn guess(&mut self, word: Spelt<'_>) {
        let is_acronym = match word.casing {
            Casing::Upper => word.form.len() <= MAX_ACRONYM,
            Casing::Mixed => true,
            Casing::Lower | Casing::Capital => word.form.chars().nth(1).is_none(),
        };
        if is_acronym {
            return self.guess_label(word);
        } else if !is_plain_lower(word.key)
            && word
                .form
                .chars()
                .any(|c| c > '\u{24f}' && !('\u{1e00}'..'\u{1f00}').contains(&c))
        {
            return self.add(
                Stored::unlisted(Source::Guess, false, 0),
                word.form,
                [Tag::new(Stts::Fm)],
            );
        }
        if !self.by_head(word) {
            self.by_ending(word, Guess::Noun, "", word.key);
        }
        self.place_adjective(word);
        if !self.by_particle(word) {
            self.by_ending(word, Guess::for_lower_case(word.key), "", word.key);
        }
    }

    fn by_ending(&mut self, word: Spelt<'_>, guess: Guess, particle: &str, rest: &str) {
        let recased = word.recases(guess == Guess::Noun);
        let guesses = self
            .lexicon
            .guesses(guess, rest)
            .into_iter()
            .flat_map(Set::words);
        let guesses = guesses.filter(|found| usize::from(found.strip) + MIN_STEM <= rest.len());
        // The other case needs only its best guesses.
        for (rank, found) in (ENDING..).zip(guesses.take(if recased { 2 } else { usize::MAX })) {
            // In a text, an unknown *Kurbatova* is seldom the plural of *Kurbatovum*.
            let rank = rank + 10 * u16::from(guess == Guess::Noun && !found.append.is_empty());
            let start = self.out.text.len();
            self.out.text.push_str(particle);
            found.push_lemma(rest, &mut self.out.text);
            self.add_written(
                Stored::unlisted(Source::Guess, recased, rank),
                start,
                found.tags(),
            );
        }
    }

    /// The adjective of a place that is not listed: *Plattlinger Bahnhof*.
    fn place_adjective(&mut self, word: Spelt<'_>) {
        if word.casing == Casing::Capital && word.key.len() > 5 && word.key.ends_with("er") {
            self.add(
                Stored::unlisted(Source::Guess, false, NAME + 2),
                word.form,
                invariant_adjective(None),
            );
        }
    }

    /// A frequent head after an unknown first part. Says whether it is long enough to be sure.
    fn by_head(&mut self, word: Spelt<'_>) -> bool {
        let (lexicon, mark) = (self.lexicon, self.mark());
        let ends = lexicon.ends(word.key);
        let is_suffix = |set: Set| set.words().any(|end| end.traits.kind() == Kind::Suffix);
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
        for head in lexicon
            .get(&word.key[at..])
            .into_iter()
            .flat_map(Set::words)
        {
            let class = head_class(head, word).filter(|&class| class != Class::Infinitive);
            let Some(class) = class.filter(|&class| {
                !word.recases(class == Class::Noun) || is_sure && class == Class::Noun
            }) else {
                continue;
            };
            let start = self.out.text.len();
            self.out.text.push_str(&word.key[..at]);
            let rank = if is_sure { HEAD } else { ENDING } + u16::from(head.traits.cost());
            let group = Stored::unlisted(Source::Guess, false, rank);
            if self.add_with_head(word, start, at, head, class, group)
                && self.options.structure
                && is_sure
            {
                let mut parts = vec![crate::letters::with_initial(
                    &word.key[..at],
                    class == Class::Noun,
                )];
                self.push_head_parts(&word.key[at..], head, class, &mut parts);
                self.set_parts(&parts);
            }
        }
        is_sure && self.any(mark, |group| group.class == Stts::Nn)
    }

    /// An unknown verb with a known particle and an infix: *abgeschnurbelt*, *abzuschnurbeln*.
    fn by_particle(&mut self, word: Spelt<'_>) -> bool {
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
            self.out
                .retain_since(mark, |group| group.tags.iter().copied().any(is_infinitive));
            for group in &mut self.out.groups[mark..] {
                self.out.tags[group.tags.start] = Tag::new(Stts::Vvizu);
                group.tags.end = group.tags.start + 1;
            }
        }
        self.mark() > mark
    }

    /// Adds a name if the word may be one. The groups from `mark` to `listed` are listed words.
    pub fn guess_name(&mut self, word: Spelt<'_>, mark: usize, listed: usize) {
        let listed = || {
            self.out.groups[mark..listed]
                .iter()
                .filter(|group| !group.recased)
        };
        if listed().any(|group| group.class == Stts::Ne) {
            return;
        }
        let is_guessed = self.any(mark, |group| group.source == Source::Guess);
        // *Fischers* is also the genitive of a name.
        let stem = word
            .form
            .strip_suffix('s')
            .filter(|stem| stem.len() > 1 && !stem.ends_with('s'));
        let may_be_name = |stem: &&str| {
            let is_unlisted =
                listed().next().is_none() && !self.any(mark, |group| group.commonness > 1);
            is_unlisted || listed().any(|group| self.out.text[group.lemma.clone()] == **stem)
        };
        let stem = stem.filter(may_be_name);
        if let Some(stem) = stem {
            self.name_genitive(stem);
        }
        if is_guessed {
            // In the genitive, *Chiracs* is *Chirac*, but *Gracchus* is itself.
            let is_own = stem.is_none_or(|stem| stem.ends_with(['u', 'i', 'o']));
            let tags =
                singulars(Tag::new(Stts::Ne)).filter(|tag| is_own || tag.case() != Some(Case::Gen));
            self.add(
                Stored::unlisted(Source::Guess, false, NAME),
                word.form,
                tags,
            );
        }
    }

    pub fn name_genitive(&mut self, name: &str) {
        let genitives = singulars(Tag::new(Stts::Ne)).filter(|tag| tag.case() == Some(Case::Gen));
        self.add(
            Stored::unlisted(Source::Guess, false, NAME + 1),
            name,
            genitives,
        );
    }

    /// Guesses for what does not inflect like a word: *ADAC*, *A7*, *Hrsg.*, *Check-in*, *PKWs*.
    pub fn guess_label(&mut self, word: Spelt<'_>) {
        let (form, group) = (word.form, |rank| {
            Stored::unlisted(Source::Guess, false, rank)
        });
        let subclass = form.ends_with('.').then_some(Subclass::Abbreviation);
        let noun = Tag::new(Stts::Nn).with_subclass(subclass);
        let plurals = || {
            let genders = Gender::ALL.iter().map(|&gender| noun.with_gender(gender));
            genders.flat_map(|tag| cases(tag.with_number(Number::Plur)))
        };
        if subclass.is_some() && !is_capitalised(form) {
            self.add(
                group(0),
                form,
                [Tag::new(Stts::Adv).with_subclass(subclass)],
            );
            self.add(group(1), form, invariant_adjective(subclass));
        }
        if word.casing == Casing::Lower && subclass.is_none() {
            self.add(group(0), form, [Tag::new(Stts::Xy)]);
        }
        let stem = form.strip_suffix('s');
        if let Some(stem) =
            stem.filter(|stem| stem.ends_with(char::is_uppercase) || stem.contains('-'))
        {
            self.add(group(2), stem, plurals());
        }
        self.add(group(3), form, singulars(noun));
        if !form.chars().all(char::is_alphabetic) && word.casing != Casing::Lower {
            self.add(
                group(NAME),
                form,
                singulars(Tag::new(Stts::Ne).with_subclass(subclass)),
            );
        }
    }
}

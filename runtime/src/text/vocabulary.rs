//! Answers the tokeniser's questions about a word from the lexicon, and caches the answers.
//!
//! *Danach* is listed only in lower case, for example, so its capital shows that a sentence begins.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use crate::analysis::{Options, Readings, Source};
use crate::characters::push_lower;
use crate::lexicon::Lexicon;
use crate::tag::{Case, Stts, Subclass};

/// The cache has this many places, and a form replaces the one that was in its place.
const CACHE_ENTRIES: usize = 1 << 13;
/// No abbreviation or function word has more bytes than this.
const LONGEST: usize = 64;
/// An unlisted word of this many bytes is taken for a compound, since few names are so long.
const MIN_SURE_COMPOUND: usize = 12;

/// The fewest bytes before the head of a compound.
const MIN_FIRST_PART: usize = 3;

/// What the lexicon lists a form as.
#[derive(Clone, Copy, Default)]
pub struct FormFacts {
    pub is_abbreviation: bool,
    /// Whether it is anything but an abbreviation.
    pub is_word: bool,
    /// Whether it is listed only with another initial.
    pub is_recased: bool,
    pub is_noun: bool,
    pub is_name: bool,
    /// Whether it is a noun or a name with the ending of the genitive.
    pub is_genitive: bool,
    pub is_adjective: bool,
    /// Whether it is a finite verb.
    pub is_verb: bool,
    /// Whether it is an infinitive or a participle.
    pub is_nonfinite: bool,
    pub is_adverb: bool,
    /// Whether it is the particle of a verb.
    pub is_particle: bool,
    pub is_pronoun: bool,
    /// Whether it is an article, a contraction with one, or a pronoun in its place.
    pub is_determiner: bool,
    pub is_conjunction: bool,
    /// Whether it is an article, a preposition or a conjunction.
    is_link: bool,
}

/// What is known of the words that an unlisted abbreviation may stand for.
pub struct AbbreviatedWord {
    pub is_common: bool,
    pub is_adjective: bool,
}

#[derive(Clone)]
pub struct Vocabulary {
    lexicon: Lexicon,
    readings: Readings,
    /// The hash of each cached form, with its facts.
    cache: Vec<(u64, FormFacts)>,
    lower: String,
}

impl Vocabulary {
    pub fn new(lexicon: &Lexicon) -> Self {
        Self {
            lexicon: lexicon.clone(),
            readings: Readings::default(),
            cache: Vec::new(),
            lower: String::new(),
        }
    }

    pub fn facts(&mut self, form: &str) -> FormFacts {
        if form.is_empty() || form.len() > LONGEST {
            return FormFacts::default();
        }
        if self.cache.is_empty() {
            self.cache.resize(CACHE_ENTRIES, Default::default());
        }
        let hash = FixedState::default().hash_one(form);
        let slot = hash as usize % CACHE_ENTRIES;
        if self.cache[slot].0 != hash {
            self.cache[slot] = (hash, self.look_up(form));
        }
        self.cache[slot].1
    }

    fn look_up(&mut self, form: &str) -> FormFacts {
        use Stts::*;
        self.readings.clear();
        self.lexicon
            .analyze_into(form, Options::LISTED, &mut self.readings);
        let mut facts = FormFacts {
            is_recased: true,
            ..FormFacts::default()
        };
        for group in self
            .readings
            .groups()
            .filter(|group| group.source != Source::Pattern)
        {
            facts.is_recased &= group.recased;
            for tag in group.tags {
                if form.ends_with('.') || tag.subclass() == Some(Subclass::Abbreviation) {
                    facts.is_abbreviation = true;
                }
                facts.is_word |= !form.ends_with('.');
                facts.is_genitive |=
                    tag.is_noun() && tag.case() == Some(Case::Gen) && group.lemma != form;
                facts.is_determiner |= matches!(tag.stts(), Art | Apprart | Pdat | Pposat);
                facts.is_conjunction |= matches!(tag.stts(), Kon | Kous | Kokom);
                match tag.stts() {
                    Nn => facts.is_noun |= !group.recased,
                    Ne => facts.is_name |= !group.recased,
                    Vvinf | Vainf | Vminf | Vvpp => facts.is_nonfinite = true,
                    Ptkvz => facts.is_particle = true,
                    Adja => facts.is_adjective = true,
                    Vvfin | Vafin | Vmfin => facts.is_verb = true,
                    Adv | Ptkneg | Ptkant => facts.is_adverb = true,
                    Art | Appr | Apprart | Kon | Kous | Koui => facts.is_link = true,
                    Pds | Pdat | Pis | Piat | Pper | Pposat | Pws | Pwat | Pwav | Pav => {
                        facts.is_pronoun = true;
                    }
                    _ => {}
                }
            }
        }
        facts
    }

    /// Asks about the word that `parts` make, in lower case, without allocating.
    fn with_lower_case<T>(&mut self, parts: &[&str], ask: impl FnOnce(&mut Self, &str) -> T) -> T {
        let mut lower = std::mem::take(&mut self.lower);
        lower.clear();
        for part in parts {
            push_lower(&mut lower, &part[..part.ceil_char_boundary(LONGEST + 1)]);
        }
        let answer = ask(self, &lower);
        self.lower = lower;
        answer
    }

    /// Whether the lexicon has `stem`, and whether it has `stem` with a stop, in any role and case.
    ///
    /// It takes one walk, and reads no listing. That spares most last words of a sentence a lookup.
    pub fn has_stem_and_abbreviation(&mut self, stem: &str) -> (bool, bool) {
        self.with_lower_case(&[stem, "."], |this, key| {
            let mut found = (false, false);
            this.lexicon.walk(key, |length, _| {
                found.0 |= length + 1 == key.len();
                found.1 |= length == key.len();
            });
            found
        })
    }

    /// Whether `word` has its capital only because it begins a sentence: *Die*, *Danach*.
    pub fn starts_sentence(&mut self, word: &str) -> bool {
        if !word.starts_with(char::is_uppercase) || !word.ends_with(char::is_lowercase) {
            return false;
        }
        let lower = self.with_lower_case(&[word], Self::facts);
        lower.is_pronoun
            || lower.is_link && word.len() <= 4
            || (lower.is_link || lower.is_adverb) && !self.facts(word).is_noun
    }

    /// Whether a sentence can hardly end in `word`: *in*, *und*, *der*.
    pub fn leads_on(&mut self, word: &str) -> bool {
        word.starts_with(char::is_lowercase) && self.facts(word).is_link
    }

    /// Whether a noun phrase is open after `word`: *die*, *Mit*, *neuen*.
    pub fn leads_to_noun(&mut self, word: &str) -> bool {
        let lower = self.with_lower_case(&[word], Self::facts);
        let is_attribute = lower.is_adjective && !lower.is_verb && !self.facts(word).is_noun;
        lower.is_determiner || lower.is_link && !lower.is_conjunction || is_attribute
    }

    pub fn is_determiner(&mut self, word: &str) -> bool {
        self.with_lower_case(&[word], Self::facts).is_determiner
    }

    /// Whether the first word of a sentence can only be a finite verb: *Hast*, but not *Weine*.
    pub fn is_only_verb(&mut self, word: &str) -> bool {
        let facts = self.facts(word);
        facts.is_verb
            && !(facts.is_noun || facts.is_name || facts.is_adjective || facts.is_determiner)
    }

    /// Whether `word` is listed with the initial that it has.
    pub fn is_listed_as_written(&mut self, word: &str) -> bool {
        let facts = self.facts(word);
        facts.is_word && !facts.is_recased
    }

    /// What an unlisted `form` with a stop may stand for, if anything. This is not cached.
    pub fn abbreviated_word(&mut self, form: &str) -> Option<AbbreviatedWord> {
        self.lexicon
            .analyze_into(form, Options::TAGGER, &mut self.readings);
        let mut groups = self
            .readings
            .groups()
            .filter(|group| group.source != Source::Guess);
        groups.clone().next().map(|first| AbbreviatedWord {
            is_common: first.commonness > 1,
            is_adjective: groups.any(|group| group.tags[0].is_adjective()),
        })
    }

    /// Whether a `word` that is not listed is a compound or a derivation. This is not cached.
    pub fn is_built(&mut self, word: &str) -> bool {
        let options = Options {
            guess: false,
            ..Options::TAGGER
        };
        self.readings.clear();
        self.lexicon.analyze_into(word, options, &mut self.readings);
        self.readings
            .groups()
            .any(|group| group.source != Source::Unknown)
    }

    pub fn is_verb_or_function_word(&mut self, word: &str) -> bool {
        let lower = self.with_lower_case(&[word], Self::facts);
        lower.is_pronoun || lower.is_link || lower.is_verb && !self.facts(word).is_noun
    }

    pub fn is_noun_or_adjective(&mut self, word: &str) -> bool {
        let facts = self.facts(word);
        facts.is_noun
            || self.with_lower_case(&[word], Self::facts).is_adjective
            || !facts.is_word && (word.len() >= MIN_SURE_COMPOUND || self.is_built(word))
    }

    /// Whether the parts together are a listed word.
    pub fn make_word(&mut self, parts: &[&str]) -> bool {
        self.with_lower_case(parts, Self::facts).is_word
    }

    pub fn is_ordinal_cue(&mut self, word: &str) -> bool {
        self.with_lower_case(&[word], |this, lower| {
            this.lexicon.lists().ordinal_cues.has(lower)
        })
    }

    /// Whether a letter after `word` is a label: *Vitamin C*, *Blutgruppe A*.
    pub fn takes_letter(&mut self, word: &str) -> bool {
        self.with_lower_case(&[word], |this, lower| {
            // A shorter first part is there by chance: *Ka-plan*.
            let front = this.lexicon.lists().lettered_nouns.stem_of(lower);
            front.is_some_and(|front| front.is_empty() || front.len() >= MIN_FIRST_PART)
        })
    }

    pub fn is_leading_abbreviation(&mut self, parts: &[&str]) -> bool {
        self.with_lower_case(parts, |this, lower| {
            this.lexicon.lists().leading_abbreviations.has(lower)
        })
    }
}

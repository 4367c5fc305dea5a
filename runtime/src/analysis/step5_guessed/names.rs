//! Guesses that a word is a name, or a label that does not inflect like a word.
//!
//! *Zorgs* may be a name, or the genitive of *Zorg*. *ADAC* and *A7* get every cell of the singular.

use crate::analysis::analyser::{Analyser, CasedForm};
use crate::analysis::costs::GUESSED_NAME;
use crate::analysis::readings::{Source, StoredGroup};
use crate::characters::{Casing, is_capitalised};
use crate::tag::{Case, Gender, Number, Stts, Subclass, Tag};

impl Analyser<'_> {
    /// Adds a name if the word may be one. The groups from `mark` to `listed` are listed words.
    pub fn guess_name(&mut self, word: CasedForm<'_>, mark: usize, listed: usize) {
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
        let stem = word.form.strip_suffix('s');
        let stem = stem.filter(|stem| stem.len() > 1 && !stem.ends_with('s'));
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
            let is_own = stem.is_none() || self.lexicon.lists().name_endings_in_s.ends(word.key);
            let tags = Tag::new(Stts::Ne)
                .singulars()
                .filter(|tag| is_own || tag.case() != Some(Case::Gen));
            let group = StoredGroup::unlisted(Source::Guess, false, GUESSED_NAME);
            self.add(group, word.form, tags);
        }
    }

    /// Adds the genitive of a name, in each gender.
    pub fn name_genitive(&mut self, name: &str) {
        let genitives = Tag::new(Stts::Ne)
            .singulars()
            .filter(|tag| tag.case() == Some(Case::Gen));
        let group = StoredGroup::unlisted(Source::Guess, false, GUESSED_NAME + 1);
        self.add(group, name, genitives);
    }

    /// Adds guesses for what does not inflect like a word: *ADAC*, *A7*, *Hrsg.*, *Check-in*, *PKWs*.
    pub fn guess_label(&mut self, word: CasedForm<'_>) {
        let (form, group) = (word.form, |rank| {
            StoredGroup::unlisted(Source::Guess, false, rank)
        });
        let subclass = form.ends_with('.').then_some(Subclass::Abbreviation);
        let noun = Tag::new(Stts::Nn).with_subclass(subclass);
        let plurals = || {
            let genders = Gender::ALL.iter().map(|&gender| noun.with_gender(gender));
            genders.flat_map(|tag| tag.with_number(Number::Plur).cases())
        };
        if subclass.is_some() && !is_capitalised(form) {
            let adverb = Tag::new(Stts::Adv).with_subclass(subclass);
            self.add(group(0), form, [adverb]);
            self.add(group(1), form, Tag::invariant_adjective(subclass));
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
        self.add(group(3), form, noun.singulars());
        if !form.chars().all(char::is_alphabetic) && word.casing != Casing::Lower {
            let name = Tag::new(Stts::Ne).with_subclass(subclass);
            self.add(group(GUESSED_NAME), form, name.singulars());
        }
    }
}

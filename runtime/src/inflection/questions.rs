//! What a dialogue needs to find the inflection type of a new word.
//!
//! A lemma comes in, and every type that could fit it goes out. Each type answers the questions of
//! its class in its own way (*du telefonierst*), and the speaker picks among those answers.

use super::entry::Inflection;
use super::{Class, Entry, Generator, Grammar, Question};

impl Grammar {
    /// The class of an entry that has a type.
    pub fn class_of(&self, entry: &Entry) -> Option<&Class> {
        match entry.inflection {
            Inflection::Type(id) => self.classes.get(id.class),
            Inflection::Listed { .. } => None,
        }
    }

    /// An entry for each open type of `class` that fits the lemma, given as in the source.
    ///
    /// An entry may still lack stems: see [`Grammar::missing_stems`].
    pub fn candidates(&self, class: &Class, notation: &str) -> Vec<Entry> {
        let mut generator = Generator::new(self);
        let entries = (0..class.types.len()).filter_map(|combination| {
            let mut names = Vec::new();
            for option in class.options(combination) {
                if option.closed || option.fits.as_ref().is_some_and(|f| !f.matches(notation)) {
                    return None;
                }
                names.push(option.name.as_str());
            }
            if let ([_, last], [_, choice]) = (&names[..], &class.choices[..])
                && *last == choice.options[0].name
            {
                names.pop();
            }
            let entry = self
                .parse_entry(&format!("{notation} {}", names.join("/")))
                .ok()?;
            let incomplete = self.missing_stems(&entry).next().is_some();
            (incomplete || generator.check(&entry).is_ok()).then_some(entry)
        });
        entries.collect()
    }

    /// The names of the stems that the entry's type needs and the entry lacks.
    pub fn missing_stems<'a>(&'a self, entry: &'a Entry) -> impl Iterator<Item = &'a str> {
        let (names, stems) = match entry.inflection {
            Inflection::Type(id) => (
                &self.classes[id.class].stem_names[..],
                &self.inflection_type(id).stems[..],
            ),
            Inflection::Listed { .. } => (&[][..], &[][..]),
        };
        let required = names.iter().zip(stems).filter(|s| s.1.results.is_none());
        let required = required.map(|stem| stem.0.as_str());
        required.filter(|name| entry.stems.iter().all(|stem| stem.0 != *name))
    }

    /// The entry's answers to a question of its class: *du telefonierst*.
    ///
    /// There are none if the word has no such form. A missing stem shows as `…`.
    pub fn answers(&self, entry: &Entry, question: &Question) -> Vec<String> {
        let mut complete = entry.clone();
        for stem in self.missing_stems(entry) {
            complete.set_stem(stem, vec!["…".to_owned()]);
        }
        let mut generator = Generator::new(self);
        generator.load(&complete);
        let mut answers = vec![String::new()];
        for (before, results) in &question.gaps {
            let mut longer = Vec::new();
            let no_ending = vec![(None, Vec::new())];
            generator.cells(&complete, Some(results), &no_ending, &mut |form| {
                if !form.rare {
                    longer.extend(answers.iter().map(|a| format!("{a}{before}{}", form.text)));
                }
            });
            answers = longer;
        }
        answers.dedup();
        answers.into_iter().map(|a| a + &question.end).collect()
    }

    /// Checks that the entry has all that its type needs, and that the type fits it.
    ///
    /// # Errors
    ///
    /// Fails if a stem is missing, or the type cannot form it from this lemma.
    pub fn check(&self, entry: &Entry) -> Result<(), super::Problem> {
        Generator::new(self).check(entry)
    }
}

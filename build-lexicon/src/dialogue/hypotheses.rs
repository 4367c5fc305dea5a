//! Lists the entries that a new word could have, each with a weight.
//!
//! *abflurben* could be a plain verb, or *(ab)flurben* with a particle, and each of these could be
//! weak or strong. The interview then rules out all hypotheses but one.

use vollform_runtime::inflection::{Class, Entry, inherit_stems};
use vollform_runtime::lexicon::Lexicon;

use super::question::Language;
use super::usage::{Usage, type_key};

/// Words without inflection, which need a tag and no type.
const UNINFLECTED: [(&str, &str, &str); 2] = [
    ("ADV", "Adverb", "adverb"),
    ("ITJ", "Interjektion", "interjection"),
];

// The factors are rules of thumb. They order the choices, and so decide which question is next.

/// How much likelier a verb is to have a particle or prefix if the rest is a listed verb.
const LISTED_BASE: f64 = 50.0;
/// The factor if the rest is unlisted, but has at least [`LONG_BASE_LETTERS`].
const LONG_BASE: f64 = 2.0;
const LONG_BASE_LETTERS: usize = 6;
/// The factor if it is shorter, so that the word probably begins like a particle by chance.
const SHORT_BASE: f64 = 0.5;
/// The further factor for an inseparable prefix.
const PREFIX: f64 = 2.0;

/// An entry that the new word might have.
pub(super) struct Hypothesis<'a> {
    /// The entry as it would be written.
    pub entry: Entry,
    /// The entry with the stems that it inherits.
    pub inflecting: Entry,
    pub class: Option<&'a Class>,
    pub class_title: &'a str,
    pub weight: f64,
}

impl Hypothesis<'_> {
    /// Sets a stem from forms as a speaker types them: *fuhr ab* and *abfuhr* both give *fuhr*.
    pub fn set_stem(&mut self, stem: &str, forms: &[&str]) {
        let notation = self.entry.notation();
        let marks = notation
            .rfind([')', '-'])
            .filter(|_| *notation != self.entry.lemma());
        let front = notation[..marks.unwrap_or(0)].replace(['(', ')', '-'], "");
        let bare = forms.iter().map(|form| {
            let form = form.split(' ').next().unwrap_or(form);
            let rest = form.strip_prefix(&front).filter(|rest| rest.len() > 2);
            rest.unwrap_or(form).to_owned()
        });
        self.inflecting.set_stem(stem, bare.collect());
        // An entry with a stem of its own inherits none.
        self.entry.stems.clone_from(&self.inflecting.stems);
    }
}

/// Knows a lexicon well enough to propose entries for it.
pub(super) struct Proposer {
    pub lexicon: Lexicon,
    usage: Usage,
}

impl Proposer {
    pub fn new(lexicon: &Lexicon) -> Self {
        let (usage, lexicon) = (Usage::of(lexicon), lexicon.clone());
        Self { lexicon, usage }
    }

    pub fn with_stems(&self, entry: &Entry) -> Entry {
        let mut entry = entry.clone();
        inherit_stems(&mut entry, |base| self.lexicon.entries(base));
        entry
    }

    /// All hypotheses, the likeliest first.
    pub(super) fn hypotheses(&self, word: &str, language: Language) -> Vec<Hypothesis<'_>> {
        let grammar = self.lexicon.grammar();
        let notations = self.notations(word);
        let mut hypotheses = Vec::new();
        let classes = grammar.classes().iter();
        for class in classes.filter(|class| self.usage.suits_class(class, word)) {
            for (notation, factor) in &notations {
                for entry in grammar.candidates(class, notation) {
                    let key = type_key(class, &entry);
                    // Only a verb reads the marks; elsewhere they would be part of the lemma.
                    let keeps_marks =
                        entry.lemma().contains('(') || (notation != word && entry.lemma() != word);
                    if keeps_marks || !self.usage.is_plausible(&key) {
                        continue;
                    }
                    let inflecting = self.with_stems(&entry);
                    let inherits = if inflecting == entry {
                        1.0
                    } else {
                        LISTED_BASE
                    };
                    hypotheses.push(Hypothesis {
                        weight: self.usage.weight(&key, &entry.lemma()) * factor * inherits,
                        class: Some(class),
                        class_title: language.title(&class.title),
                        entry,
                        inflecting,
                    });
                }
            }
        }
        if !word.contains(|c: char| c.is_uppercase() || c == '(') {
            hypotheses.extend(UNINFLECTED.iter().filter_map(|(tag, german, english)| {
                let entry = grammar.parse_entry(&format!("{word} {tag}")).ok()?;
                Some(Hypothesis {
                    inflecting: entry.clone(),
                    entry,
                    class: None,
                    class_title: language.pick(german, english),
                    weight: 0.0,
                })
            }));
        }
        hypotheses.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        hypotheses
    }

    /// The ways to mark a particle and a prefix in the word, each with a factor for its weight.
    fn notations(&self, word: &str) -> Vec<(String, f64)> {
        let mut notations = vec![(word.to_owned(), 1.0)];
        if !word.chars().all(char::is_lowercase) {
            return notations;
        }
        let is_verb = |lemma: &str| {
            let mut entries = self.lexicon.entries(lemma).into_iter();
            entries.any(|entry| entry.word_class().stts().as_str().starts_with('V'))
        };
        let cuts = word.char_indices().skip(2).map(|(at, _)| word.split_at(at));
        let cuts = cuts.filter(|(_, rest)| rest.chars().count() >= 3);
        let mut starts = vec![(String::new(), word)];
        let factor = |rest: &str| match rest.chars().count() {
            _ if is_verb(rest) => LISTED_BASE,
            LONG_BASE_LETTERS.. => LONG_BASE,
            _ => SHORT_BASE,
        };
        for (particle, rest) in cuts {
            if self.lexicon.is_particle(particle) || self.usage.particles.contains(particle) {
                notations.push((format!("({particle}){rest}"), factor(rest)));
                starts.push((format!("({particle})"), rest));
            }
        }
        for (start, verb) in starts {
            for prefix in &self.usage.prefixes {
                if let Some(bare) = verb.strip_prefix(prefix).filter(|bare| factor(bare) > 1.0) {
                    notations.push((format!("{start}{prefix}-{bare}"), PREFIX * factor(bare)));
                }
            }
        }
        notations
    }
}

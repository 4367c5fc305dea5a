//! A simulated speaker, who knows how a word inflects and nothing of its type.

use std::collections::BTreeSet;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use vollform_build_lexicon::dialogue::{Choice, Dialogue, DialogueStep, Language, Question};
use vollform_runtime::inflection::{Class, Entry, Generator, Grammar, Role};
use vollform_runtime::tag::Tag;

use crate::{LEXICON, SOURCE};

const SAMPLE: usize = 2000;

/// The speaker gives up after this many questions.
const PATIENCE: usize = 15;

struct Speaker<'a> {
    grammar: &'a Grammar,
    class: &'a Class,
    entry: &'a Entry,
}

impl Speaker<'_> {
    fn answer(&self, question: &Question) -> Option<String> {
        if question.choices.is_empty() {
            return self.typed(question);
        }
        let asked = self
            .class
            .questions
            .iter()
            .find(|q| q.text.german == question.text);
        let forms = asked
            .map(|asked| self.grammar.answers(self.entry, asked))
            .unwrap_or_default();
        let with_gap = forms.first().and_then(|form| form.rsplit_once(' '));
        let preferences = [
            Choice::Class(self.class.title.german.clone()),
            Choice::Forms(forms.clone()),
            Choice::Forms(vec![format!("{} …", with_gap.unwrap_or_default().0)]),
            Choice::Other,
        ];
        let position = |wanted| question.choices.iter().position(|choice| choice == wanted);
        Some((preferences.iter().find_map(position)? + 1).to_string())
    }

    fn typed(&self, question: &Question) -> Option<String> {
        let part = self
            .class
            .parts
            .iter()
            .find(|p| p.prompt.german == question.text)?;
        Some(
            match self.entry.stems.iter().find(|stem| stem.0 == part.stem) {
                Some((_, forms)) if forms.is_empty() => "-".to_owned(),
                Some((_, forms)) => forms.join(","),
                None => String::new(),
            },
        )
    }

    /// The dialogue's entry, and how many questions it took.
    fn classify(&self, dialogue: &Dialogue) -> Option<(Entry, usize)> {
        let mut answers = Vec::new();
        while answers.len() < PATIENCE {
            match dialogue
                .step(&self.entry.lemma(), &answers, Language::German)
                .ok()?
            {
                DialogueStep::Ask(question) => answers.push(self.answer(&question)?),
                DialogueStep::Done(entry) => {
                    return Some((dialogue.with_stems(&entry), answers.len()));
                }
            }
        }
        None
    }
}

fn forms(entry: &Entry) -> BTreeSet<(String, Tag)> {
    let mut forms = BTreeSet::new();
    Generator::new(LEXICON.grammar()).forms(entry, |form| {
        forms.extend(form.tags.iter().map(|&tag| (form.text.to_owned(), tag)));
    });
    forms
}

#[test]
fn a_speaker_classifies_random_entries_in_three_questions() {
    let (dialogue, grammar) = (Dialogue::new(&LEXICON), LEXICON.grammar());
    let mut entries = SOURCE.check().unwrap().entries;
    entries.retain(|entry| entry.has_type() && entry.role() == Role::Word);
    // Ordered by a hash, the sample stays the same when other entries come and go.
    let hash = BuildHasherDefault::<DefaultHasher>::default();
    entries.sort_by_cached_key(|entry| hash.hash_one(entry.notation()));
    let (mut done, mut questions, mut wrong) = (0, 0, Vec::new());
    for entry in &entries {
        if done == SAMPLE {
            break;
        }
        let class = grammar.class_of(entry).unwrap();
        // `dat=`, `subj1=` or `joined` is written in the source file; the dialogue takes principal parts.
        let is_part = |name| name == "link" || class.parts.iter().any(|part| part.stem == name);
        let is_closed = entry.type_name().split('/').any(|name| {
            let mut options = class.choices.iter().flat_map(|choice| &choice.options);
            options.any(|option| option.name == name && option.closed)
        });
        let is_joined = entry.to_string().split(' ').any(|word| word == "joined");
        if is_closed || is_joined || !entry.stems.iter().all(|stem| is_part(stem.0.as_str())) {
            continue;
        }
        done += 1;
        match (Speaker {
            grammar,
            class,
            entry,
        })
        .classify(&dialogue)
        {
            Some((found, asked)) if forms(&found) == forms(entry) => questions += asked,
            found => wrong.push(format!("{entry} gave {:?}", found.map(|f| f.0.to_string()))),
        }
    }
    let mean = questions as f64 / (done - wrong.len()) as f64;
    println!(
        "{done} entries, {} wrong, {mean:.2} questions on average",
        wrong.len()
    );
    assert!(wrong.is_empty(), "{wrong:#?}");
    assert!(mean <= 3.0);
}

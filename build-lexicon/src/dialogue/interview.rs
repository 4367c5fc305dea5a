//! Narrows the hypotheses about a new word, one answer at a time.
//!
//! Each question shows the forms in which the remaining hypotheses differ, such as *die Flurbe* and
//! *die Flürbe*. The answer keeps those that give the chosen form.

use vollform_runtime::inflection::{self, Class, Entry, Grammar, PrincipalPart};

use super::error::DialogueError;
use super::hypotheses::{Hypothesis, Proposer};
use super::question::{Choice, Language, Question};

/// What `Grammar::answers` prints for a stem that is not known yet.
const GAP: &str = "…";
/// A message quotes at most this much of a text that is no word.
const QUOTED_LETTERS: usize = 60;

pub(super) struct Interview<'a> {
    grammar: &'a Grammar,
    language: Language,
    /// Never empty, and the likeliest first.
    hypotheses: Vec<Hypothesis<'a>>,
    /// The principal parts still to be typed.
    to_type: Vec<&'a PrincipalPart>,
}

/// A question, with what its answers do.
pub(super) struct Turn<'a> {
    pub question: Question,
    /// The choice that each hypothesis stands for.
    choice_of: Vec<Choice>,
    /// What is typed after [`Choice::Other`].
    parts: Vec<&'a PrincipalPart>,
}

/// Whether `text` has only letters, digits, combining accents and `marks`, and is no affix.
fn is_word(text: &str, marks: &str) -> bool {
    let allowed =
        |c: char| c.is_alphanumeric() || marks.contains(c) || ('\u{300}'..'\u{370}').contains(&c);
    let is_affix = text.starts_with('-') || text.ends_with('-');
    text.contains(char::is_alphabetic) && text.chars().all(allowed) && !is_affix
}

impl<'a> Interview<'a> {
    pub fn new(
        proposer: &'a Proposer,
        word: &str,
        language: Language,
    ) -> Result<Self, DialogueError> {
        let hypotheses = match is_word(word, "-'’()&+") {
            true => proposer.hypotheses(word, language),
            false => Vec::new(),
        };
        if hypotheses.is_empty() {
            return Err(DialogueError::NotAWord(
                word.chars().take(QUOTED_LETTERS).collect(),
            ));
        }
        Ok(Self {
            grammar: proposer.lexicon.grammar(),
            language,
            hypotheses,
            to_type: Vec::new(),
        })
    }

    /// The next question, unless the word is classified.
    pub fn turn(&mut self) -> Option<Turn<'a>> {
        if self.to_type.is_empty() {
            if let Some(turn) = self.class_turn().or_else(|| self.form_turn()) {
                return Some(turn);
            }
            self.hypotheses.truncate(1);
            let Hypothesis {
                class, inflecting, ..
            } = &self.hypotheses[0];
            self.grammar.missing_stems(inflecting).next()?;
            self.to_type = (*class)?.parts.iter().collect();
        }
        let part = self.to_type.first()?;
        let mut missing = self.grammar.missing_stems(&self.hypotheses[0].inflecting);
        let question = Question {
            text: self.language.title(&part.prompt).to_owned(),
            choices: Vec::new(),
            optional: missing.all(|stem| stem != part.stem),
        };
        Some(Turn {
            question,
            choice_of: Vec::new(),
            parts: Vec::new(),
        })
    }

    /// The first question of the likeliest class, with the other classes as further choices.
    fn class_turn(&self) -> Option<Turn<'a>> {
        let first = &self.hypotheses[0];
        self.hypotheses
            .iter()
            .find(|c| c.class_title != first.class_title)?;
        let ask = first.class.and_then(|class| class.questions.first());
        let choice_of = self.hypotheses.iter().map(|hypothesis| match ask {
            Some(ask) if hypothesis.class_title == first.class_title => self.forms(hypothesis, ask),
            _ => Choice::Class(hypothesis.class_title.to_owned()),
        });
        let general = self
            .language
            .pick("Was für ein Wort ist es?", "What kind of word is it?");
        let text = ask.map_or(general, |ask| self.language.title(&ask.text));
        Some(self.with_choices(text, choice_of.collect(), Vec::new()))
    }

    /// The question that divides the hypotheses best.
    fn form_turn(&self) -> Option<Turn<'a>> {
        let class = self.hypotheses[0].class?;
        let divisions = class
            .questions
            .iter()
            .enumerate()
            .filter_map(|(index, ask)| {
                let choice_of: Vec<_> =
                    self.hypotheses.iter().map(|c| self.forms(c, ask)).collect();
                let has_gap = |choice: &Choice| choice.label(self.language).contains(GAP);
                let divides = choice_of.iter().any(|choice| *choice != choice_of[0]);
                // A class's first question names the conjugation, so it can do without the forms.
                let readable = index == 0 || !choice_of.iter().any(has_gap);
                (divides && readable).then(|| (self.entropy(&choice_of), ask, choice_of))
            });
        let (_, ask, choice_of) = divisions.rev().max_by(|a, b| a.0.total_cmp(&b.0))?;
        let text = self.language.title(&ask.text);
        Some(self.with_choices(text, choice_of, self.parts_behind(class, ask)))
    }

    fn forms(&self, hypothesis: &Hypothesis<'_>, ask: &inflection::Question) -> Choice {
        let answers = self.grammar.answers(&hypothesis.inflecting, ask);
        let whole_gaps = answers.into_iter().map(|answer| {
            let words = answer
                .split(' ')
                .map(|word| if word.contains(GAP) { GAP } else { word });
            words.collect::<Vec<_>>().join(" ")
        });
        Choice::Forms(whole_gaps.collect())
    }

    /// Each distinct choice with the weight of its hypotheses.
    fn weights<'c>(&self, choice_of: &'c [Choice]) -> Vec<(&'c Choice, f64)> {
        let mut weights: Vec<(&Choice, f64)> = Vec::new();
        for (choice, hypothesis) in choice_of.iter().zip(&self.hypotheses) {
            match weights.iter_mut().find(|known| known.0 == choice) {
                Some(known) => known.1 += hypothesis.weight,
                None => weights.push((choice, hypothesis.weight)),
            }
        }
        weights
    }

    /// How much an answer tells, in bits, if the hypotheses are as likely as their weights say.
    fn entropy(&self, choice_of: &[Choice]) -> f64 {
        let total: f64 = self.hypotheses.iter().map(|c| c.weight).sum();
        let shares = self.weights(choice_of).into_iter().map(|w| w.1 / total);
        shares.map(|share| -share * share.log2()).sum()
    }

    fn with_choices(
        &self,
        text: &str,
        choice_of: Vec<Choice>,
        parts: Vec<&'a PrincipalPart>,
    ) -> Turn<'a> {
        let mut weights = self.weights(&choice_of);
        weights.sort_by(|a, b| b.1.total_cmp(&a.1));
        weights.sort_by_key(|(choice, _)| matches!(choice, Choice::Class(_)));
        let mut choices: Vec<_> = weights.into_iter().map(|w| w.0.clone()).collect();
        choices.extend((!parts.is_empty()).then_some(Choice::Other));
        let question = Question {
            text: text.to_owned(),
            choices,
            optional: false,
        };
        Turn {
            question,
            choice_of,
            parts,
        }
    }

    /// The principal parts to type if no choice of this question is right. They are those that
    /// its choices show, and those that no question shows: after *besser* comes *best*.
    fn parts_behind(&self, class: &'a Class, ask: &inflection::Question) -> Vec<&'a PrincipalPart> {
        let shows = |part: &PrincipalPart, ask| {
            let mut probe = self.hypotheses[0].inflecting.clone();
            probe.set_stem(&part.stem, vec![GAP.repeat(2)]);
            let answers = self.grammar.answers(&probe, ask);
            answers.iter().any(|answer| answer.contains(&GAP.repeat(2)))
        };
        if !class.parts.iter().any(|part| shows(part, ask)) {
            return Vec::new();
        }
        let is_hidden = |part| !class.questions.iter().any(|other| shows(part, other));
        let parts = class.parts.iter();
        let asked = parts.filter(|part| shows(part, ask) || is_hidden(part));
        asked.collect()
    }

    pub fn answer(&mut self, turn: Turn<'a>, answer: &str) -> Result<(), DialogueError> {
        let Turn {
            question,
            choice_of,
            parts,
        } = turn;
        if question.choices.is_empty() {
            return self.typed(question, answer);
        }
        let index = answer.parse::<usize>().ok().and_then(|n| n.checked_sub(1));
        match index.and_then(|index| question.choices.get(index)) {
            Some(Choice::Other) => self.to_type = parts,
            Some(chosen) => {
                let mut choices = choice_of.iter();
                self.hypotheses.retain(|_| choices.next() == Some(chosen));
            }
            None => {
                return Err(DialogueError::NoSuchChoice {
                    answer: answer.to_owned(),
                    choices: question.choices.len(),
                    question: question.text,
                });
            }
        }
        Ok(())
    }

    fn typed(&mut self, question: Question, answer: &str) -> Result<(), DialogueError> {
        let part = self.to_type.remove(0);
        let forms: Vec<&str> = match answer {
            "" if question.optional => return Ok(()),
            "-" => Vec::new(),
            _ => answer.split(',').map(str::trim).collect(),
        };
        let is_form = |form: &&str| match form.split_once(' ') {
            Some((_, particle)) => {
                let notation = self.hypotheses[0].entry.notation();
                notation.starts_with(&format!("({particle})")) && is_word(form, " ")
            }
            None => is_word(form, "-'’&+"),
        };
        if !forms.iter().all(is_form) {
            return Err(DialogueError::NotAForm {
                answer: answer.to_owned(),
                question: question.text,
            });
        }
        for hypothesis in &mut self.hypotheses {
            hypothesis.set_stem(&part.stem, &forms);
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Entry, DialogueError> {
        let best = self.hypotheses.swap_remove(0);
        self.grammar.check(&best.inflecting)?;
        // Reading the line back normalises the typed forms as the compiler will.
        Ok(self.grammar.parse_entry(&best.entry.to_string())?)
    }
}

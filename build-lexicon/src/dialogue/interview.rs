//! Narrows the candidates, one answer at a time.

use vollform_runtime::inflection::{self, Class, Entry, Grammar, PrincipalPart};

use super::candidates::Candidate;
use super::{Choice, Dialogue, DialogueError, Language, Question};

/// What `Grammar::answers` prints for a stem that is not known yet.
const GAP: &str = "…";

pub(super) struct Interview<'a> {
    grammar: &'a Grammar,
    language: Language,
    /// Never empty, and the likeliest first.
    candidates: Vec<Candidate<'a>>,
    /// The principal parts still to be typed.
    to_type: Vec<&'a PrincipalPart>,
}

/// A question, with what its answers do.
pub(super) struct Turn<'a> {
    pub question: Question,
    /// The choice that each candidate stands for.
    choice_of: Vec<Choice>,
    /// What is typed after [`Choice::Other`].
    parts: Vec<&'a PrincipalPart>,
}

fn is_word(text: &str, marks: &str) -> bool {
    let allowed =
        |c: char| c.is_alphanumeric() || marks.contains(c) || ('\u{300}'..'\u{370}').contains(&c);
    let is_affix = text.starts_with('-') || text.ends_with('-');
    text.contains(char::is_alphabetic) && text.chars().all(allowed) && !is_affix
}

impl<'a> Interview<'a> {
    pub fn new(
        dialogue: &'a Dialogue,
        word: &str,
        language: Language,
    ) -> Result<Self, DialogueError> {
        let candidates = match is_word(word, "-'’()&+") {
            true => dialogue.candidates(word, language),
            false => Vec::new(),
        };
        if candidates.is_empty() {
            return Err(DialogueError::NotAWord(word.chars().take(60).collect()));
        }
        Ok(Self {
            grammar: dialogue.lexicon.grammar(),
            language,
            candidates,
            to_type: Vec::new(),
        })
    }

    /// The next question, unless the word is classified.
    pub fn turn(&mut self) -> Option<Turn<'a>> {
        if self.to_type.is_empty() {
            if let Some(turn) = self.class_turn().or_else(|| self.form_turn()) {
                return Some(turn);
            }
            self.candidates.truncate(1);
            let Candidate {
                class, inflecting, ..
            } = &self.candidates[0];
            self.grammar.missing_stems(inflecting).next()?;
            self.to_type = (*class)?.parts.iter().collect();
        }
        let part = self.to_type.first()?;
        let mut missing = self.grammar.missing_stems(&self.candidates[0].inflecting);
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
        let first = &self.candidates[0];
        self.candidates
            .iter()
            .find(|c| c.class_title != first.class_title)?;
        let ask = first.class.and_then(|class| class.questions.first());
        let choice_of = self.candidates.iter().map(|candidate| match ask {
            Some(ask) if candidate.class_title == first.class_title => self.forms(candidate, ask),
            _ => Choice::Class(candidate.class_title.to_owned()),
        });
        let general = self
            .language
            .pick("Was für ein Wort ist es?", "What kind of word is it?");
        let text = ask.map_or(general, |ask| self.language.title(&ask.text));
        Some(self.with_choices(text, choice_of.collect(), Vec::new()))
    }

    /// The question that divides the candidates best.
    fn form_turn(&self) -> Option<Turn<'a>> {
        let class = self.candidates[0].class?;
        let divisions = class
            .questions
            .iter()
            .enumerate()
            .filter_map(|(index, ask)| {
                let choice_of: Vec<_> =
                    self.candidates.iter().map(|c| self.forms(c, ask)).collect();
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

    fn forms(&self, candidate: &Candidate<'_>, ask: &inflection::Question) -> Choice {
        let answers = self.grammar.answers(&candidate.inflecting, ask).into_iter();
        let whole_gaps = answers.map(|answer| {
            let words = answer
                .split(' ')
                .map(|word| if word.contains(GAP) { GAP } else { word });
            words.collect::<Vec<_>>().join(" ")
        });
        Choice::Forms(whole_gaps.collect())
    }

    /// Each distinct choice with the weight of its candidates.
    fn weights<'c>(&self, choice_of: &'c [Choice]) -> Vec<(&'c Choice, f64)> {
        let mut weights: Vec<(&Choice, f64)> = Vec::new();
        for (choice, candidate) in choice_of.iter().zip(&self.candidates) {
            match weights.iter_mut().find(|known| known.0 == choice) {
                Some(known) => known.1 += candidate.weight,
                None => weights.push((choice, candidate.weight)),
            }
        }
        weights
    }

    fn entropy(&self, choice_of: &[Choice]) -> f64 {
        let total: f64 = self.candidates.iter().map(|c| c.weight).sum();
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

    /// The parts that show in the answers to a question, and with them those that none shows:
    /// whoever types *besser* is asked for *best* too.
    fn parts_behind(&self, class: &'a Class, ask: &inflection::Question) -> Vec<&'a PrincipalPart> {
        let shows = |part: &PrincipalPart, ask| {
            let mut probe = self.candidates[0].inflecting.clone();
            probe.set_stem(&part.stem, vec![GAP.repeat(2)]);
            let answers = self.grammar.answers(&probe, ask);
            answers.iter().any(|answer| answer.contains(&GAP.repeat(2)))
        };
        if !class.parts.iter().any(|part| shows(part, ask)) {
            return Vec::new();
        }
        let is_hidden = |part| !class.questions.iter().any(|other| shows(part, other));
        class
            .parts
            .iter()
            .filter(|part| shows(part, ask) || is_hidden(part))
            .collect()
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
                self.candidates.retain(|_| choices.next() == Some(chosen));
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
                self.candidates[0]
                    .entry
                    .notation()
                    .starts_with(&format!("({particle})"))
                    && is_word(form, " ")
            }
            None => is_word(form, "-'’&+"),
        };
        if !forms.iter().all(is_form) {
            return Err(DialogueError::NotAForm {
                answer: answer.to_owned(),
                question: question.text,
            });
        }
        for candidate in &mut self.candidates {
            candidate.set_stem(&part.stem, &forms);
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<Entry, DialogueError> {
        let best = self.candidates.swap_remove(0);
        self.grammar.check(&best.inflecting)?;
        // Reading the line back normalises the typed forms as the compiler will.
        Ok(self.grammar.parse_entry(&best.entry.to_string())?)
    }
}

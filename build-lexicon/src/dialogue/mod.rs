//! The dialogue that classifies a new word.
//!
//! The questions come from the inflection types, so a new type needs no code here. The dialogue
//! keeps no state: the word and the answers so far give the next [`Step`].

mod candidates;
mod interview;
mod question;
mod usage;

pub use question::{Choice, Language, Question};

use vollform_runtime::analysis::Lexicon;
use vollform_runtime::inflection::{Entry, Problem};

use interview::Interview;
use usage::Usage;

/// What follows from the answers so far.
#[derive(Clone, Debug)]
pub enum Step {
    /// The word is not classified yet.
    Ask(Question),
    /// The entry, which prints as its source line. [`Dialogue::with_stems`] leads to its paradigm.
    Done(Entry),
}

/// A word or an answer that the dialogue cannot use.
#[derive(Debug, thiserror::Error)]
pub enum DialogueError {
    /// The word cannot be a lemma.
    #[error("{0:?} is not a lemma; give one word in its base form, such as Haus or telefonieren")]
    NotAWord(String),
    /// The answer is none of the numbers on offer.
    #[error("{answer:?} is no answer to “{question}”; give a number from 1 to {choices}")]
    NoSuchChoice {
        /// The answer as given.
        answer: String,
        /// The question.
        question: String,
        /// The number of choices.
        choices: usize,
    },
    /// A form was asked for, and the answer is none.
    #[error("{answer:?} is no answer to “{question}”; give one word, or several with commas")]
    NotAForm {
        /// The answer as given.
        answer: String,
        /// The question.
        question: String,
    },
    /// Answers are left over.
    #[error("the word is classified after {0} answers, but there are more")]
    TooManyAnswers(usize),
    /// The typed forms do not make an entry.
    #[error(transparent)]
    Entry(#[from] Problem),
}

/// Classifies words for one lexicon. It reads all entries once, so keep it for the next word.
pub struct Dialogue {
    lexicon: Lexicon,
    usage: Usage,
}

impl Dialogue {
    /// A dialogue that offers the likeliest answer first, judging by the lexicon's entries.
    pub fn new(lexicon: &Lexicon) -> Self {
        Self {
            usage: Usage::of(lexicon),
            lexicon: lexicon.clone(),
        }
    }

    /// The next question, or the finished entry.
    ///
    /// An answer is the number of a choice, from 1, or a typed form if there are no choices.
    pub fn step(
        &self,
        word: &str,
        answers: &[impl AsRef<str>],
        language: Language,
    ) -> Result<Step, DialogueError> {
        let mut interview = Interview::new(self, word.trim(), language)?;
        for (count, answer) in answers.iter().enumerate() {
            let turn = interview.turn();
            let turn = turn.ok_or(DialogueError::TooManyAnswers(count))?;
            interview.answer(turn, answer.as_ref().trim())?;
        }
        match interview.turn() {
            Some(turn) => Ok(Step::Ask(turn.question)),
            None => interview.finish().map(Step::Done),
        }
    }

    /// The entry with the stems that it inherits, as `Grammar::paradigm` needs it.
    pub fn with_stems(&self, entry: &Entry) -> Entry {
        let mut entry = entry.clone();
        vollform_runtime::inflection::inherit_stems(&mut entry, |base| self.lexicon.entries(base));
        entry
    }
}

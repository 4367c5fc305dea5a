//! Replays the answers so far to find the next step, so that no state is kept between questions.

use vollform_runtime::inflection::Entry;
use vollform_runtime::lexicon::Lexicon;

use super::error::DialogueError;
use super::hypotheses::Proposer;
use super::interview::Interview;
use super::question::{Language, Question};

/// What follows from the answers so far.
#[derive(Clone, Debug)]
pub enum DialogueStep {
    /// The word is not classified yet.
    Ask(Question),
    /// The entry, which prints as its source line. [`Dialogue::with_stems`] leads to its paradigm.
    Done(Entry),
}

/// Classifies words for one lexicon. It reads all entries once, so keep it for the next word.
pub struct Dialogue(Proposer);

impl Dialogue {
    /// A dialogue that offers the likeliest answer first, judging by the lexicon's entries.
    pub fn new(lexicon: &Lexicon) -> Self {
        Self(Proposer::new(lexicon))
    }

    /// The next question, or the finished entry.
    ///
    /// An answer is the number of a choice, from 1, or a typed form if there are no choices.
    ///
    /// # Errors
    ///
    /// The word is no lemma, an answer does not fit its question, or answers are left over.
    pub fn step(
        &self,
        word: &str,
        answers: &[impl AsRef<str>],
        language: Language,
    ) -> Result<DialogueStep, DialogueError> {
        let mut interview = Interview::new(&self.0, word.trim(), language)?;
        for (count, answer) in answers.iter().enumerate() {
            let turn = interview.turn();
            let turn = turn.ok_or(DialogueError::TooManyAnswers(count))?;
            interview.answer(turn, answer.as_ref().trim())?;
        }
        match interview.turn() {
            Some(turn) => Ok(DialogueStep::Ask(turn.question)),
            None => interview.finish().map(DialogueStep::Done),
        }
    }

    /// The entry with the stems that it inherits, as `Grammar::paradigm` needs it.
    pub fn with_stems(&self, entry: &Entry) -> Entry {
        self.0.with_stems(entry)
    }
}

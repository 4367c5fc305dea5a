//! Why the dialogue cannot go on.

use vollform_runtime::inflection::Problem;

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

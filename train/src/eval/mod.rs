//! Scores a tagger against a labelled corpus.
//!
//! [`answers()`] tags the corpus's own tokens, a [`Verdict`] compares each with its label, and an
//! [`Evaluation`] sums the verdicts up for a [`Report`]. If the corpus has *Hund* as a dative noun
//! and the tagger a nominative, the token is right by `stts` and wrong by `morph`.

mod answers;
mod evaluation;
mod judge;
mod report;
mod segmentation;
mod table;

pub use answers::{Answer, answers, score};
pub use evaluation::Evaluation;
pub use judge::{Accuracy, Measure, Ratio, Verdict, stated_tag};
pub use report::Report;
pub use segmentation::{Segmentation, TextMismatch, raw_text};
